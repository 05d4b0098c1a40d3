package plan

import (
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

func TestACacheSizeMayBeAShareOfTheContents(t *testing.T) {
	const chain = "topology: chain:2\n"
	files := []string{"four.txt", "/a\n/b\n/a\n/c\n/d\n/a\n", "attack.csv", "name\n/x\n/y\n/z\n/w\n"}
	for yaml, want := range map[string]string{
		"cache: {size: 10%}":                                       "1000 1000",
		"cache: {size: 100 %}":                                     "10000 10000",
		"cache: {size: 0%}":                                        "0 0",
		"cache: {size: 0.0001%}":                                   "1 1",
		"cache: {size: 7%}\ncatalog: {size: 110}":                  "8 8",
		"cache: {size: 7%}\ncatalog: {size: 105}":                  "7 7",
		"cache: {size: 5, overrides: [{at: R2, size: 2%}]}":        "5 200",
		"cache: {size: 1%, overrides: [{at: R2, size: 0}]}":        "100 0",
		"cache: {size: 1%, overrides: [{at: R2, admission: lcd}]}": "100 100",
		"cache: {size: 50%}\nconsumers: {trace: four.txt}":         "2 2",
		// An attacker must not be able to enlarge the cache.
		"cache: {size: 50%}\nconsumers: {trace: four.txt}\nattackers: {count: 1, trace: attack.csv}": "2 2",
	} {
		p := build(t, chain+yaml, files...).Plan
		expect(t, yaml, fmt.Sprint(node(p, "R1").Cache.Size, node(p, "R2").Cache.Size), want)
	}

	run := build(t, "cache: {size: 2%}\nattackers: {count: 1}")
	expect(t, "the first of the ranks that fill the cache", run.Plan.Attack.FirstRank, 9801)
	expect(t, "notes", strings.Join(run.Notices.Texts(notice.Note), "\n"), "cache.size: 2% of 10000 contents is 200 packets")

	b, cfg := configure(t, "cache: {size: 11%}\ncatalog: {size: 1000000000}")
	if _, err := b.Build(cfg, 1); err == nil || !strings.Contains(err.Error(), "more than the limit of 100000000 packets") {
		t.Errorf("a share past the limit: %v", err)
	}
}
