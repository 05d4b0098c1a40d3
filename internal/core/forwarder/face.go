package forwarder

import (
	"time"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
)

// Faces is how a router of either kind meets its neighbours.
type Faces struct {
	Neighbours []Neighbour       // by face
	Counts     *facecount.Router // nil unless a log, a controller or a guard reads them
	Send       packet.Send
	*Scratch
}

// Distrust drops what someone else's program says of its packet's path.
func (f *Faces) Distrust(from int, m *packet.Message) {
	if f.Neighbours[from].Foreign {
		m.Trail, m.Echo = ndn.Trail{}, 0
	}
}

// Put counts a message and puts it on a face, without the fields that the neighbour must not see.
func (f *Faces) Put(now time.Duration, to int, m *packet.Message) {
	if f.Neighbours[to].Foreign {
		m.Trail, m.Echo = ndn.Trail{}, 0
	}
	if !f.Neighbours[to].Router {
		m.Origin = 0
	}
	if f.Counts != nil {
		switch counts := &f.Counts.Faces[to]; {
		case m.Nack:
			counts.NacksOut++
		case m.IsData:
			counts.DataOut++
		default:
			counts.InterestsOut++
		}
	}
	f.Send(now, to, m)
}

// SendEncoded gives m a packet that the router has just encoded, and hands it to send. One that
// has grown beyond the limit on packets is dropped, as the neighbour would drop it.
func (f *Faces) SendEncoded(now time.Duration, to int, m *packet.Message, wire []byte, send packet.Send) {
	if p, err := f.Packets.Parse(wire); err == nil {
		m.Packet = p
		send(now, to, m)
		p.Release()
	}
}

// Rewrite encodes an Interest that has changed on its way. The bytes last until the next call.
func (f *Faces) Rewrite(interest *ndn.Interest) []byte {
	f.rewritten = interest.Rewrite(f.rewritten[:0])
	return f.rewritten
}
