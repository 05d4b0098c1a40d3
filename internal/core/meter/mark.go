// Package meter owns the measurements taken inside nodes, and the ground truth
// that they need. No policy can reach it.
package meter

// Mark is what an Interest tells the measurements, in the top bits of its Nonce.
type Mark uint32

const (
	// Hostile marks an attacker's Interest.
	Hostile Mark = 1 << (31 - iota)
	// Counted marks a consumer's first attempt at a request.
	Counted
	// Measured marks a first attempt that was sent after the warm-up.
	Measured
	// OddEpoch tells the ranking that the Interest was drawn from, which may have
	// been reshuffled while it travelled.
	OddEpoch

	allMarks = Hostile | Counted | Measured | OddEpoch
)

// MarkOf reads a Nonce.
func MarkOf(nonce uint32) Mark { return Mark(nonce) & allMarks }

// Nonce makes a Nonce out of m and random bits.
func (m Mark) Nonce(random uint32) uint32 { return uint32(m | Mark(random)&^allMarks) }

// Has reports whether m has all the given marks.
func (m Mark) Has(marks Mark) bool { return m&marks == marks }
