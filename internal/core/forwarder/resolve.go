package forwarder

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
)

// askMapper holds an Interest for a producer's content while the name mapping
// server says where that lives. It reports false if the Interest can go on as it is.
func (f *Forwarder) askMapper(now time.Duration, e *pitEntry, interest *ndn.Interest, item catalog.Item, on onward) bool {
	if len(interest.Hint) > 0 || !item.HasProducer() {
		return false
	}
	var room [96]byte
	query := catalog.AppendQuery(room[:0], interest.Name)
	mapper, ok := f.Routes.Lookup(query)
	if !ok {
		return false
	}
	e.held, e.heldOrigin, e.heldSplit, e.heldFlags = interest.Rewrite(e.held[:0]), on.origin, on.split, on.flags
	f.rewritten = ndn.AppendInterest(f.rewritten[:0], query, meter.Mark(0).Nonce(f.Rand.Uint32()), interest.Lifetime, false)
	// The query counts as the host's. With a label of the router's, a host would have two.
	f.out = packet.Message{Origin: uint64(on.origin)}
	f.SendEncoded(now, mapper, &f.out, f.rewritten, f.Put)
	return true
}

// mapperAnswered sends on the Interests that were held for this Data, if it is
// the mapper's answer.
func (f *Forwarder) mapperAnswered(now time.Duration, from int, data *packet.Packet) bool {
	name, isAnswer := catalog.CutQuery(data.Name)
	if mapper, ok := f.Routes.Lookup(data.Name); !isAnswer || !ok || mapper != from {
		return false
	}
	var next *pitEntry
	for e := f.pit.byKey.Get(f.Catalog.Key(name)); e != nil; e = next {
		next = e.sibling // forward may remove e
		var interest ndn.Interest
		if interest.Parse(e.held) == nil {
			f.hint = f.hint[:0].Append(data.Data().Content)
			interest.Hint = f.hint
			e.held = e.held[:0]
			f.forward(now, e, &interest, onward{from: e.downstream[0].face, origin: e.heldOrigin, expiry: e.expiry, split: e.heldSplit, flags: e.heldFlags})
		}
	}
	return true
}
