package ndn

import (
	"encoding/binary"
	"time"
)

const (
	typeFragment        = 80
	typeSequence        = 81
	typeFragIndex       = 82
	typeFragCount       = 83
	typePitToken        = 98
	typeFrame           = 100
	typeNack            = 800
	typeNackReason      = 801
	typeCachePolicy     = 820
	typeCachePolicyType = 821
	// These three are ndnlab's own, from the range that other software must ignore.
	typeEcho   = 948
	typeOrigin = 952
	typeTrail  = 956

	maxToken    = 32 // bytes
	noCache     = 1  // the only cache policy type
	echoBytes   = 4
	originBytes = 8
)

// OriginOverhead is the bytes that an origin adds to a frame: its type, length and value.
const OriginOverhead = 3 + 1 + originBytes

// Send puts a datagram, header then packet, on a face. It keeps neither slice.
type Send func(now time.Duration, face int, header, packet []byte)

// Reason says why an Interest came back as a Nack.
type Reason uint64

// The reasons that routers give.
const (
	Congestion Reason = 50
	Duplicate  Reason = 100
	NoRoute    Reason = 150
)

// Frame is a view of a datagram: an NDNLPv2 packet, or a bare Interest or Data.
type Frame struct {
	Payload []byte // a packet, a fragment of one, or nothing in an idle frame
	Token   []byte // the PIT token, which the answer must echo
	Origin  uint64 // of an Interest: a label for the host that sent it, or 0 for none
	Echo    uint32 // of Data: the Nonce of the Interest that it answers, or 0 if nobody needs that
	Trail   Trail
	Nack    bool
	Reason  Reason
	NoCache bool // the sender asks the next router not to cache this Data; never sent on

	// Count is above 1 in a fragment. The fragments of a packet have consecutive
	// sequence numbers, and only the first has the fields above.
	Sequence     uint64
	Index, Count uint64
}

// Parse makes f a view of datagram.
func (f *Frame) Parse(datagram []byte) error {
	*f = Frame{Count: 1}
	if len(datagram) == 0 {
		return ErrMalformed
	}
	if datagram[0] != typeFrame {
		f.Payload = datagram
		return nil
	}
	_, body, rest, ok := cut(datagram)
	if !ok || len(rest) > 0 {
		return ErrMalformed
	}
	sequenced := false
	for len(body) > 0 {
		typ, value, rest, ok := cut(body)
		if !ok || !f.take(typ, value) || (typ == typeFragment && len(rest) > 0) {
			return ErrMalformed
		}
		sequenced = sequenced || typ == typeSequence
		body = rest
	}
	if f.Index >= f.Count || (f.Count > 1 && !sequenced) {
		return ErrMalformed
	}
	return nil
}

func (f *Frame) take(typ uint64, value []byte) (ok bool) {
	switch typ {
	case typeFragment:
		f.Payload = value
	case typeSequence:
		f.Sequence, ok = natural(value)
		return ok
	case typeFragIndex:
		f.Index, ok = natural(value)
		return ok
	case typeFragCount:
		f.Count, ok = natural(value)
		return ok
	case typePitToken:
		f.Token = value
		return len(value) >= 1 && len(value) <= maxToken
	case typeNack:
		f.Nack = true
		if typ, reason, _, ok := cut(value); ok && typ == typeNackReason {
			n, _ := natural(reason)
			f.Reason = Reason(n)
		}
	case typeCachePolicy:
		typ, policy, _, _ := cut(value)
		n, _ := natural(policy)
		f.NoCache = typ == typeCachePolicyType && n == noCache
	case typeEcho:
		if len(value) == echoBytes {
			f.Echo = binary.BigEndian.Uint32(value)
		}
	case typeOrigin:
		if len(value) == originBytes {
			f.Origin = binary.BigEndian.Uint64(value)
		}
	case typeTrail:
		if len(value) == trailBytes {
			f.Trail = parseTrail(value)
		}
	default:
		return typ >= 800 && typ <= 959 && typ&3 == 0
	}
	return true
}

// AppendHeader encodes all of f but the bytes of its payload, which must follow.
// A frame with nothing to say about its packet has no header.
func (f *Frame) AppendHeader(dst []byte) []byte {
	if f.Count <= 1 && len(f.Token) == 0 && !f.Nack && f.Echo == 0 && f.Origin == 0 && f.Trail == (Trail{}) {
		return dst
	}
	dst, mark := begin(dst, typeFrame)
	if f.Count > 1 {
		dst = binary.BigEndian.AppendUint64(append(dst, typeSequence, 8), f.Sequence)
		dst = appendNatural(appendNatural(dst, typeFragIndex, f.Index), typeFragCount, f.Count)
	}
	if len(f.Token) > 0 {
		dst = appendElement(dst, typePitToken, f.Token)
	}
	if f.Nack {
		var room [12]byte
		dst = appendElement(dst, typeNack, appendNatural(room[:0], typeNackReason, uint64(f.Reason)))
	}
	if f.Echo != 0 { // NDNLPv2 wants fields in the order of their types
		dst = binary.BigEndian.AppendUint32(appendHeader(dst, typeEcho, echoBytes), f.Echo)
	}
	if f.Origin != 0 {
		dst = binary.BigEndian.AppendUint64(appendHeader(dst, typeOrigin, originBytes), f.Origin)
	}
	if f.Trail != (Trail{}) {
		dst = f.Trail.append(appendHeader(dst, typeTrail, trailBytes))
	}
	dst = appendHeader(dst, typeFragment, len(f.Payload))
	return finish(dst, mark, len(f.Payload))
}

// PlainFrameSize is the bytes of a whole frame that has no field but an origin and a trail, if those.
func PlainFrameSize(origin uint64, trail *Trail, payloadBytes int) int {
	fields := 0
	if origin != 0 {
		fields += OriginOverhead
	}
	if trail.Routers > 0 || *trail != (Trail{}) { // the first test is the quicker
		fields += 3 + 1 + trailBytes
	}
	if fields == 0 {
		return payloadBytes
	}
	return elementSize(fields + elementSize(payloadBytes))
}
