package random

import "testing"

func TestAStreamIgnoresTheUnicodeFormOfItsNames(t *testing.T) {
	draw := func(owner, purpose string) uint64 { return Seed{Value: 1}.Stream(owner, purpose).Uint64() }
	const composed, decomposed = "Caf\u00e9", "Cafe\u0301"
	if draw(composed, "loss") != draw(decomposed, "loss") || draw("", composed) != draw("", decomposed) {
		t.Error("one name gives two streams")
	}
	if draw(composed, "loss") == draw("Cafe", "loss") {
		t.Error("two names give one stream")
	}
}
