// Package meter owns the measurements taken inside nodes, and the ground truth
// that they need. No policy can reach it.
package meter

import "ndnlab/internal/pb"

// Mark is what an Interest tells the measurements, in the top bits of its Nonce. One that was
// read from a Nonce also has the other bits, which may give its epoch or its kind of attack.
type Mark uint32

const (
	// Hostile marks an attacker's Interest.
	Hostile Mark = 1 << (31 - iota)
	// Counted marks a consumer's first attempt at a request.
	Counted
	// Measured marks a first attempt that was sent after the warm-up.
	Measured
	// Follows marks an Interest whose host suspects that an earlier one for the name was lost.
	Follows

	allMarks = Hostile | Counted | Measured | Follows
)

// MarkOf reads a Nonce.
func MarkOf(nonce uint32) Mark { return Mark(nonce) }

// Echo is what Data says of the Interest that it answers: its Nonce if that has [Follows], or else nothing.
func Echo(nonce uint32) uint32 {
	if MarkOf(nonce).Has(Follows) {
		return nonce
	}
	return 0
}

// Nonce makes a Nonce out of m and random bits.
func (m Mark) Nonce(random uint32) uint32 { return uint32(m | Mark(random)&^allMarks) }

// Renewed makes a new Nonce for an Interest that a router sends again. That is no first
// attempt, but an attacker's stays an attacker's, of the same kind of attack.
func Renewed(nonce, random uint32) uint32 {
	if MarkOf(nonce).Has(Hostile) {
		return Hostile.Nonce(random&^kindMask | nonce&kindMask)
	}
	return Mark(0).Nonce(random)
}

// Has reports whether m has all the given marks.
func (m Mark) Has(marks Mark) bool { return m&marks == marks }

// kinds tells which kind of attack a hostile Interest is part of. In a run with several,
// the three bits below the marks say so. A run with one keeps them random, since fewer
// random bits make it likelier that an Interest is taken for one that has looped.
type kinds struct {
	mixed bool
	sole  pb.AttackKind
}

const (
	kindShift = 25
	kindMask  = 7 << kindShift
	// This fails to compile once the last kind no longer fits.
	_ uint = kindMask>>kindShift - uint(pb.AttackKind_ATTACK_KIND_EXTERNAL)
)

func kindsOf(plan *pb.Plan) (k kinds) {
	for i, attack := range plan.Attacks() {
		k.mixed, k.sole = k.mixed || i > 0 && attack.Kind != k.sole, attack.Kind
	}
	return k
}

func (k kinds) nonce(m Mark, kind pb.AttackKind, random uint32) uint32 {
	if k.mixed && m.Has(Hostile) {
		random = random&^kindMask | uint32(kind)<<kindShift
	}
	return m.Nonce(random)
}

func (k kinds) of(nonce uint32) pb.AttackKind {
	if k.mixed {
		return pb.AttackKind(nonce & kindMask >> kindShift)
	}
	return k.sole
}
