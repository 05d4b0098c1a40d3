package facecount

import "ndnlab/internal/pb"

// Window cuts a router's counts into stretches of time. Each reader has its own,
// so that a log and a controller may use different lengths.
type Window struct {
	router  *Router
	before  []Totals // by face, when the window began
	names   []names  // by face
	scratch frequencies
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
		c.DistinctNames, c.NameEntropy = w.names[face].take(c.InterestsIn, &w.scratch)
		*before = *now
	}
	return counts
}
