package oracle

import (
	"testing"
	"time"

	"ndnlab/policy"
)

// twoEpochs has 1 and 2 on top for a minute, and then 2 and 3.
type twoEpochs struct{}

func (twoEpochs) Epoch(now time.Duration) int { return int(now / time.Minute) }

func (twoEpochs) Top(epoch, _ int) []policy.Key {
	return []policy.Key{policy.Key(1 + epoch), policy.Key(2 + epoch)}
}

func TestOracleFollowsTheRanking(t *testing.T) {
	o := Definition(twoEpochs{}).Replacement(nil)(policy.Router{Capacity: 2})
	for i, step := range []struct {
		now         time.Duration
		key, victim policy.Key // no victim is 0
	}{
		{0, 2, 0},
		{0, 8, 0}, // a free slot takes anything
		{0, 9, 8},
		{0, 1, 9},
		{0, 3, 3}, // turned away
		{time.Minute, 3, 1},
		{time.Minute, 1, 1},
	} {
		if victim, evict := o.Insert(step.now, step.key); victim != step.victim || evict != (step.victim != 0) {
			t.Fatalf("step %d: evicted %d (%v), want %d", i, victim, evict, step.victim)
		}
	}
}
