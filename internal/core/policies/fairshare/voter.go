package fairshare

import (
	"time"

	"ndnlab/policy"
)

// voter is a host, or a face.
type voter struct {
	id policy.Key

	// log has its requests, oldest first. An election reads a slice of it while
	// requests go on, so it is only appended to and cut at the front.
	log []policy.Key

	requests      int // since it joined
	joined, heard time.Duration

	taste  taste
	choice choice
	latest latestNames // empty unless it abstains
}

// record notes a request, and returns how many earlier ones it made the voter forget.
func (v *voter) record(now time.Duration, key policy.Key, held heldBy) (forgotten int) {
	v.log, v.requests, v.heard = append(v.log, key), v.requests+1, now
	if since, changed := v.taste.changed(held.election); changed {
		forgotten = v.keep(since)
	}
	v.choice.weigh(held)
	return forgotten
}

func (v *voter) keep(latest int) (forgotten int) {
	forgotten = max(0, len(v.log)-latest)
	v.log = v.log[forgotten:]
	return forgotten
}

func (v *voter) ballot() ballot {
	return ballot{requests: v.log, abstains: v.choice.next(v.latest.size)}
}

// adopt follows the voter's ballot in an election that has ended. share is in slots.
func (v *voter) adopt(b ballot, share int, s *slots) {
	v.choice.set(b.abstains)
	v.latest.resize(share*oneIf(b.abstains), s)
	if b.drift.significant() {
		v.keep(len(b.requests) / 2)
	}
	// Fewer hits because others now spend on other names are no change of taste.
	// Otherwise an attacker could wipe the log by joining in and then turning away.
	v.taste.usual = min(v.taste.usual, float64(b.served)/float64(len(b.requests)))
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
