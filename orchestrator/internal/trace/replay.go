package trace

import (
	"os"
	"time"

	"github.com/cespare/xxhash/v2"

	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/internal/textfile"
	"ndnlab/orchestrator/internal/backend"
)

// Replay yields the requests that fall within the plan's duration.
//
// A client with the name of a consumer is that consumer; other clients are dealt
// to the consumers in order of appearance. Without times, the lines are sent at
// the consumers' joint rate.
func (s *Summary) Replay(plan *pb.Plan) backend.Trace {
	return func(yield func(*pb.TraceRequest, error) bool) {
		changed := textfile.Errorf(s.Path, 0, "changed after it was checked; start the experiment again")
		if now, err := os.Stat(s.Path); err != nil || s.file == nil || now.Size() != s.file.Size() || !now.ModTime().Equal(s.file.ModTime()) {
			yield(nil, changed)
			return
		}
		consumers, byName := consumersOf(plan)
		rate := plan.GetDemand().GetRate() * float64(len(consumers))
		if len(consumers) == 0 || !s.Timed && rate == 0 {
			yield(nil, textfile.Errorf(s.Path, 0, "cannot be replayed without consumers, nor without times at consumers.rate 0"))
			return
		}
		stream := random.Seed{Value: plan.GetSeed(), Repeat: plan.GetRepeat()}.Stream("", "trace")
		line, gaps := 0, 0.0 // gaps is the time, counted in mean gaps between requests
		for r, err := range records(s.Path) {
			if err != nil {
				yield(nil, err)
				return
			}
			turn := line
			if line++; !s.Timed {
				if plan.GetDemand().GetConstant() {
					gaps = float64(turn)
				} else {
					gaps, turn = gaps+stream.ExpFloat64(), stream.IntN(len(consumers))
				}
				r.at = time.Duration(min(gaps*float64(time.Second)/rate, float64(plan.GetDurationNs())))
			}
			if int64(r.at) >= plan.GetDurationNs() {
				return
			}
			client := foldClient(r.client)
			node, named := byName[client]
			if !named {
				if client != "" {
					turn = int(s.clients[xxhash.Sum64String(client)])
				}
				node = consumers[turn%len(consumers)]
			}
			rank, known := s.ranks[xxhash.Sum64String(r.name)]
			if !known {
				yield(nil, changed)
				return
			}
			if !yield(&pb.TraceRequest{AtNs: int64(r.at), Node: node, Rank: uint64(rank)}, nil) {
				return
			}
		}
	}
}

// Expected estimates how many requests Replay yields, in all and in its busiest second.
func (s *Summary) Expected(plan *pb.Plan) (requests, peak float64) {
	duration := time.Duration(plan.GetDurationNs())
	if !s.Timed {
		consumers, _ := consumersOf(plan)
		rate := plan.GetDemand().GetRate() * float64(len(consumers))
		return min(float64(s.Requests), rate*duration.Seconds()), min(float64(s.Requests), rate)
	}
	for _, sec := range s.seconds {
		if sec.start >= duration {
			break
		}
		requests += float64(sec.requests) * min(1, (duration-sec.start).Seconds())
		peak = max(peak, float64(sec.requests))
	}
	return requests, peak
}

func consumersOf(plan *pb.Plan) (nodes []uint32, byName map[string]uint32) {
	byName = map[string]uint32{}
	for i, n := range plan.GetNodes() {
		if n.GetRole() == pb.Role_ROLE_CONSUMER {
			nodes, byName[foldClient(n.GetName())] = append(nodes, uint32(i)), uint32(i)
		}
	}
	return nodes, byName
}
