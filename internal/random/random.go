// Package random owns the seeded streams that make a run repeatable.
package random

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"golang.org/x/text/unicode/norm"
)

// Seed identifies one repeat of an experiment.
type Seed struct {
	Value  uint64
	Repeat uint32
}

// Bytes derives 32 bytes that only this seed, owner and purpose give. The owner
// is a node's name, or empty for the whole network. It makes no difference whether
// an accented letter is saved as one code point or two.
func (s Seed) Bytes(owner, purpose string) [32]byte {
	return sha256.Sum256(fmt.Appendf(nil, "%d %d %q %q", s.Value, s.Repeat, norm.NFC.String(owner), norm.NFC.String(purpose)))
}

// Stream returns the random stream of one owner and purpose. Drawing from one
// stream never shifts another, so every policy in a sweep faces the same requests.
func (s Seed) Stream(owner, purpose string) *rand.Rand {
	b := s.Bytes(owner, purpose)
	// Side by side, the two take one miss in the processor's cache.
	stream := new(struct {
		rand  rand.Rand
		state rand.PCG
	})
	stream.state.Seed(binary.BigEndian.Uint64(b[:]), binary.BigEndian.Uint64(b[8:]))
	stream.rand = *rand.New(&stream.state)
	return &stream.rand
}

// Mix scrambles x one-to-one, with SplitMix64's finaliser.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
