package suggest

import (
	"strconv"
	"strings"
	"testing"
)

func TestOnlyWhatIsCloseIsSuggested(t *testing.T) {
	valid := []string{"lru", "fifo", "random", "quickstart", "R1", "r", "hit_ratio"}
	list := "choose from: " + strings.Join(valid, ", ")
	for wrong, meant := range map[string]string{
		"lur": "lru", "LRU": "lru", "lru-k": "lru", "ffo": "fifo", "rnadon": "", "radnom": "random", "quick": "quickstart",
		"R2": "R1", "hitratio": "hit_ratio", "belady": "", "arc": "", "clock": "", "x": "", "": "", "tinylfu": "",
	} {
		want := list
		if meant != "" {
			want = "did you mean " + strconv.Quote(meant) + "? (" + list + ")"
		}
		if got := Hint(wrong, valid); got != want {
			t.Errorf("%q: got %s", wrong, got)
		}
		if got := Nearest(wrong, valid); strings.Contains(got, "did you mean") != (meant != "") {
			t.Errorf("%q without the list: got %s", wrong, got)
		}
	}
}

func TestALongListIsCutShort(t *testing.T) {
	var valid []string
	for i := range 25 {
		valid = append(valid, "gw-"+strconv.Itoa(i))
	}
	if got := Hint("Oslo", valid); !strings.HasPrefix(got, "choose from: gw-0, ") || !strings.HasSuffix(got, "gw-19 and 5 more") {
		t.Errorf("got %s", got)
	}
	if got := Hint("gw24", valid); got != `did you mean "gw-24"?` {
		t.Errorf("got %s", got)
	}
}
