package experiment

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestRefusalsGiveThePlaceAndTheRemedy(t *testing.T) {
	cases, err := os.ReadFile("testdata/refusals.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range strings.Split(strings.TrimSpace(string(cases)), "\n\n")[1:] {
		input, want, _ := strings.Cut(c, "\n=> ")
		parts := strings.Split("\n"+input, "\n--set ")
		_, err := loadText(t, strings.TrimPrefix(parts[0], "\n")+"\n", parts[1:]...)
		if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*")).MatchString(fmt.Sprint(err)) {
			t.Errorf("%s\n got: %v\nwant: %s", input, err, want)
		}
	}
}

func TestAnAttacksTimesAreRefusedOnlyIfItHasHosts(t *testing.T) {
	for _, c := range []struct{ key, setting, mended, want string }{
		{"rotate", "rotate: 500us", "rotate: 1s", "is too often"},
		{"pulse.period", "pulse: {period: 500us}", "pulse: {period: 1s}", "is too often"},
		{"lifetime", "lifetime: 1500us", "lifetime: 1s", "packets carry it in whole milliseconds"},
	} {
		for text, blamed := range map[string]string{
			"{SETTING}":                                        "",
			"{SETTING, count: 0}":                              "",
			"{SETTING, count: 1}":                              "attackers",
			"{groups: [{name: a, count: 0, SETTING}]}":         "",
			"{groups: [{name: a, count: 1, SETTING}]}":         "attackers.groups.0",
			"{SETTING, groups: [{name: a, count: 1, MENDED}]}": "",
			"{SETTING, groups: [{name: a, count: 1}]}":         "attackers.groups.0",
		} {
			text = "attackers: " + strings.NewReplacer("SETTING", c.setting, "MENDED", c.mended).Replace(text)
			_, err := loadText(t, text)
			if blamed == "" && err != nil || blamed != "" && !strings.Contains(fmt.Sprint(err), blamed+"."+c.key+": "+c.want) {
				t.Errorf("%s: got %v, want %q to be blamed", text, err, blamed)
			}
		}
	}
}

// oversized maps inputs that would be costly to a part of their refusal.
func oversized() map[string]string {
	numbers := func(n int) string {
		var items []string
		for i := range n {
			items = append(items, fmt.Sprint(i+1))
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	bomb := "a0: &a0 [x, x]\n"
	for i := range 12 {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i+1, i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 9))
	}
	return map[string]string{
		bomb: "limit of 200000 values",
		"a: &a " + strings.Repeat("x", 100_000) + "\nb: [" + strings.Repeat("*a,", 10_000) + "]": "limit of 200000 values",
		"a: &a [*a]":                                       "limit of 32 levels",
		"a: &a {<<: *a}":                                   "limit of 32 levels",
		"a: " + strings.Repeat("[", 500_000):               "nested too deeply",
		strings.Repeat("- ", 100) + "x":                    "limit of 32 levels",
		"repeats: 1e5\nsweep: {seed: " + numbers(11) + "}": "1100000 runs",
		fmt.Sprintf("sweep: {seed: %s, cache.size: %[1]s, catalog.size: %[1]s}", numbers(1000)): "1000000000 cells",
		fmt.Sprintf("consumers: {at: %s}\nsweep: {seed: %[1]s}", numbers(2000)):                 "limit of 2000000 values",
	}
}

func TestOversizedInputIsRefusedInBoundedMemory(t *testing.T) {
	for text, want := range oversized() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := loadText(t, text)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !strings.Contains(fmt.Sprint(err), want) || allocated > 100<<20 {
			t.Errorf("%.30q: got %.200v after allocating %d bytes; want %s", text, err, allocated, want)
		}
	}
}

func BenchmarkRefuseOversized(b *testing.B) {
	inputs := oversized()
	for b.Loop() {
		for text := range inputs {
			if _, err := loadText(b, text); err == nil {
				b.Fatal("accepted")
			}
		}
	}
}
