// Package facecount owns the counts that a router keeps for each of its faces, window
// by window. Controller programs are shown them, so nothing here may know a name,
// a Nonce or anything else that tells an attacker from a consumer.
package facecount

import "ndnlab/policy"

// Totals counts one face's packets since the run began. Hits, Satisfied and Expired
// are of the Interests that came in by it.
type Totals struct {
	InterestsIn, InterestsOut uint64
	DataIn, DataOut           uint64
	NacksIn, NacksOut         uint64
	Hits, Satisfied, Expired  uint64
}

// Router counts for one router. It outlives the router's restarts.
type Router struct {
	Faces []Totals
	// Pending is the PIT entries that each face waited on when they were last counted.
	Pending []uint64

	node    uint32
	windows []*Window
}

// NewRouter starts counting for the node with the given index in the plan.
func NewRouter(node, faces int) *Router {
	return &Router{Faces: make([]Totals, faces), Pending: make([]uint64, faces), node: uint32(node)}
}

// Interest counts an Interest that came in.
func (r *Router) Interest(face int, key policy.Key) {
	r.Faces[face].InterestsIn++
	for _, w := range r.windows {
		w.names[face].add(key)
	}
}
