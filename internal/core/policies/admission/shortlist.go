package admission

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// nameCounts is what one window showed of one name.
type nameCounts struct {
	key      policy.Key
	arrival  int     // names seen before it in the window; breaks ties
	requests float64 // P
	squares  float64 // the sum over faces of the square of each one's requests

	locality, score float64 // left to the ranker
}

// ranker returns the names worth caching, best first. It may reorder its argument.
type ranker func([]nameCounts) []nameCounts

// shortlist is what the policies popular and ifdd share. It counts Interests over a window,
// and during the next window admits only the best names, as many as the cache holds. It admits
// everything until its first window ends, and a window without requests changes nothing.
type shortlist struct {
	capacity int
	window   time.Duration
	limit    int
	rank     ranker

	end     time.Duration // of the current window
	names   []nameCounts
	index   map[policy.Key]int // into names
	perFace map[nameOnFace]uint32
	chosen  keyed.Keys // empty only until the first choice
}

type nameOnFace struct{ name, face int32 }

func readShortlist(o policy.Options) func(policy.Router, ranker) *shortlist {
	window := o.Duration("window", time.Second, time.Millisecond, 24*time.Hour, "time over which requests are counted")
	limit := maxNames(o, "names counted in one window; later ones are ignored")
	traits.Declare(o, traits.Traits{FirstWindow: window})
	return func(r policy.Router, rank ranker) *shortlist {
		return &shortlist{
			capacity: r.Capacity, window: window, limit: limit, rank: rank,
			index: map[policy.Key]int{}, perFace: map[nameOnFace]uint32{},
		}
	}
}

func (s *shortlist) Requested(r policy.Request) {
	s.advance(r.Now)
	i, seen := s.index[r.Key]
	if !seen {
		if i = len(s.names); i == s.limit {
			return
		}
		s.index[r.Key] = i
		s.names = append(s.names, nameCounts{key: r.Key, arrival: i})
	}
	at := nameOnFace{int32(i), int32(r.Face)}
	s.perFace[at]++
	s.names[i].requests++
	s.names[i].squares += 2*float64(s.perFace[at]) - 1 // n² - (n-1)²
}

func (s *shortlist) Admit(a policy.Arrival) bool {
	s.advance(a.Now)
	return s.chosen.Len() == 0 || s.chosen.Has(a.Key)
}

func (s *shortlist) advance(now time.Duration) {
	if now < s.end {
		return
	}
	s.end = now.Truncate(s.window) + s.window
	if len(s.names) == 0 {
		return
	}
	best := s.rank(s.names)
	s.chosen.Clear()
	for _, name := range best[:min(len(best), s.capacity)] {
		s.chosen.Push(name.key)
	}
	s.names = s.names[:0]
	clear(s.index)
	clear(s.perFace)
}
