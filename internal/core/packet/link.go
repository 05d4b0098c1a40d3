package packet

import (
	"time"

	"ndnlab/internal/core/ndn"
)

// fragmentSize leaves room for any header within [ndn.MaxPacket], which other
// forwarders apply to the whole datagram.
const fragmentSize = ndn.MaxPacket - 100

// Link turns one face's datagrams into messages, and back. The zero value is ready.
type Link struct {
	fragments ndn.Reassembler
	sequence  uint64 // of the last fragment sent
}

// Read fills m, and reports whether that has a whole packet. The caller must then release it.
func (l *Link) Read(now time.Duration, datagram []byte, pool *Pool, m *Message) (whole bool, err error) {
	var frame ndn.Frame
	if err := frame.Parse(datagram); err != nil {
		return false, err
	}
	if frame.Count > 1 {
		if complete, err := l.fragments.Add(now, &frame); !complete {
			return false, err
		}
	}
	if len(frame.Payload) == 0 {
		return false, nil
	}
	if frame.Nack && !ndn.IsInterest(frame.Payload) {
		return false, ndn.ErrMalformed
	}
	m.Packet, err = pool.Parse(frame.Payload)
	m.Token, m.Echo, m.Origin, m.Trail = frame.Token, frame.Echo, frame.Origin, frame.Trail
	m.Nack, m.Reason, m.NoCache = frame.Nack, frame.Reason, frame.NoCache
	return err == nil, err
}

// Write puts a message on a face, in two fragments if it is too large for one datagram.
func (l *Link) Write(now time.Duration, face int, m *Message, send ndn.Send) {
	frame, pool := m.frame(), m.pool
	pool.header = frame.AppendHeader(pool.header[:0])
	if len(pool.header)+len(frame.Payload) <= ndn.MaxPacket {
		send(now, face, pool.header, frame.Payload)
		return
	}
	cut := min(fragmentSize, len(frame.Payload)-1)
	pieces := [2]ndn.Frame{frame, {Payload: frame.Payload[cut:]}}
	pieces[0].Payload = frame.Payload[:cut]
	for i, piece := range pieces {
		l.sequence++
		piece.Sequence, piece.Index, piece.Count = l.sequence, uint64(i), uint64(len(pieces))
		pool.header = piece.AppendHeader(pool.header[:0])
		send(now, face, pool.header, piece.Payload)
	}
}
