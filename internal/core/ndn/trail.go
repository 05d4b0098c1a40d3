package ndn

import "encoding/binary"

// Trail describes the routers that have forwarded a packet, for the admission
// policies that depend on the path and for counting hops.
type Trail struct {
	Routers    uint16 // up to MaxTrail
	Caches     uint16 // those of them that have a cache
	Centrality uint32 // the highest among those; a rank, below 2^18

	FromCache     bool // of Data: a cache answered, not a producer
	Retransmitted bool // of an Interest: its host has sent it again, so no router may hold it back for long
	Split         bool // an Interest that is one of several copies of a request, or a cache's answer to that very copy
	Flagged       bool // of an Interest: a router has flagged it. This is for the measurements alone
}

// MaxTrail is where a trail stops counting.
const MaxTrail = 1<<13 - 1

// On the wire a trail has 48 bits. From the top: 13 of Routers, 13 of Caches, four
// flags and 18 of Centrality.
const (
	trailBytes       = 6
	routersShift     = 35
	cachesShift      = 22
	fromCacheBit     = 1 << 21
	retransmittedBit = 1 << 20
	splitBit         = 1 << 19
	flaggedBit       = 1 << 18
	maxCentrality    = 1<<18 - 1
)

func parseTrail(value []byte) Trail {
	bits := uint64(binary.BigEndian.Uint16(value))<<32 | uint64(binary.BigEndian.Uint32(value[2:]))
	return Trail{
		Routers: uint16(bits >> routersShift), Caches: uint16(bits>>cachesShift) & MaxTrail,
		Centrality: uint32(bits) & maxCentrality, FromCache: bits&fromCacheBit != 0, Retransmitted: bits&retransmittedBit != 0,
		Split: bits&splitBit != 0, Flagged: bits&flaggedBit != 0,
	}
}

func (t Trail) append(dst []byte) []byte {
	bits := uint64(t.Routers)<<routersShift | uint64(t.Caches)<<cachesShift | uint64(t.Centrality)
	if t.FromCache {
		bits |= fromCacheBit
	}
	if t.Retransmitted {
		bits |= retransmittedBit
	}
	if t.Split {
		bits |= splitBit
	}
	if t.Flagged {
		bits |= flaggedBit
	}
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint16(dst, uint16(bits>>32)), uint32(bits))
}
