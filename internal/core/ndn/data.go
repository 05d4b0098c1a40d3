package ndn

import (
	"slices"
	"time"
)

// Data is a view of a Data packet.
type Data struct {
	Wire      []byte
	Name      Name
	Freshness time.Duration // 0: stale as soon as it arrives
	Content   []byte
	Signed    []byte // the bytes that the signature covers
	Signature []byte
}

// Parse makes d a view of packet.
func (d *Data) Parse(packet []byte) error {
	all, ok := whole(packet, typeData)
	if !ok {
		return ErrMalformed
	}
	typ, name, body, ok := cut(all)
	if !ok || typ != typeName || !Name(name).valid() {
		return ErrMalformed
	}
	*d = Data{}
	d.Wire, d.Name = packet, name
	// The elements after the name happen to be numbered in their proper order.
	place, informed := uint64(typeMetaInfo-1), false
	for len(body) > 0 {
		typ, value, rest, ok := cut(body)
		switch {
		case !ok:
		case typ <= place || typ > typeSignatureValue:
			ok = !critical(typ)
		case typ == typeMetaInfo:
			place, ok = typ, d.takeMetaInfo(value)
		case typ == typeContent:
			place, d.Content = typ, value
		case typ == typeSignatureInfo:
			place, informed = typ, true
		default:
			place, d.Signed, d.Signature = typ, all[:len(all)-len(body)], value
		}
		if !ok {
			return ErrMalformed
		}
		body = rest
	}
	if !informed || place != typeSignatureValue {
		return ErrMalformed
	}
	return nil
}

// takeMetaInfo lets unknown elements pass: applications may add their own here.
func (d *Data) takeMetaInfo(body []byte) bool {
	for len(body) > 0 {
		typ, value, rest, ok := cut(body)
		if ok && typ == typeFreshness {
			d.Freshness, ok = milliseconds(value)
		}
		if !ok {
			return false
		}
		body = rest
	}
	return true
}

// Signature types.
const (
	SignatureEd25519 = 5
	SignatureNull    = 200 // no signature at all
)

// Signing describes how Data is signed.
type Signing struct {
	Type uint64
	Key  Name // for the key locator; may be empty
	Size int  // bytes of signature
}

// AppendData encodes Data. It also returns the part of it that is to be signed
// and the part where the caller must put the signature.
func AppendData(dst []byte, name Name, freshness time.Duration, content []byte, how Signing) (packet, signed, signature []byte) {
	dst, start, _ := appendData(dst, name, freshness, content, 0, how)
	return dst, dst[start : len(dst)-elementSize(how.Size)], dst[len(dst)-how.Size:]
}

// AppendHollowData encodes Data that has no signature, and whose content is so many zeros. It leaves
// those out, and returns where the name starts and where they belong.
func AppendHollowData(dst []byte, name Name, freshness time.Duration, zeros int) (packet []byte, nameStart, gap int) {
	dst, start, gap := appendData(dst, name, freshness, nil, zeros, Signing{Type: SignatureNull})
	return dst, start + elementSize(len(name)) - len(name), gap
}

// appendData counts omitted bytes as part of the content. It returns where the packet's elements
// start, and where the content ends.
func appendData(dst []byte, name Name, freshness time.Duration, content []byte, omitted int, how Signing) (packet []byte, start, gap int) {
	var metaRoom, infoRoom [64]byte
	var meta []byte
	if freshness > 0 {
		meta, _ = begin(metaRoom[:0], typeMetaInfo)
		meta = finish(appendNatural(meta, typeFreshness, uint64(freshness/time.Millisecond)), 2, 0)
	}
	info, mark := begin(infoRoom[:0], typeSignatureInfo)
	info = appendNatural(info, typeSignatureType, how.Type)
	if len(how.Key) > 0 {
		var locator int
		info, locator = begin(info, typeKeyLocator)
		info = finish(appendElement(info, typeName, how.Key), locator, 0)
	}
	info = finish(info, mark, 0)

	// The length is worked out first so that the content is copied only once.
	covered := elementSize(len(name)) + len(meta) + elementSize(len(content)+omitted) + len(info)
	dst = appendHeader(dst, typeData, covered+elementSize(how.Size))
	start = len(dst)
	dst = append(appendElement(dst, typeName, name), meta...)
	dst = append(appendHeader(dst, typeContent, len(content)+omitted), content...)
	gap = len(dst)
	dst = appendHeader(append(dst, info...), typeSignatureValue, how.Size)
	return slices.Grow(dst, how.Size)[:len(dst)+how.Size], start, gap
}

// elementSize is that of an element with a one-byte type, within a packet.
func elementSize(length int) int {
	if length < 253 {
		return 2 + length
	}
	return 4 + length
}
