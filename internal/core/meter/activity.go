package meter

import (
	"maps"
	"slices"
	"time"

	"ndnlab/internal/pb"
)

const (
	// spellGap is the silence that ends a spell.
	spellGap = time.Second
	// MaxSpells bounds the times that one attack is on, and so its rows in the results.
	MaxSpells = 10_000
)

// Spells gathers the times at which an attack was on, in bounded memory: whenever
// there are too many, the silence that parts two is doubled. The zero value is empty.
type Spells struct {
	List      []*pb.Spell
	doublings int
}

// Add takes in a stretch of time. They must come in the order of their starts.
func (s *Spells) Add(start, end time.Duration) {
	if n := len(s.List); n > 0 && start-time.Duration(s.List[n-1].EndNs) <= spellGap<<s.doublings {
		s.List[n-1].EndNs = max(s.List[n-1].EndNs, int64(end))
		return
	}
	s.List = append(s.List, &pb.Spell{StartNs: int64(start), EndNs: int64(end)})
	if len(s.List) > MaxSpells {
		fewer := Spells{doublings: s.doublings + 1}
		for _, spell := range s.List {
			fewer.Add(time.Duration(spell.StartNs), time.Duration(spell.EndNs))
		}
		*s = fewer
	}
}

// activity measures an attack whose timing the plan does not give.
type activity struct {
	spells    Spells
	interests uint64
}

// Attacked notes an Interest of a group that replays a trace or is an external program.
func (t *Tally) Attacked(now time.Duration, group uint32) {
	a := t.activities[group]
	if a == nil {
		a = &activity{}
		t.activities[group] = a
	}
	a.spells.Add(now, now)
	if now >= t.warmup {
		a.interests++
	}
}

// Foreign marks the Nonce of an Interest from an external program, which is in a
// group only if it is an attacker.
func (r *Router) Foreign(now time.Duration, group, nonce uint32) uint32 {
	var mark Mark
	if group != 0 {
		r.tally.Attacked(now, group)
		if mark = Hostile; now >= r.tally.warmup {
			mark |= Measured
		}
	}
	return r.tally.kinds.nonce(mark, pb.AttackKind_ATTACK_KIND_EXTERNAL, nonce)
}

func (t *Tally) activityTotals() (all []*pb.Activity) {
	for _, group := range slices.Sorted(maps.Keys(t.activities)) {
		a := t.activities[group]
		totals := &pb.Activity{Group: group, Interests: a.interests}
		for _, spell := range a.spells.List {
			totals.Spells = append(totals.Spells, &pb.Spell{StartNs: spell.StartNs, EndNs: spell.EndNs})
		}
		all = append(all, totals)
	}
	return all
}
