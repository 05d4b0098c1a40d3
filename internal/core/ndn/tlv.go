// Package ndn owns the wire formats: NDN packets (v0.3) and the NDNLPv2 frames
// around them. A parsed packet is a view over the caller's bytes, and encoders
// append to the caller's buffer, so neither allocates.
package ndn

import (
	"encoding/binary"
	"errors"
	"math"
	"time"
)

// MaxPacket is the most bytes that an Interest or a Data packet may have.
const MaxPacket = 8800

// ErrMalformed is returned for bytes that the specifications say to drop.
var ErrMalformed = errors.New("malformed NDN packet")

const (
	typeImplicitDigest     = 0x01
	typeParametersDigest   = 0x02
	typeInterest           = 0x05
	typeData               = 0x06
	typeName               = 0x07
	typeGeneric            = 0x08
	typeNonce              = 0x0a
	typeLifetime           = 0x0c
	typeMustBeFresh        = 0x12
	typeMetaInfo           = 0x14
	typeContent            = 0x15
	typeSignatureInfo      = 0x16
	typeSignatureValue     = 0x17
	typeFreshness          = 0x19
	typeSignatureType      = 0x1b
	typeKeyLocator         = 0x1c
	typeForwardingHint     = 0x1e
	typeCanBePrefix        = 0x21
	typeHopLimit           = 0x22
	typeParameters         = 0x24
	typeInterestSignedInfo = 0x2c
	typeInterestSignature  = 0x2e
)

// critical reports whether an element that is unknown or out of place spoils its packet.
func critical(typ uint64) bool { return typ <= 31 || typ&1 == 1 }

// cut splits the first element off b.
func cut(b []byte) (typ uint64, value, rest []byte, ok bool) {
	var length uint64
	if len(b) >= 2 && b[0] < 253 && b[1] < 253 {
		typ, length, b = uint64(b[0]), uint64(b[1]), b[2:]
	} else {
		if typ, b, ok = cutNumber(b); !ok {
			return 0, nil, nil, false
		}
		if length, b, ok = cutNumber(b); !ok {
			return 0, nil, nil, false
		}
	}
	if typ == 0 || length > uint64(len(b)) {
		return 0, nil, nil, false
	}
	return typ, b[:length], b[length:], true
}

// cutNumber reads a type or a length. Only the shortest form is valid, which is
// what lets names be compared as bytes. The 9-byte form fits no packet.
func cutNumber(b []byte) (n uint64, rest []byte, ok bool) {
	switch {
	case len(b) >= 1 && b[0] < 253:
		return uint64(b[0]), b[1:], true
	case len(b) >= 3 && b[0] == 253:
		n = uint64(binary.BigEndian.Uint16(b[1:]))
		return n, b[3:], n >= 253
	case len(b) >= 5 && b[0] == 254:
		n = uint64(binary.BigEndian.Uint32(b[1:]))
		return n, b[5:], n > math.MaxUint16
	}
	return 0, nil, false
}

// whole returns the value of a packet that is exactly one element of the given type.
func whole(packet []byte, want uint64) ([]byte, bool) {
	typ, value, rest, ok := cut(packet)
	return value, ok && typ == want && len(rest) == 0 && len(packet) <= MaxPacket
}

func natural(value []byte) (uint64, bool) {
	switch len(value) {
	case 1:
		return uint64(value[0]), true
	case 2:
		return uint64(binary.BigEndian.Uint16(value)), true
	case 4:
		return uint64(binary.BigEndian.Uint32(value)), true
	case 8:
		return binary.BigEndian.Uint64(value), true
	}
	return 0, false
}

// maxPeriod is 49 days, so that adding a period to a time cannot overflow.
const maxPeriod = math.MaxUint32 * time.Millisecond

func milliseconds(value []byte) (time.Duration, bool) {
	ms, ok := natural(value)
	return time.Duration(min(ms, uint64(maxPeriod/time.Millisecond))) * time.Millisecond, ok
}

func appendNumber(dst []byte, n uint64) []byte {
	switch {
	case n < 253:
		return append(dst, byte(n))
	case n <= math.MaxUint16:
		return append(dst, 253, byte(n>>8), byte(n))
	}
	return binary.BigEndian.AppendUint32(append(dst, 254), uint32(n))
}

func appendHeader(dst []byte, typ uint64, length int) []byte {
	return appendNumber(appendNumber(dst, typ), uint64(length))
}

func appendElement(dst []byte, typ uint64, value []byte) []byte {
	return append(appendHeader(dst, typ, len(value)), value...)
}

func appendNatural(dst []byte, typ, n uint64) []byte {
	dst = appendNumber(dst, typ)
	switch {
	case n <= math.MaxUint8:
		return append(dst, 1, byte(n))
	case n <= math.MaxUint16:
		return append(dst, 2, byte(n>>8), byte(n))
	case n <= math.MaxUint32:
		return binary.BigEndian.AppendUint32(append(dst, 4), uint32(n))
	}
	return binary.BigEndian.AppendUint64(append(dst, 8), n)
}

// begin opens an element whose length is not known yet. Pass mark to finish.
func begin(dst []byte, typ byte) (out []byte, mark int) {
	return append(dst, typ, 0), len(dst) + 2
}

// finish closes the element opened at mark. beyond counts the bytes of its value
// that will follow dst.
func finish(dst []byte, mark, beyond int) []byte {
	length := len(dst) - mark + beyond
	if length < 253 {
		dst[mark-1] = byte(length)
		return dst
	}
	var room [5]byte
	number := appendNumber(room[:0], uint64(length))
	end := len(dst)
	dst = append(dst, number[1:]...)
	copy(dst[mark-1+len(number):], dst[mark:end])
	copy(dst[mark-1:], number)
	return dst
}
