package packet

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
)

// Pool makes the packets of one event loop, and reuses those that nobody holds. Each
// packet that it returns is held for the caller, who must release it.
type Pool struct {
	catalog *catalog.Catalog
	signer  *catalog.Signer
	spare   []*Packet
	leaving []*Packet // see ReleaseSoon
	zeros   []byte    // never written

	// Each is reused from call to call.
	name                   ndn.Name
	encoded, whole, header []byte
}

// NewPool returns a pool for a run.
func NewPool(c *catalog.Catalog, s *catalog.Signer) *Pool { return &Pool{catalog: c, signer: s} }

func (pool *Pool) take() (p *Packet) {
	if last := len(pool.spare) - 1; last >= 0 {
		p, pool.spare = pool.spare[last], pool.spare[:last]
	} else {
		p = &Packet{pool: pool}
		p.wire.kept = p.wire.room[:0]
	}
	p.holders = 1
	return p
}

// ReleaseSoon is [Packet.Release] for a packet that has left the processor's cache, as one
// evicted from a router's has. It releases a batch at a time, since fetches in a row overlap.
func (pool *Pool) ReleaseSoon(p *Packet) {
	const batch = 32
	if pool.leaving = append(pool.leaving, p); len(pool.leaving) == batch {
		for _, leaving := range pool.leaving {
			leaving.Release()
		}
		pool.leaving = pool.leaving[:0]
	}
}

// Parse copies an encoded Interest or Data.
func (pool *Pool) Parse(wire []byte) (*Packet, error) {
	p := pool.take()
	var err error
	if ndn.IsInterest(wire) {
		p.wire.kept = append(p.wire.kept[:0], wire...)
		if err = p.Interest.Parse(p.wire.kept); err == nil {
			p.becomeInterest()
		}
	} else {
		err = p.setData(wire)
	}
	if err != nil {
		p.Release()
		return nil, err
	}
	p.Key, p.Item = pool.catalog.Key(p.Name), pool.catalog.Item(p.Name)
	return p, nil
}

// Interest returns an Interest for an item.
func (pool *Pool) Interest(item catalog.Item, nonce uint32, lifetime time.Duration, mustBeFresh bool) *Packet {
	p := pool.take()
	pool.name = pool.catalog.AppendName(pool.name[:0], item)
	p.Interest.Encode(p.wire.kept, pool.name, nonce, lifetime, mustBeFresh)
	p.becomeInterest()
	p.Key, p.Item = pool.catalog.Key(pool.name), item
	return p
}

// Content returns Data with the name of another packet, and a payload of so many zeros. It is
// [Pool.Data] for a producer, and much quicker in a run without signatures.
func (pool *Pool) Content(like *Packet, payload int, forged bool) *Packet {
	if pool.signer.Signs() {
		if len(pool.zeros) < payload {
			pool.zeros = make([]byte, payload)
		}
		return pool.Data(like, pool.zeros[:payload], forged)
	}
	p := pool.take()
	p.Key, p.Item, p.IsData, p.Forged, p.Freshness = like.Key, like.Item, true, false, pool.signer.Freshness()
	kept, name, gap := ndn.AppendHollowData(p.wire.kept[:0], like.Name, p.Freshness, payload)
	p.wire.kept, p.wire.gap, p.wire.zeros = kept, int32(gap), int32(payload)
	p.Name, p.size = kept[name:name+len(like.Name)], int32(len(kept)+payload)
	return p
}

// Data returns genuine or forged Data with the name of another packet. It returns nil if
// that would be too large, which cannot happen with a name of the catalogue and its payload.
func (pool *Pool) Data(like *Packet, content []byte, forged bool) *Packet {
	if forged {
		pool.encoded = pool.signer.AppendForged(pool.encoded[:0], like.Name, content)
	} else {
		pool.encoded = pool.signer.AppendGenuine(pool.encoded[:0], like.Name, content)
	}
	p := pool.take()
	if err := p.setData(pool.encoded); err != nil {
		p.Release()
		return nil
	}
	p.Key, p.Item = like.Key, like.Item
	return p
}

// becomeInterest fills in the rest from the view of an Interest, whose bytes are the packet's own.
func (p *Packet) becomeInterest() {
	p.wire.kept, p.wire.zeros = p.Interest.Wire, 0
	p.Name, p.size, p.IsData = p.Interest.Name, int32(len(p.Interest.Wire)), false
}

// setData copies wire.
func (p *Packet) setData(wire []byte) error {
	var data ndn.Data
	if err := data.Parse(wire); err != nil {
		return err
	}
	// Views end where the packet does, so their capacities tell where they start.
	name, content := cap(wire)-cap(data.Name), cap(wire)-cap(data.Content)
	p.wire.set(wire, min(content, len(wire)), len(data.Content))
	p.Name, p.size, p.IsData = p.wire.kept[name:name+len(data.Name)], int32(len(wire)), true
	p.Forged, p.Freshness = p.pool.signer.Forged(&data), data.Freshness
	return nil
}
