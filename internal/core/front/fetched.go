package front

import (
	"bytes"
	"slices"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// Content is Data that a real forwarder has been given.
type Content struct {
	Name    ndn.Name
	Hostile bool // an attacker's Interest fetched it
}

// fetched remembers the contents that a cache was last given or has last served. A forwarder does
// not list its cache, so these are the names to ask it for.
type fetched struct {
	contents keyed.Queue[Content]
	limit    int
}

// newFetched remembers far more than an LRU or FIFO cache needs, for patched policies that keep old contents.
func newFetched(capacity int) fetched {
	if capacity == 0 {
		return fetched{}
	}
	return fetched{limit: 4*capacity + 10_000}
}

// note records a use. Whose the content is changes only if it is new, or was fetched anew.
func (f *fetched) note(key policy.Key, name ndn.Name, hostile, anew bool) {
	if f.limit == 0 {
		return
	}
	if !f.contents.Has(key) {
		if f.contents.Len() == f.limit {
			f.contents.Pop()
		}
		*f.contents.Push(key) = Content{bytes.Clone(name), hostile}
	} else if c := f.contents.Touch(key); anew {
		c.Hostile = hostile
	}
}

// list starts with the most recently used.
func (f *fetched) list() (list []Content) {
	for _, c := range f.contents.All() {
		list = append(list, *c)
	}
	slices.Reverse(list)
	return list
}
