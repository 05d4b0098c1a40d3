package apps

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// Producer answers Interests: for content, for a colluder's useless content, or,
// as the name mapping server, for locators.
type Producer struct {
	env  *Env
	send packet.Send
	// answer returns the Data for an Interest, or nil if there is none.
	answer func(interest *packet.Packet) *packet.Packet
}

// NewProducer returns a producer or a colluder.
func NewProducer(env *Env, node *pb.Node, send packet.Send) *Producer {
	kind, forge, forgery := catalog.Useless, 0.0, env.stream(node, "forgery")
	if node.Role == pb.Role_ROLE_PRODUCER {
		kind, forge = catalog.Content, env.Plan.GetCatalog().GetForge()
	}
	return &Producer{env, send, func(interest *packet.Packet) *packet.Packet {
		if !interest.Item.Is(kind) || env.Catalog.Owner(interest.Item) != uint64(node.Index) {
			return nil
		}
		return env.Packets.Content(interest, int(env.Plan.GetCatalog().GetPayload()), forge > 0 && forgery.Float64() < forge)
	}}
}

// NewMapper returns the name mapping server. The content of its answer is the
// encoded locator of the producer that owns the name asked about.
func NewMapper(env *Env, send packet.Send) (*Producer, error) {
	locators := make([]ndn.Name, max(1, env.Plan.GetCatalog().GetProducers()))
	for k := range locators {
		var err error
		if locators[k], err = ndn.ParseName(catalog.Locator(k)); err != nil {
			return nil, err
		}
	}
	return &Producer{env, send, func(query *packet.Packet) *packet.Packet {
		name, isQuery := catalog.CutQuery(query.Name)
		item := env.Catalog.Item(name)
		if !isQuery || !item.HasProducer() {
			return nil
		}
		return env.Packets.Data(query, locators[env.Catalog.Owner(item)], false)
	}}, nil
}

// Receive answers an Interest on the face that it came by, or ignores it.
func (p *Producer) Receive(now time.Duration, face int, m *packet.Message) {
	if m.IsData || m.Nack {
		return
	}
	if data := p.answer(m.Packet); data != nil {
		p.env.Tally.ReachedProducer(meter.MarkOf(m.Interest.Nonce))
		out := p.env.out.Reset(data)
		out.Token, out.Echo = m.Token, meter.Echo(m.Interest.Nonce)
		p.send(now, face, out)
		data.Release()
	}
}
