package experiment

import (
	"strings"
	"testing"
)

func TestACacheSizeReadsBackAsItWasGiven(t *testing.T) {
	for _, size := range []string{"0", "100", "100000000", "10%", "0.07%", "100%"} {
		text := resolve(t, mustLoad(t, "cache: {size: "+size+", overrides: [{at: R, size: "+size+"}]}"))
		if !strings.Contains(text, "  size: "+size+"\n  replacement") || !strings.Contains(text, ", size: "+size+"}") {
			t.Errorf("%s became:\n%s", size, text)
		}
	}
}

func TestABadCacheSizeOrCountIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"cache: {size: 0.1}":                          "a percentage such as 10%",
		"cache: {size: 100MB}":                        "a percentage such as 10%",
		"cache: {size: 101%}":                         "from 0 to 1",
		"cache: {size: -1%}":                          "from 0 to 1",
		"cache: {size: -1}":                           "from 0 to 100000000",
		"cache: {overrides: [{at: R, size: 1e9}]}":    "from 0 to 100000000",
		"attackers: {count: 100001}":                  "from 0 to 100000",
		"attackers: {groups: [{name: a, count: -1}]}": "from 0 to 100000",
	} {
		if _, err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
