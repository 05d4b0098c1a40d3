package notice

import (
	"fmt"
	"slices"
	"testing"
)

func TestVariationsDoNotCrowdOutAnotherWarning(t *testing.T) {
	var l List
	for i := range 52 { // each twice
		l.Warn("%d links may saturate", i/2)
	}
	l.Warn("%d links may be idle", 1) // most of its words are theirs
	l.Note("%d links may saturate", 1)
	got := l.Digest().Texts(Warning)
	if len(got) != 11 || got[1] != "1 links may be idle" || got[10] != "17 more warnings like these are not shown" {
		t.Errorf("got %q", got)
	}
	if got := l.Digest().Texts(Note); !slices.Equal(got, []string{"1 links may saturate"}) {
		t.Errorf("got the notes %q", got)
	}
}

func TestValuesDoNotMakeAnotherKind(t *testing.T) {
	var l List
	for letter := 'a'; letter <= 'k'; letter++ {
		l.Note("%s", fmt.Sprintf("%c %[1]c%[1]c %[1]c%[1]c%[1]c", letter))
	}
	if got := l.Digest().Texts(Note); len(got) != 11 || got[10] != "1 more note like these is not shown" {
		t.Errorf("got %q", got)
	}
}

func TestEveryIgnoredKeyIsShown(t *testing.T) {
	var l List
	var want []string
	for letter := 'a'; letter < 'm'; letter++ {
		l.NoEffect(string(letter), "%s is 0", "size")
		want = append(want, string(letter)+" has no effect, since size is 0")
	}
	if got := l.Digest().Texts(Warning); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestRenamingAFileLeavesOtherTextAlone(t *testing.T) {
	var l List
	l.Warn("%s is not %s, at 100%% of %v", "/in/t.csv", "/in/t.csv.gz", []int{1})
	l = l.About("/in/t.csv")
	if got := l.Renamed("/in/t.csv", "t.csv")[0].String(); got != "t.csv: t.csv is not /in/t.csv.gz, at 100% of [1]" {
		t.Errorf("got %q", got)
	}
	if got := l[0].String(); got != "/in/t.csv: /in/t.csv is not /in/t.csv.gz, at 100% of [1]" {
		t.Errorf("the original became %q", got)
	}
}
