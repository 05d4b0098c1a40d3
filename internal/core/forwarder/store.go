package forwarder

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// store is the content store. Its replacement policy says what leaves.
type store struct {
	capacity    int
	replacement policy.Replacement
	byKey       keyed.Map[*cached]
	slots       []*cached // every one ever used, for searches by prefix
	spare       []*cached
	polluted    int
	packets     *packet.Pool
	meter       *meter.Router
	err         error
}

// cached is one slot.
type cached struct {
	key    policy.Key
	packet *packet.Packet // nil while the slot is spare
	stale  time.Duration
	since  time.Duration // when it entered; renewal keeps this and the hits
	hits   uint64
	provenance
}

// provenance is what a router knows of a packet, and the truth about it.
type provenance struct {
	fetcher
	verified bool
	ifForged *policy.Ending // for the strategy, should the packet fail a later check
}

func digestFits(digest []byte, data *packet.Packet) bool {
	return len(digest) == 0 || hasDigest(data, digest)
}

func hasDigest(data *packet.Packet, digest []byte) bool {
	return sha256.Sum256(data.Wire()) == [sha256.Size]byte(digest)
}

// find returns an entry that satisfies the Interest, or nil.
func (s *store) find(now time.Duration, key policy.Key, i *ndn.Interest) *cached {
	if c := s.byKey.Get(key); c != nil && c.freshFor(now, i) && bytes.Equal(c.packet.Name, i.Name) && digestFits(i.Digest, c.packet) {
		return c
	}
	if !i.CanBePrefix || len(i.Digest) > 0 {
		return nil
	}
	// Only other programs ask by prefix, to discover a name, so a scan will do.
	for _, c := range s.slots {
		if c.packet != nil && c.freshFor(now, i) && c.packet.Name.HasPrefix(i.Name) {
			return c
		}
	}
	return nil
}

func (c *cached) freshFor(now time.Duration, i *ndn.Interest) bool {
	return !i.MustBeFresh || now < c.stale
}

func (s *store) holds(key policy.Key) bool { return s.byKey.Get(key) != nil }

// refresh makes an entry fresh again if the very same packet has arrived. That
// lets nothing into the cache, so it needs no check.
func (s *store) refresh(now time.Duration, data *packet.Packet) {
	if c := s.byKey.Get(data.Key); c != nil && c.packet.Equal(data) {
		c.stale = now + data.Freshness
	}
}

// fill puts Data in its slot, which is empty or has a packet of the same name.
func (s *store) fill(now time.Duration, c *cached, data *packet.Packet, p provenance) {
	if c.hostile {
		s.polluted--
	}
	if p.hostile {
		s.polluted++
	}
	if data.Hold(); c.packet != nil {
		c.packet.Release()
	}
	c.packet, c.stale, c.provenance = data, now+data.Freshness, p
}

// makeRoom returns an empty slot for key, or nil if the policy turns it away.
func (s *store) makeRoom(now time.Duration, key policy.Key) *cached {
	victim, evict := s.replacement.Insert(now, key)
	switch {
	case evict && victim == key:
		return nil
	case evict:
		c := s.byKey.Get(victim)
		if c == nil {
			s.err = errors.New("its replacement policy evicted a key that was not cached")
			return nil
		}
		s.release(c)
	case s.byKey.Len() >= s.capacity:
		s.err = errors.New("its replacement policy named no victim although the cache was full")
		return nil
	}
	if len(s.spare) == 0 {
		s.slots = append(s.slots, &cached{})
		s.spare = append(s.spare, s.slots[len(s.slots)-1])
	}
	c := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	c.key, c.since, c.hits = key, now, 0
	s.meter.Cached(now)
	s.byKey.Set(key, c)
	return c
}

// drop removes a key, if it is cached, for a reason that is not the replacement policy's.
func (s *store) drop(key policy.Key) {
	if c := s.byKey.Get(key); c != nil {
		s.release(c)
		s.replacement.Remove(key)
	}
}

func (s *store) release(c *cached) {
	s.byKey.Delete(c.key)
	if c.hostile {
		s.polluted--
	}
	s.packets.ReleaseSoon(c.packet)
	c.packet, c.provenance = nil, provenance{}
	s.spare = append(s.spare, c)
}
