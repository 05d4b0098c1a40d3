package meter

import (
	"fmt"
	"testing"
	"time"
)

func TestASpellEndsAfterASecondOfSilence(t *testing.T) {
	var s Spells
	for _, ms := range []int{500, 900, 1900, 2901, 5000, 5001} {
		at := time.Duration(ms) * time.Millisecond
		s.Add(at, at)
	}
	got := ""
	for _, spell := range s.List {
		got += fmt.Sprintf("%d-%d ", spell.StartNs/1e6, spell.EndNs/1e6)
	}
	if want := "500-1900 2901-2901 5000-5001 "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTooManySpellsKeepTheLongSilences(t *testing.T) {
	var s Spells
	// Bursts 100 s apart, each of three Interests 3 s apart.
	for i := range 3 * MaxSpells {
		at := time.Duration(i/3*100+i%3*3) * time.Second
		s.Add(at, at)
	}
	if len(s.List) != MaxSpells {
		t.Fatalf("%d spells", len(s.List))
	}
	for i, spell := range s.List {
		if start := int64(i) * 100e9; spell.StartNs != start || spell.EndNs != start+6e9 {
			t.Fatalf("spell %d is %v", i, spell)
		}
	}
}
