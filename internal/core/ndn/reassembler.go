package ndn

import (
	"bytes"
	"slices"
	"time"
)

// These bound what one face can make a router hold.
const (
	maxFragments = 400 // of one packet, as in NFD
	maxPartials  = 64  // packets under way; the oldest gives way
)

// reassemblyTimeout is how long a packet waits for its next fragment, as in NFD. Without
// it, a sender that restarts its sequence numbers would have two packets spliced.
const reassemblyTimeout = 500 * time.Millisecond

// Reassembler joins the fragments that arrive on one face, in any order.
// The zero value is ready.
type Reassembler struct {
	partials []*partial // oldest first
}

type partial struct {
	first   uint64 // the sequence number of fragment 0
	expiry  time.Duration
	header  Frame
	pieces  [][]byte
	missing int
	size    int
}

// Add takes a fragment. With the last one it replaces *f by the whole packet's
// frame and reports true.
func (r *Reassembler) Add(now time.Duration, f *Frame) (complete bool, err error) {
	if f.Count > maxFragments || len(f.Payload) == 0 {
		return false, ErrMalformed
	}
	r.partials = slices.DeleteFunc(r.partials, func(p *partial) bool { return p.expiry <= now })
	at := r.find(f)
	p := r.partials[at]
	if uint64(len(p.pieces)) != f.Count || p.size+len(f.Payload) > MaxPacket && p.pieces[f.Index] == nil {
		r.partials = slices.Delete(r.partials, at, at+1)
		return false, ErrMalformed
	}
	if p.pieces[f.Index] != nil {
		return false, nil
	}
	if f.Index == 0 {
		p.header = Frame{
			Token: bytes.Clone(f.Token), Echo: f.Echo, Origin: f.Origin, Trail: f.Trail, Nack: f.Nack, Reason: f.Reason, NoCache: f.NoCache, Count: 1,
		}
	}
	p.pieces[f.Index] = bytes.Clone(f.Payload)
	p.size, p.expiry = p.size+len(f.Payload), now+reassemblyTimeout
	if p.missing--; p.missing > 0 {
		return false, nil
	}
	r.partials = slices.Delete(r.partials, at, at+1)
	*f = p.header
	f.Payload = slices.Concat(p.pieces...)
	return true, nil
}

// find returns the index of the packet that f is part of, adding it if it is new.
func (r *Reassembler) find(f *Frame) int {
	first := f.Sequence - f.Index
	if at := slices.IndexFunc(r.partials, func(p *partial) bool { return p.first == first }); at >= 0 {
		return at
	}
	if len(r.partials) == maxPartials {
		r.partials = slices.Delete(r.partials, 0, 1)
	}
	r.partials = append(r.partials, &partial{first: first, pieces: make([][]byte, f.Count), missing: int(f.Count)})
	return len(r.partials) - 1
}
