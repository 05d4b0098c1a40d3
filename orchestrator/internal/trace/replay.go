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

// Playback says which hosts replay a trace, and when.
type Playback struct {
	Hosts       []uint32
	Start, Stop time.Duration
	Ranks       []uint32 // the catalogue's rank for each of the trace's own; nil if they are the same

	// The pace of a trace without times.
	Rate     float64 // of each host
	Constant bool
	Stream   string // names its random stream; empty for the consumers
}

func consumersOf(plan *pb.Plan) Playback {
	c := Playback{Stop: time.Duration(plan.GetDurationNs()), Rate: plan.GetDemand().GetRate(), Constant: plan.GetDemand().GetConstant()}
	for i, n := range plan.GetNodes() {
		if n.GetRole() == pb.Role_ROLE_CONSUMER {
			c.Hosts = append(c.Hosts, uint32(i))
		}
	}
	return c
}

// Replay has the plan's consumers play the trace.
func (s *Summary) Replay(plan *pb.Plan) backend.Trace { return s.Play(plan, consumersOf(plan)) }

// Play yields the requests that fall before the cast's stop.
//
// A client with the name of one of the hosts is that host; other clients are dealt
// to the hosts in order of appearance. Without times, the lines are sent at the
// hosts' joint rate.
func (s *Summary) Play(plan *pb.Plan, c Playback) backend.Trace {
	return func(yield func(*pb.TraceRequest, error) bool) {
		if len(c.Hosts) == 0 || !s.Timed && c.Rate == 0 {
			yield(nil, textfile.Errorf(s.Path, 0, "cannot be replayed without %s, nor without times at %[1]s.rate 0", s.format.keys.section))
			return
		}
		own := map[uint32]uint32{}
		for _, node := range c.Hosts {
			if client, ok := s.clientNumber(plan.GetNodes()[node].GetName()); ok {
				own[client] = node
			}
		}
		turn, pace := -1, c.pace(plan)
		for r, err := range s.requests() {
			if err != nil {
				yield(nil, err)
				return
			}
			if turn++; !s.Timed {
				r.at, turn = pace()
			}
			if r.at += c.Start; r.at >= c.Stop {
				return
			}
			if len(s.clients) > 0 {
				turn = int(r.client)
			}
			node, named := own[r.client]
			if !named {
				node = c.Hosts[turn%len(c.Hosts)]
			}
			if c.Ranks != nil {
				r.name = c.Ranks[r.name-1]
			}
			if !yield(&pb.TraceRequest{AtNs: int64(r.at), Node: node, Rank: uint64(r.name)}, nil) {
				return
			}
		}
	}
}

// requests streams the trace again, a request at a time. If it has times, each request has
// the one at which it is sent.
func (s *Summary) requests() requests {
	in := s.ranked()
	if s.sorted != nil {
		in = func(yield func(request, error) bool) {
			for _, r := range s.sorted {
				if !yield(r, nil) {
					return
				}
			}
		}
	} else if s.Timed {
		order := sorter{path: s.Path, key: s.format.keys.key(), window: s.stepBack}
		in = order.sort(in)
	}
	if !s.Timed {
		return repeated(in)
	}
	return s.clock.spread(repeated(in))
}

// repeated yields each line as often as its count says.
func repeated(in requests) requests {
	return func(yield func(request, error) bool) {
		for r, err := range in {
			for range max(r.count, 1) { // an error has no count
				if !yield(r, err) || err != nil {
					return
				}
			}
		}
	}
}

// ranked reads the file again. Each line has its rank as its name.
func (s *Summary) ranked() requests {
	return func(yield func(request, error) bool) {
		changed := textfile.Errorf(s.Path, 0, "changed after it was checked; start the experiment again")
		if now, err := os.Stat(s.Path); err != nil || s.file == nil || now.Size() != s.file.Size() || !now.ModTime().Equal(s.file.ModTime()) {
			yield(request{}, changed)
			return
		}
		for r, err := range s.format.parser().records() {
			rank, known := s.ranks[xxhash.Sum64String(r.name)]
			if err == nil && !known {
				err = changed
			}
			client, _ := s.clientNumber(r.client)
			if !yield(request{r.at, uint32(r.line), r.count, rank, client}, err) || err != nil {
				return
			}
		}
	}
}

// pace returns a source of times for the lines of a trace that has none, each
// with the host whose turn it is.
func (c Playback) pace(plan *pb.Plan) func() (at time.Duration, turn int) {
	rate := c.Rate * float64(len(c.Hosts))
	stream := random.Seed{Value: plan.GetSeed(), Repeat: plan.GetRepeat()}.Stream(c.Stream, "trace")
	line, gaps := 0, 0.0 // gaps is the time, counted in mean gaps between requests
	return func() (time.Duration, int) {
		turn := line
		if line++; c.Constant {
			gaps = float64(turn)
		} else {
			gaps, turn = gaps+stream.ExpFloat64(), stream.IntN(len(c.Hosts))
		}
		return time.Duration(min(gaps*float64(time.Second)/rate, float64(longestSpan))), turn
	}
}
