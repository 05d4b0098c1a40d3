package catalog

import (
	"encoding/binary"
	"strconv"
	"time"

	"github.com/cespare/xxhash/v2"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/policy"
)

// root is /ndnlab, encoded. Every name that ndnlab makes up starts with it.
const root = "\x08\x06ndnlab"

// Kind says who answers for an item.
type Kind uint8

// The kinds of item.
const (
	Content Kind = iota // /ndnlab/p<k>/<number>, from a producer
	Useless             // /ndnlab/c<k>/<number>, from a colluder
	Void                // /ndnlab/p<k>/x<number>, which reaches a producer and gets no answer
)

// Item is something that can be asked for. Numbers start at 1.
type Item struct {
	Kind   Kind
	Number uint64
}

// Is reports whether the item is of a kind, and is not the zero item.
func (i Item) Is(kind Kind) bool { return i.Number != 0 && i.Kind == kind }

// HasProducer reports whether Interests for the item are routed to a producer.
func (i Item) HasProducer() bool { return i.Is(Content) || i.Is(Void) }

// Catalog is what all nodes of a run agree on. It does not change.
type Catalog struct {
	size                 uint64
	producers, colluders uint64
	reshuffle            time.Duration
	reshuffleShare       float64
	regionalShare        float64

	salt, shuffleKey, regionKey uint64
}

// Seed returns the seed of a plan's random streams.
func Seed(plan *pb.Plan) random.Seed { return random.Seed{Value: plan.Seed, Repeat: plan.Repeat} }

// New derives the catalogue of a plan.
func New(plan *pb.Plan) *Catalog {
	secret := Seed(plan).Bytes("", "catalog")
	reshuffleShare := 1.0
	if c := plan.GetCatalog(); c != nil && c.ReshuffleShare != nil {
		reshuffleShare = *c.ReshuffleShare
	}
	colluders := uint64(1)
	for _, attack := range plan.Attacks() {
		colluders = max(colluders, uint64(attack.Colluders))
	}
	return &Catalog{
		size:           max(1, plan.GetCatalog().GetSize()),
		producers:      max(1, uint64(plan.GetCatalog().GetProducers())),
		colluders:      colluders,
		reshuffle:      time.Duration(plan.GetCatalog().GetReshuffleNs()),
		reshuffleShare: reshuffleShare,
		regionalShare:  plan.GetDemand().GetRegionalShare(),
		salt:           binary.BigEndian.Uint64(secret[0:]),
		shuffleKey:     binary.BigEndian.Uint64(secret[8:]),
		regionKey:      binary.BigEndian.Uint64(secret[16:]),
	}
}

// Size is the number of contents.
func (c *Catalog) Size() uint64 { return c.size }

// Key is all that a policy learns of a name.
func (c *Catalog) Key(name ndn.Name) policy.Key {
	return policy.Key(random.Mix(xxhash.Sum64(name) ^ c.salt))
}

// Owner returns the index of the producer or colluder that an item is asked of.
func (c *Catalog) Owner(item Item) uint64 {
	if item.Kind == Useless {
		return (item.Number - 1) % c.colluders
	}
	return (item.Number - 1) % c.producers
}

// AppendName encodes an item's name.
func (c *Catalog) AppendName(dst ndn.Name, item Item) ndn.Name {
	var room [24]byte
	text := append(room[:0], 'p')
	if item.Kind == Useless {
		text[0] = 'c'
	}
	dst = append(dst, root...).Append(strconv.AppendUint(text, c.Owner(item), 10))
	text = room[:0]
	if item.Kind == Void {
		text = append(text, 'x')
	}
	return dst.Append(strconv.AppendUint(text, item.Number, 10))
}

// AppendURI writes an item's name as text.
func (c *Catalog) AppendURI(dst []byte, item Item) []byte {
	var room [64]byte
	return c.AppendName(room[:0], item).AppendURI(dst)
}

// ours reports whether a name is under /ndnlab, rather than another program's.
func ours(name ndn.Name) bool { return len(name) >= len(root) && string(name[:len(root)]) == root }

// Item is the inverse of [Catalog.AppendName]. Every other name gives the zero item.
func (c *Catalog) Item(name ndn.Name) (item Item) {
	if !ours(name) {
		return Item{}
	}
	site, rest, ok := name[len(root):].Cut()
	if !ok || len(site) == 0 {
		return Item{}
	}
	number, rest, ok := rest.Cut()
	if !ok || len(number) == 0 || len(rest) > 0 {
		return Item{}
	}
	switch {
	case site[0] == 'c':
		item.Kind = Useless
	case site[0] != 'p':
		return Item{}
	case number[0] == 'x':
		item.Kind, number = Void, number[1:]
	}
	if item.Number, ok = decimal(number); !ok || item.Number == 0 || (item.Kind == Content && item.Number > c.size) {
		return Item{}
	}
	if owner, ok := decimal(site[1:]); !ok || owner != c.Owner(item) {
		return Item{}
	}
	return item
}

// decimal reads up to 19 digits with no leading zero. strconv would need a string.
func decimal(digits []byte) (n uint64, ok bool) {
	if len(digits) == 0 || len(digits) > 19 || (digits[0] == '0' && len(digits) > 1) {
		return 0, false
	}
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = n*10 + uint64(digit-'0')
	}
	return n, true
}
