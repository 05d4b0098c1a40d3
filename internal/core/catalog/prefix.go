// Package catalog owns the content on offer: its names, ranks and Data packets.
package catalog

import (
	"bytes"
	"strconv"

	"ndnlab/internal/core/ndn"
)

// MapperPrefix is served by the name mapping server.
const MapperPrefix = "/ndnlab/map"

// mapperRoot is [MapperPrefix], encoded.
const mapperRoot = root + "\x08\x03map"

// AppendQuery encodes the name that asks the mapper where a content lives.
func AppendQuery(dst, content ndn.Name) ndn.Name {
	return append(append(dst, mapperRoot...), content...)
}

// CutQuery is the inverse of [AppendQuery].
func CutQuery(query ndn.Name) (content ndn.Name, ok bool) {
	return bytes.CutPrefix(query, []byte(mapperRoot))
}

// ProducerPrefix is served by producer k, counted from 0.
func ProducerPrefix(k int) string { return "/ndnlab/p" + strconv.Itoa(k) }

// ColluderPrefix is served by colluding producer k.
func ColluderPrefix(k int) string { return "/ndnlab/c" + strconv.Itoa(k) }

// Locator is where the mapper says that producer k is. Routers beyond the one
// that resolves names have a route for this, and none for the producer's prefix.
func Locator(k int) string { return "/ndnlab/site" + strconv.Itoa(k) }

// DataOverhead is roughly what a Data packet adds to its payload, in bytes.
const DataOverhead = 50
