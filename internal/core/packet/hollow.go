package packet

import (
	"bytes"
	"slices"
)

// hollow is an encoded packet, less its content if that is all zeros. The content of
// ndnlab's own Data is, so a packet keeps some 50 bytes and not a thousand.
type hollow struct {
	kept       []byte
	gap, zeros int32 // where in kept the content was, and its length
	// room holds an Interest or unsigned Data, which spares it an allocation and a cache miss.
	room [56]byte
}

// set copies a packet whose content has a given start and length.
func (h *hollow) set(wire []byte, start, length int) {
	if !allZero(wire[start : start+length]) {
		length = 0
	}
	h.kept = append(append(h.kept[:0], wire[:start]...), wire[start+length:]...)
	h.gap, h.zeros = int32(start), int32(length)
}

// allZero compares b with itself one byte on, which is many times quicker than a loop.
func allZero(b []byte) bool { return len(b) == 0 || b[0] == 0 && bytes.Equal(b[1:], b[:len(b)-1]) }

// whole returns the packet that was set, in the buffer if it has to be put together.
func (h *hollow) whole(buffer *[]byte) []byte {
	if h.zeros == 0 {
		return h.kept
	}
	size := len(h.kept) + int(h.zeros)
	wire := slices.Grow((*buffer)[:0], size)[:size]
	copy(wire, h.kept[:h.gap])
	clear(wire[h.gap : h.gap+h.zeros])
	copy(wire[h.gap+h.zeros:], h.kept[h.gap:])
	*buffer = wire
	return wire
}
