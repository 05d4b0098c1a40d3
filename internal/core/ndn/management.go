package ndn

import (
	"encoding/binary"
	"time"
)

// The elements of NFD's management protocol, which ndnd speaks too.
const (
	typeResponse    = 101
	typeStatusCode  = 102
	typeStatusText  = 103
	typeArguments   = 104
	typeFaceID      = 105
	typeCost        = 106
	typeStrategy    = 107
	typeFlags       = 108
	typeMask        = 112
	typeURI         = 114
	typeCacheInfo   = 128
	typeCacheHits   = 129
	typeCapacity    = 131
	typePersistency = 133
	typeCacheSize   = 135
	typeMTU         = 137

	permanent = 2 // a face that outlives silence and socket errors
	admitFlag = 1
)

const managementPrefix = "\x08\x09localhost\x08\x03nfd"

// commandLifetime allows for a host that is starting many forwarders.
const commandLifetime = time.Minute

// Command is the name of a request to a forwarder's management.
type Command Name

func command(module, verb string, arguments []byte) Command {
	name := Name(managementPrefix).Append([]byte(module)).Append([]byte(verb))
	return Command(name.Append(appendElement(nil, typeArguments, arguments)))
}

// CreateFace asks for a lasting face that carries whole packets. The [Response] has its number.
func CreateFace(uri string) Command {
	arguments := appendNatural(appendElement(nil, typeURI, []byte(uri)), typePersistency, permanent)
	return command("faces", "create", appendNatural(arguments, typeMTU, MaxPacket))
}

// AddNextHop adds a face to the route of a prefix, or changes its cost.
func AddNextHop(prefix Name, face, cost uint64) Command {
	return command("fib", "add-nexthop", appendNatural(nextHop(prefix, face), typeCost, cost))
}

// RemoveNextHop undoes [AddNextHop].
func RemoveNextHop(prefix Name, face uint64) Command {
	return command("fib", "remove-nexthop", nextHop(prefix, face))
}

func nextHop(prefix Name, face uint64) []byte {
	return appendNatural(appendElement(nil, typeName, prefix), typeFaceID, face)
}

// SetStrategy chooses the strategy of all names. The [Response] has its full name, with the version.
func SetStrategy(strategy Name) Command {
	return command("strategy-choice", "set", appendElement(appendElement(nil, typeName, nil), typeStrategy, appendElement(nil, typeName, strategy)))
}

// StrategyName is the name of a strategy, without its version.
func StrategyName(strategy string) Name {
	return Name(managementPrefix).Append([]byte("strategy")).Append([]byte(strategy))
}

// ConfigureCache sets the packets that the cache holds, and whether Data may enter it.
func ConfigureCache(capacity uint64, admit bool) Command {
	var flags uint64
	if admit {
		flags = admitFlag
	}
	return command("cs", "config", appendNatural(appendNatural(appendNatural(nil, typeCapacity, capacity), typeFlags, flags), typeMask, admitFlag))
}

// EraseLocalhost drops the answers to commands from the cache.
func EraseLocalhost() Command {
	return command("cs", "erase", appendElement(nil, typeName, Name(nil).Append([]byte("localhost"))))
}

// Append encodes the command, unsigned. The serial number keeps an earlier response from passing for its own.
func (c Command) Append(dst []byte, serial uint32) []byte {
	name := append(Name(nil), c...).Append(binary.BigEndian.AppendUint32(nil, serial))
	return AppendInterest(dst, name, serial, commandLifetime, true)
}

// AppendCacheQuery encodes the Interest whose answer is a [CacheInfo].
func AppendCacheQuery(dst []byte, nonce uint32) []byte {
	dst, mark := begin(dst, typeInterest)
	dst = appendElement(dst, typeName, Name(managementPrefix).Append([]byte("cs")).Append([]byte("info")))
	dst = appendNonce(append(dst, typeCanBePrefix, 0, typeMustBeFresh, 0), nonce)
	return finish(appendNatural(dst, typeLifetime, uint64(commandLifetime/time.Millisecond)), mark, 0)
}

// AppendCacheProbe encodes an Interest that only the next router's cache can answer.
func AppendCacheProbe(dst []byte, name Name, nonce uint32) []byte {
	dst, mark := begin(dst, typeInterest)
	dst = appendNonce(appendElement(dst, typeName, name), nonce)
	return finish(append(appendNatural(dst, typeLifetime, 1), typeHopLimit, 1, 1), mark, 0)
}

// Response is a view of the content that answers a [Command].
type Response struct {
	Code     uint64 // as in HTTP
	Text     string
	Face     uint64
	Strategy Name
}

// Parse makes r a view of content.
func (r *Response) Parse(content []byte) error {
	body, ok := whole(content, typeResponse)
	code, hasCode := natural(find(body, typeStatusCode))
	if !ok || !hasCode {
		return ErrMalformed
	}
	arguments := find(body, typeArguments)
	*r = Response{Code: code, Text: string(find(body, typeStatusText)), Strategy: find(find(arguments, typeStrategy), typeName)}
	r.Face, _ = natural(find(arguments, typeFaceID))
	return nil
}

// CacheInfo is what a forwarder says of its cache.
type CacheInfo struct{ Entries, Hits uint64 }

// Parse reads the content that answers [AppendCacheQuery].
func (c *CacheInfo) Parse(content []byte) error {
	body := find(content, typeCacheInfo)
	var hasEntries, hasHits bool
	c.Entries, hasEntries = natural(find(body, typeCacheSize))
	if c.Hits, hasHits = natural(find(body, typeCacheHits)); !hasEntries || !hasHits {
		return ErrMalformed
	}
	return nil
}

// find returns the value of the first element of a type, or nil.
func find(elements []byte, want uint64) []byte {
	for typ, value, rest, ok := cut(elements); ok; typ, value, rest, ok = cut(rest) {
		if typ == want {
			return value
		}
	}
	return nil
}

// SplitStream is a bufio.SplitFunc for a stream of frames, such as a TCP face.
func SplitStream(stream []byte, _ bool) (advance int, frame []byte, err error) {
	_, _, rest, ok := cut(stream)
	if !ok {
		return 0, nil, nil // the reader's limit on a frame ends the wait for a malformed one
	}
	return len(stream) - len(rest), stream[:len(stream)-len(rest)], nil
}
