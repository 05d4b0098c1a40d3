package leaderboard

import (
	"strings"
	"testing"
)

// markup is a user's text that would run if it were not escaped.
const markup = `</text><img src=x onerror=alert(1)>&`

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, w := range words {
		if !strings.Contains(text, w) {
			t.Errorf("%q is missing from %.200q", w, text)
		}
	}
}
