package meter

import (
	"slices"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Flags tells where an Interest has been flagged or refused so far.
type Flags struct {
	Anywhere bool // on its path. This travels with it, so that the network counts it once
	here     bool
}

// detection counts the network's requests.
type detection struct {
	counts pb.Detection
	// forks is set if a request can take several paths. The flag on one copy does not reach
	// the others, so flagged requests are then listed, and counted at the end.
	forks    bool
	distinct int // the length of the list when it last had no duplicates
}

func forks(plan *pb.Plan) bool {
	return plan.GetForwarding().GetMultipath() || slices.ContainsFunc(plan.Nodes, func(n *pb.Node) bool { return n.Strategy != nil })
}

func score(d *pb.Detection, mark Mark, interests, flagged uint64) {
	switch {
	case mark.Has(Measured | Hostile):
		d.Hostile, d.HostileFlagged = d.Hostile+interests, d.HostileFlagged+flagged
	case mark.Has(Measured | Counted):
		d.Honest, d.HonestFlagged = d.Honest+interests, d.HonestFlagged+flagged
	}
}

// Entered counts an Interest that comes straight from its host.
func (r *Router) Entered(mark Mark) { score(&r.tally.detection.counts, mark, 1, 0) }

// StartJudging prepares for [Router.Judged] and [Router.Flag].
func (r *Router) StartJudging() {
	if r.totals.Detection == nil {
		r.totals.Detection = &pb.Detection{}
	}
}

// Judged counts an arriving Interest that the router could flag or refuse.
func (r *Router) Judged(mark Mark) { score(r.totals.Detection, mark, 1, 0) }

// Flag counts an Interest that the router flags or refuses, unless flags says that it has been counted.
func (r *Router) Flag(key policy.Key, nonce uint32, flags *Flags) {
	mark, d := MarkOf(nonce), &r.tally.detection
	if !flags.here {
		score(r.totals.Detection, mark, 0, 1)
	}
	switch {
	case flags.Anywhere, !mark.Has(Measured):
	case d.forks:
		if d.counts.Listed = append(d.counts.Listed, uint64(key)<<32|uint64(nonce)); len(d.counts.Listed) > 2*d.distinct {
			d.counts.Listed = distinct(d.counts.Listed)
			d.distinct = len(d.counts.Listed)
		}
	default:
		score(&d.counts, mark, 0, 1)
	}
	*flags = Flags{true, true}
}

func distinct(requests []uint64) []uint64 {
	slices.Sort(requests)
	return slices.Compact(requests)
}

func (d *detection) totals() []*pb.Detection { return []*pb.Detection{proto.CloneOf(&d.counts)} }

// JoinDetections adds up the counts of all of a run's event loops, with each listed request once.
func JoinDetections(parts []*pb.Detection) *pb.Detection {
	all := &pb.Detection{}
	var listed []uint64
	for _, part := range parts {
		score(all, Measured|Hostile, part.Hostile, part.HostileFlagged)
		score(all, Measured|Counted, part.Honest, part.HonestFlagged)
		listed = append(listed, part.Listed...)
	}
	for _, request := range distinct(listed) {
		score(all, MarkOf(uint32(request)), 0, 1)
	}
	return all
}
