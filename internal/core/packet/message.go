package packet

import (
	"time"

	"ndnlab/internal/core/ndn"
)

// Message is a packet on one link, with the fields of its [ndn.Frame].
type Message struct {
	*Packet
	Token   []byte
	Origin  uint64
	Reason  ndn.Reason
	Trail   ndn.Trail
	Echo    uint32
	Nack    bool
	NoCache bool
}

// Send puts a message on a face. It may change the frame's fields. It must hold the packet to
// keep it, and keeps nothing else.
type Send func(now time.Duration, face int, m *Message)

// Reset makes m the bare packet, and returns m. A sender reuses one message, because a
// new one would be allocated for each packet.
func (m *Message) Reset(p *Packet) *Message {
	*m = Message{}
	m.Packet = p
	return m
}

// Size is the bytes of the message as one datagram, without any echo. That only serves
// a count, so a model of the network does not let it change the run.
func (m *Message) Size() int {
	if len(m.Token) == 0 && !m.Nack {
		return ndn.PlainFrameSize(m.Origin, &m.Trail, int(m.size))
	}
	frame := m.frame()
	frame.Echo = 0
	m.pool.header = frame.AppendHeader(m.pool.header[:0])
	return len(m.pool.header) + len(frame.Payload)
}

func (m *Message) frame() ndn.Frame {
	return ndn.Frame{Payload: m.Wire(), Token: m.Token, Echo: m.Echo, Origin: m.Origin, Trail: m.Trail, Nack: m.Nack, Reason: m.Reason}
}
