package catalog

import (
	"math/bits"
	"time"

	"ndnlab/internal/random"
	"ndnlab/policy"
)

// Epoch counts the reshuffles up to a time. In epoch 0, content k has rank k.
func (c *Catalog) Epoch(now time.Duration) int {
	if c.reshuffle == 0 {
		return 0
	}
	return int(now / c.reshuffle)
}

// ContentAt returns the content that holds a rank during an epoch.
func (c *Catalog) ContentAt(rank uint64, epoch int) Item {
	if epoch > 0 {
		rank = c.permutation(c.shuffleKey, epoch).forward(rank)
	}
	return Item{Content, rank}
}

// Rank is the inverse of [Catalog.ContentAt].
func (c *Catalog) Rank(content Item, epoch int) uint64 {
	if epoch <= 0 {
		return content.Number
	}
	return c.permutation(c.shuffleKey, epoch).backward(content.Number)
}

// Top returns the keys of the n best ranks of an epoch, best first.
func (c *Catalog) Top(epoch, n int) []policy.Key {
	keys := make([]policy.Key, min(uint64(n), c.size))
	var name []byte
	for i := range keys {
		name = c.AppendName(name[:0], c.ContentAt(uint64(i+1), epoch))
		keys[i] = c.Key(name)
	}
	return keys
}

// Regional turns a rank in a region's own taste into the common rank. The same
// share of the ranks is regional everywhere; each region permutes those its own way.
func (c *Catalog) Regional(rank uint64, region int) uint64 {
	if !c.isRegional(rank) {
		return rank
	}
	p := c.permutation(c.regionKey, region)
	for rank = p.forward(rank); !c.isRegional(rank); {
		rank = p.forward(rank)
	}
	return rank
}

func (c *Catalog) isRegional(rank uint64) bool {
	return c.regionalShare > 0 && float64(random.Mix(rank^c.regionKey)>>11)/(1<<53) < c.regionalShare
}

// permutation shuffles 1..size in no memory: a Feistel network over the next
// power of four, applied again until the result is in range.
type permutation struct {
	size, key uint64
	half      int // bits
}

const rounds = 6

func (c *Catalog) permutation(key uint64, variant int) permutation {
	return permutation{c.size, random.Mix(key + uint64(variant)), (bits.Len64(c.size-1) + 1) / 2}
}

func (p permutation) scramble(half, round uint64) uint64 {
	return random.Mix(half^p.key+round<<40) & (1<<p.half - 1)
}

func (p permutation) forward(n uint64) uint64 {
	for n--; ; {
		left, right := n>>p.half, n&(1<<p.half-1)
		for round := range uint64(rounds) {
			left, right = right, left^p.scramble(right, round)
		}
		if n = left<<p.half | right; n < p.size {
			return n + 1
		}
	}
}

func (p permutation) backward(n uint64) uint64 {
	for n--; ; {
		left, right := n>>p.half, n&(1<<p.half-1)
		for round := range uint64(rounds) {
			left, right = right^p.scramble(left, rounds-1-round), left
		}
		if n = left<<p.half | right; n < p.size {
			return n + 1
		}
	}
}
