package facecount

import (
	"math"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Window cuts a router's counts into stretches of time. Each reader has its own,
// so that a log and a controller may use different lengths.
type Window struct {
	router *Router
	before []Totals // by face, when the window began
	names  []names  // by face
}

// NewWindow must be called before the first packet.
func (r *Router) NewWindow() *Window {
	w := &Window{router: r, before: make([]Totals, len(r.Faces)), names: make([]names, len(r.Faces))}
	r.windows = append(r.windows, w)
	return w
}

// Close returns the counts of each face, and begins the next window.
func (w *Window) Close() []pb.FaceCounts {
	counts := make([]pb.FaceCounts, len(w.before))
	for face := range counts {
		c, now, before := &counts[face], &w.router.Faces[face], &w.before[face]
		c.Node, c.Face = w.router.node, uint32(face)
		c.InterestsIn, c.InterestsOut = now.InterestsIn-before.InterestsIn, now.InterestsOut-before.InterestsOut
		c.DataIn, c.DataOut = now.DataIn-before.DataIn, now.DataOut-before.DataOut
		c.NacksIn, c.NacksOut = now.NacksIn-before.NacksIn, now.NacksOut-before.NacksOut
		c.Hits, c.Satisfied, c.Expired = now.Hits-before.Hits, now.Satisfied-before.Satisfied, now.Expired-before.Expired
		c.PitEntries = w.router.Pending[face]
		c.DistinctNames, c.NameEntropy = w.names[face].take(c.InterestsIn)
		*before = *now
	}
	return counts
}

// names counts how often each name was asked for.
type names struct {
	place  keyed.Map[uint32] // in counts, from 1
	counts []uint32
}

func (n *names) add(key policy.Key) {
	if place := n.place.Get(key); place > 0 {
		n.counts[place-1]++
		return
	}
	n.counts = append(n.counts, 1)
	n.place.Set(key, uint32(len(n.counts)))
}

// take forgets the names. The entropy is Shannon's, in bits, rounded to six decimals
// so that it does not depend on the processor.
func (n *names) take(total uint64) (distinct uint64, entropy float64) {
	if len(n.counts) == 0 {
		return 0, 0
	}
	var sum float64
	for _, count := range n.counts {
		if count > 1 {
			sum += float64(count) * math.Log2(float64(count))
		}
	}
	distinct, entropy = uint64(len(n.counts)), math.Log2(float64(total))-sum/float64(total)
	n.place.Clear()
	n.counts = n.counts[:0]
	return distinct, math.Round(max(0, entropy)*1e6) / 1e6
}
