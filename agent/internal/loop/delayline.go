package loop

import (
	"math/bits"
	"time"

	"ndnlab/internal/agenda"
)

// heldDatagram is a datagram waiting for its time.
type heldDatagram struct {
	face     int32
	inbound  bool // bound for the face's node rather than for the link
	datagram []byte
}

// delayLine holds the datagrams of all faces by wall time. Its memory follows the
// most datagrams ever in flight; after that it allocates nothing.
type delayLine struct {
	agenda.Queue[heldDatagram]
	spare [bits.UintSize][][]byte // buffers by the power of two of their size
}

// hold copies header and packet into one datagram. Whoever pops it recycles it.
func (d *delayLine) hold(due time.Duration, face int32, inbound bool, header, packet []byte) {
	d.Push(due, heldDatagram{face, inbound, append(append(d.buffer(len(header)+len(packet)), header...), packet...)})
}

func (d *delayLine) buffer(size int) []byte {
	class := bits.Len(uint(max(size, 128) - 1))
	spare := d.spare[class]
	if len(spare) == 0 {
		return make([]byte, 0, 1<<class)
	}
	d.spare[class] = spare[:len(spare)-1]
	return spare[len(spare)-1]
}

func (d *delayLine) recycle(buffer []byte) {
	class := bits.Len(uint(cap(buffer) - 1))
	d.spare[class] = append(d.spare[class], buffer[:0])
}
