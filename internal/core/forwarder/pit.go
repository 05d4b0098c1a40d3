package forwarder

import (
	"bytes"
	"slices"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// pit is the table of pending Interests. Entries and their buffers are reused, so
// a table that has reached its working size does not allocate.
type pit struct {
	byKey keyed.Map[*pitEntry]
	// These are the ends of a list by expiry. Most Interests have the same lifetime,
	// so an entry's place is nearly always the end.
	soonest, latest *pitEntry
	// calm is a time before which nothing expires. It spares most packets a look at the
	// list, which on a large network is seldom in the processor's cache.
	calm     time.Duration
	size     int
	prefixes int // entries with CanBePrefix; without any, Data needs one lookup

	counts  *facecount.Router // may be nil
	scratch *Scratch
}

// unlisted is the expiry of an entry that has had no Interest yet.
const unlisted time.Duration = -1

// pitEntry stands for the Interests that ask for the same thing in the same way.
type pitEntry struct {
	key                      policy.Key
	name, digest             []byte
	canBePrefix, mustBeFresh bool

	sibling       *pitEntry // with the same key
	sooner, later *pitEntry

	downstream []inRecord
	expiry     time.Duration // the latest of theirs
	trail      ndn.Trail     // of the Interest that made the entry
	// waiting counts the Interests so far, several on one face included, but not those
	// that a controller hid from the cache. The first of them is the fetcher.
	waiting int
	fetcher

	upstream   []outRecord
	sent       time.Duration // when an Interest last went on
	alive      time.Duration // until when
	backoff    time.Duration // of nfd aggregation
	kept       []byte        // an Interest, if one may have to be sent or refused later
	held       []byte        // an Interest that waits for the mapper
	heldOrigin policy.Origin // its label
	heldSplit  bool
	heldFlags  meter.Flags
}

// newEntry makes one allocation of an entry and of all that most entries need.
func newEntry() *pitEntry {
	block := new(struct {
		name [32]byte
		in   [1]inRecord
		pitEntry
		out [1]outRecord
	})
	e := &block.pitEntry
	e.name, e.downstream, e.upstream = block.name[:0], block.in[:0], block.out[:0]
	return e
}

// fetcher is the Interest that brings Data into the cache.
type fetcher struct {
	face    int32
	hostile bool
}

type inRecord struct {
	face    int
	repeats uint32 // further Interests on the face, which share its fate
	nonce   uint32 // as forwarded
	arrived uint32 // as it came, for a Nack
	echo    uint32 // of the first of them
	expiry  time.Duration
	token   []byte
}

func (p *pit) find(key policy.Key, i *ndn.Interest) *pitEntry {
	for e := p.byKey.Get(key); e != nil; e = e.sibling {
		if e.canBePrefix == i.CanBePrefix && e.mustBeFresh == i.MustBeFresh &&
			bytes.Equal(e.name, i.Name) && bytes.Equal(e.digest, i.Digest) {
			return e
		}
	}
	return nil
}

// add makes an entry, which [pit.join] must then give its first Interest.
func (p *pit) add(key policy.Key, i *ndn.Interest) *pitEntry {
	e := p.scratch.spare
	if e == nil {
		e = newEntry()
	}
	p.scratch.spare = e.sibling
	e.key, e.name, e.digest = key, append(e.name[:0], i.Name...), append(e.digest[:0], i.Digest...)
	e.canBePrefix, e.mustBeFresh = i.CanBePrefix, i.MustBeFresh
	e.downstream, e.kept, e.held = e.downstream[:0], e.kept[:0], e.held[:0]
	e.expiry, e.waiting, e.alive, e.backoff = unlisted, 0, 0, 0
	e.sibling = p.byKey.Get(key)
	p.byKey.Set(key, e)
	p.size++
	if e.canBePrefix {
		p.prefixes++
	}
	return e
}

// join records that a face waits for the entry's Data.
func (p *pit) join(e *pitEntry, in inRecord) {
	at := 0
	for at < len(e.downstream) && e.downstream[at].face != in.face {
		at++
	}
	if at == len(e.downstream) {
		e.downstream = slices.Grow(e.downstream, 1)[:at+1]
	} else {
		in.expiry, in.repeats = max(in.expiry, e.downstream[at].expiry), e.downstream[at].repeats+1
		in.echo = e.downstream[at].echo
	}
	in.token = append(e.downstream[at].token[:0], in.token...)
	e.downstream[at] = in

	if in.expiry > e.expiry {
		if e.expiry != unlisted {
			p.link(e.sooner, e.later)
		}
		e.expiry, p.calm = in.expiry, min(p.calm, in.expiry)
		sooner, later := p.latest, (*pitEntry)(nil)
		for sooner != nil && sooner.expiry > e.expiry {
			sooner, later = sooner.sooner, sooner
		}
		p.link(sooner, e)
		p.link(e, later)
	}
}

// link makes two entries neighbours in the list by expiry. nil stands for an end of the list.
func (p *pit) link(sooner, later *pitEntry) {
	if sooner == nil {
		p.soonest = later
	} else {
		sooner.later = later
	}
	if later == nil {
		p.latest = sooner
	} else {
		later.sooner = sooner
	}
}

// waitsOn reports whether an Interest from a face is pending.
func (e *pitEntry) waitsOn(now time.Duration, face int) bool {
	return slices.ContainsFunc(e.downstream, func(in inRecord) bool { return in.face == face && now < in.expiry })
}

func (p *pit) remove(e *pitEntry) {
	p.link(e.sooner, e.later)
	switch first := p.byKey.Get(e.key); {
	case first != e:
		for first.sibling != e {
			first = first.sibling
		}
		first.sibling = e.sibling
	case e.sibling != nil:
		p.byKey.Set(e.key, e.sibling)
	default:
		p.byKey.Delete(e.key)
	}
	p.size--
	if e.canBePrefix {
		p.prefixes--
	}
	e.sibling, p.scratch.spare, e.upstream = p.scratch.spare, e, e.upstream[:0]
}

// nextExpiry is when the first entry expires.
func (p *pit) nextExpiry() time.Duration {
	if p.soonest == nil {
		return agenda.Never
	}
	return p.soonest.expiry
}

// close counts the fates of an entry's Interests, and removes it.
func (p *pit) close(now time.Duration, e *pitEntry, satisfied bool) {
	for i := 0; p.counts != nil && i < len(e.downstream); i++ {
		if in := &e.downstream[i]; now >= in.expiry {
			p.counts.Faces[in.face].Expired += 1 + uint64(in.repeats)
		} else if satisfied {
			p.counts.Faces[in.face].Satisfied += 1 + uint64(in.repeats)
		}
	}
	p.remove(e)
}

// appendMatches adds the entries for name, which is the Data's or a prefix of
// it, that the Data satisfies.
func (p *pit) appendMatches(dst []*pitEntry, key policy.Key, name ndn.Name, data *packet.Packet) []*pitEntry {
	exact := len(name) == len(data.Name)
	for e := p.byKey.Get(key); e != nil; e = e.sibling {
		if (exact || e.canBePrefix && len(e.digest) == 0) && bytes.Equal(e.name, name) && digestFits(e.digest, data) {
			dst = append(dst, e)
		}
	}
	return dst
}
