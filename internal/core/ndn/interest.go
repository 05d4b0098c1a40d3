package ndn

import (
	"encoding/binary"
	"time"
)

// defaultLifetime is that of an Interest which states none.
const defaultLifetime = 4 * time.Second

// Interest is a view of an Interest packet.
type Interest struct {
	Wire     []byte
	Name     Name   // without its implicit digest
	Digest   []byte // the implicit SHA-256 digest that ended the name, if any
	Hint     Hint
	Lifetime time.Duration
	Nonce    uint32
	HopLimit uint8

	CanBePrefix, MustBeFresh bool
	HasNonce, HasHopLimit    bool

	stretched bool // Lifetime is no longer that in Wire
}

// interestOrder gives each element's place after the name; 0 if it has none.
func interestOrder(typ uint64) int {
	switch typ {
	case typeCanBePrefix:
		return 1
	case typeMustBeFresh:
		return 2
	case typeForwardingHint:
		return 3
	case typeNonce:
		return 4
	case typeLifetime:
		return 5
	case typeHopLimit:
		return 6
	case typeParameters:
		return 7
	case typeInterestSignedInfo:
		return 8
	case typeInterestSignature:
		return 9
	}
	return 0
}

// IsInterest reports whether the packet claims to be an Interest.
func IsInterest(packet []byte) bool { return len(packet) > 0 && packet[0] == typeInterest }

// Parse makes i a view of packet.
func (i *Interest) Parse(packet []byte) error {
	body, ok := whole(packet, typeInterest)
	if !ok {
		return ErrMalformed
	}
	typ, name, body, ok := cut(body)
	if !ok || typ != typeName || len(name) == 0 {
		return ErrMalformed
	}
	last, ok := Name(name).lastComponent()
	if !ok {
		return ErrMalformed
	}
	*i = Interest{}
	i.Wire, i.Name, i.Lifetime = packet, name, defaultLifetime
	if name[last] == typeImplicitDigest {
		i.Name, i.Digest = name[:last], name[last+2:]
	}
	for place := 0; len(body) > 0; {
		var value []byte
		if typ, value, body, ok = cut(body); !ok {
			return ErrMalformed
		}
		if order := interestOrder(typ); order > place {
			place, ok = order, i.take(typ, value)
		} else {
			ok = !critical(typ)
		}
		if !ok {
			return ErrMalformed
		}
	}
	return nil
}

func (i *Interest) take(typ uint64, value []byte) (ok bool) {
	switch typ {
	case typeCanBePrefix:
		i.CanBePrefix = true
		return len(value) == 0
	case typeMustBeFresh:
		i.MustBeFresh = true
		return len(value) == 0
	case typeForwardingHint:
		i.Hint = value
		return i.Hint.valid()
	case typeNonce:
		if i.HasNonce = len(value) == 4; i.HasNonce {
			i.Nonce = binary.BigEndian.Uint32(value)
		}
		return i.HasNonce
	case typeLifetime:
		i.Lifetime, ok = milliseconds(value)
		return ok
	case typeHopLimit:
		if i.HasHopLimit = len(value) == 1; i.HasHopLimit {
			i.HopLimit = value[0]
		}
		return i.HasHopLimit
	}
	return true
}

// AppendInterest encodes an Interest for exactly one name.
func AppendInterest(dst []byte, name Name, nonce uint32, lifetime time.Duration, mustBeFresh bool) []byte {
	dst, mark := begin(dst, typeInterest)
	dst = appendElement(dst, typeName, name)
	if mustBeFresh {
		dst = append(dst, typeMustBeFresh, 0)
	}
	dst = appendNonce(dst, nonce)
	dst = appendNatural(dst, typeLifetime, uint64(lifetime/time.Millisecond))
	return finish(dst, mark, 0)
}

// Encode makes i a view of what [AppendInterest] writes over buffer, without having to parse that.
func (i *Interest) Encode(buffer []byte, name Name, nonce uint32, lifetime time.Duration, mustBeFresh bool) {
	*i = Interest{}
	i.Wire = AppendInterest(buffer[:0], name, nonce, lifetime, mustBeFresh)
	_, body, _, _ := cut(i.Wire)
	_, i.Name, _, _ = cut(body)
	i.Lifetime, i.Nonce, i.HasNonce, i.MustBeFresh = min(lifetime.Truncate(time.Millisecond), maxPeriod), nonce, true, mustBeFresh
}

func appendNonce(dst []byte, nonce uint32) []byte {
	return binary.BigEndian.AppendUint32(append(dst, typeNonce, 4), nonce)
}

// Stretch multiplies the lifetime, to the nearest millisecond. After a factor
// of 1 or more, its inverse gives the lifetime back exactly.
func (i *Interest) Stretch(factor float64) {
	if factor != 1 {
		stretched := min(float64(i.Lifetime)*factor, float64(maxPeriod))
		i.Lifetime, i.stretched = time.Duration(stretched).Round(time.Millisecond), true
	}
}

// Rewrite encodes the parsed Interest again with its present Nonce and HopLimit, its lifetime
// if that was stretched, and its Hint if it had none. Every other element is kept, known or not.
func (i *Interest) Rewrite(dst []byte) []byte {
	body, _ := whole(i.Wire, typeInterest)
	dst, mark := begin(dst, typeInterest)
	hint, nonce := i.Hint, true // still to be written
	for {
		typ, value, rest, ok := cut(body)
		if nonce && (!ok || interestOrder(typ) >= interestOrder(typeNonce)) {
			if len(hint) > 0 {
				dst = appendElement(dst, typeForwardingHint, hint)
			}
			if dst, nonce = appendNonce(dst, i.Nonce), false; i.stretched {
				dst = appendNatural(dst, typeLifetime, uint64(i.Lifetime/time.Millisecond))
			}
		}
		switch {
		case !ok:
			return finish(dst, mark, 0)
		case typ == typeNonce, typ == typeLifetime && i.stretched:
		case typ == typeHopLimit && i.HasHopLimit:
			dst = append(dst, typeHopLimit, 1, i.HopLimit)
		default:
			if typ == typeForwardingHint {
				hint = nil
			}
			dst = appendElement(dst, typ, value)
		}
		body = rest
	}
}
