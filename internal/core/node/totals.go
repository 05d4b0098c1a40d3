package node

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// Totals returns a copy of the members' counts so far. Of each direction that
// touches a member it has what that end knows; the network's owner adds the drops
// that happen on the way.
func (g *Group) Totals() *pb.Totals {
	t := g.env.Tally.Totals()
	t.LateAnswers = g.control.late
	for _, m := range g.members {
		if m.gauge != nil {
			t.Routers = append(t.Routers, m.gauge.Totals())
		}
		if m.requester != nil {
			t.Hosts = append(t.Hosts, m.requester.Totals())
		}
	}
	for direction, to := range g.inlets {
		from := g.endOf(direction)
		if from == nil && to.owner == nil {
			continue
		}
		d := &pb.DirectionTotals{Direction: uint32(direction), Received: to.received}
		if from != nil {
			d.Sent, d.SentBytes, d.LossDrops, d.DownDrops = from.sent, from.sentBytes, from.lossDrops, from.downDrops
		}
		t.Directions = append(t.Directions, d)
	}
	return t
}

// MergeTotals joins the totals of a run's groups, and leaves them unchanged.
func MergeTotals(parts []*pb.Totals) (*pb.Totals, error) {
	all := &pb.Totals{}
	var lateness histogram.Histogram
	var producerInterests uint64
	for _, part := range parts {
		if err := lateness.Merge(part.GetLateness()); err != nil {
			return nil, err
		}
		late, surplus := max(all.LateAnswers, part.GetLateAnswers()), all.SurplusHits+part.GetSurplusHits()
		proto.Merge(all, part)
		all.LateAnswers, all.SurplusHits = late, surplus
		producerInterests += part.GetProducerInterests()
	}
	all.Lateness, all.ProducerInterests = lateness.Encode(), &producerInterests
	sortBy(all.Routers, (*pb.RouterTotals).GetNode)
	sortBy(all.Hosts, (*pb.HostTotals).GetNode)
	sortBy(all.Activities, (*pb.Activity).GetGroup)
	all.Directions = fold(all.Directions, (*pb.DirectionTotals).GetDirection, addDirection)
	all.Ranks = fold(all.Ranks, (*pb.RankTotals).GetFirstRank, addRank)
	return all, nil
}

// MergeSamples joins the groups' samples of one second.
func MergeSamples(parts []*pb.Sample) *pb.Sample {
	all := &pb.Sample{}
	for _, part := range parts {
		all.TimeNs = part.TimeNs
		all.Requests += part.Requests
		all.Satisfied += part.Satisfied
		all.Timeouts += part.Timeouts
		all.RttSumNs += part.RttSumNs
		all.SurplusHits += part.SurplusHits
		all.LateP99Ns = max(all.LateP99Ns, part.LateP99Ns)
		all.Routers = append(all.Routers, part.Routers...)
	}
	sortBy(all.Routers, (*pb.RouterSample).GetNode)
	return all
}

// MergeQuestions joins the groups' questions about one window.
func MergeQuestions(parts []*pb.Question) *pb.Question {
	all := &pb.Question{}
	for _, part := range parts {
		all.TimeNs, all.Faces = part.TimeNs, append(all.Faces, part.Faces...)
	}
	sortBy(all.Faces, (*pb.FaceCounts).GetNode)
	return all
}

func sortBy[T any, K cmp.Ordered](list []T, key func(T) K) {
	slices.SortStableFunc(list, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
}

// fold sorts a list and adds up the entries that have the same key.
func fold[T any, K cmp.Ordered](list []T, key func(T) K, add func(sum, part T)) []T {
	sortBy(list, key)
	sums := list[:0]
	for _, entry := range list {
		if last := len(sums) - 1; last >= 0 && key(sums[last]) == key(entry) {
			add(sums[last], entry)
		} else {
			sums = append(sums, entry)
		}
	}
	return sums
}

func addDirection(sum, part *pb.DirectionTotals) {
	sum.Sent += part.Sent
	sum.SentBytes += part.SentBytes
	sum.Received += part.Received
	sum.LossDrops += part.LossDrops
	sum.QueueDrops += part.QueueDrops
	sum.DownDrops += part.DownDrops
	sum.HostDrops += part.HostDrops
	addOptional(&sum.MeasuredDelayNs, part.MeasuredDelayNs)
	addOptional(&sum.KernelPackets, part.KernelPackets)
	addOptional(&sum.KernelBytes, part.KernelBytes)
}

func addOptional[N int64 | uint64](sum **N, part *N) {
	switch {
	case part == nil:
	case *sum == nil:
		*sum = part
	default:
		**sum += *part
	}
}

func addRank(sum, part *pb.RankTotals) {
	sum.Requests += part.Requests
	sum.Hits += part.Hits
	sum.Satisfied += part.Satisfied
	sum.RttSumNs += part.RttSumNs
}
