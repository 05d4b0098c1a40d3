package forwarder

import (
	"time"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/ndn"
)

// fragmentSize leaves room for any header within [ndn.MaxPacket], which other
// forwarders apply to the whole datagram.
const fragmentSize = ndn.MaxPacket - 100

// face is the link-layer state of one face.
type face struct {
	fragments ndn.Reassembler
	sequence  uint64 // of the last fragment sent
	offer     uint64 // the last list of next hops that it was in, until it is chosen
}

// linkLayer turns datagrams into whole frames and back, on a set of faces.
type linkLayer struct {
	faces      []face
	neighbours []Neighbour       // by face
	counts     *facecount.Router // may be nil
	out        ndn.Send
	header     []byte // reused for each packet sent
}

func newLinkLayer(neighbours []Neighbour, counts *facecount.Router, out ndn.Send) linkLayer {
	return linkLayer{faces: make([]face, len(neighbours)), neighbours: neighbours, counts: counts, out: out}
}

// read fills frame, and reports whether that has a whole packet.
func (l *linkLayer) read(now time.Duration, from int, datagram []byte, frame *ndn.Frame) (whole bool, err error) {
	if err := frame.Parse(datagram); err != nil {
		return false, err
	}
	if frame.Count > 1 {
		if complete, err := l.faces[from].fragments.Add(now, frame); !complete {
			return false, err
		}
	}
	if l.neighbours[from].Foreign {
		frame.Trail = ndn.Trail{}
	}
	return len(frame.Payload) > 0, nil
}

// send puts a frame on a face, in two fragments if it is too large for one datagram.
func (l *linkLayer) send(now time.Duration, to int, frame *ndn.Frame) {
	if l.neighbours[to].Foreign {
		frame.Trail = ndn.Trail{}
	}
	if !l.neighbours[to].Router {
		frame.Origin = 0
	}
	if l.counts != nil {
		switch counts := &l.counts.Faces[to]; {
		case frame.Nack:
			counts.NacksOut++
		case ndn.IsInterest(frame.Payload):
			counts.InterestsOut++
		default:
			counts.DataOut++
		}
	}
	l.header = frame.AppendHeader(l.header[:0])
	if len(l.header)+len(frame.Payload) <= ndn.MaxPacket {
		l.out(now, to, l.header, frame.Payload)
		return
	}
	cut := min(fragmentSize, len(frame.Payload)-1)
	pieces := [2]ndn.Frame{*frame, {Payload: frame.Payload[cut:]}}
	pieces[0].Payload = frame.Payload[:cut]
	for i, piece := range pieces {
		l.faces[to].sequence++
		piece.Sequence, piece.Index, piece.Count = l.faces[to].sequence, uint64(i), uint64(len(pieces))
		l.header = piece.AppendHeader(l.header[:0])
		l.out(now, to, l.header, piece.Payload)
	}
}
