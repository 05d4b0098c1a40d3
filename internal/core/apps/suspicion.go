package apps

import (
	"slices"
	"time"
)

// suspicion decides when a host that repeats a name has the Data say which Interest it answers.
// That takes bytes on a real link, so it waits for a sign of loss. It serves only the measurements.
type suspicion struct {
	hasLost bool
	longest time.Duration // that an answered Interest has waited
}

// suspects takes the wait so far of the oldest pending request for the name.
func (s *suspicion) suspects(waited time.Duration) bool {
	return s.hasLost || s.longest > 0 && waited > s.longest
}

// answered tells which of the attempts that one Data satisfies has brought it. Without an echo, that is the oldest.
func (s *suspicion) answered(now time.Duration, attempts []attempt, echo uint32) (i int) {
	if echo != 0 {
		i = max(0, slices.IndexFunc(attempts, func(a attempt) bool { return a.nonce == echo }))
	}
	s.hasLost, s.longest = s.hasLost || i > 0, max(s.longest, now-attempts[i].Sent)
	return i
}
