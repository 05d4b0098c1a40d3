package plan

import (
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

func TestAdvice(t *testing.T) {
	const chain = "topology: chain:3\n"
	for yaml, want := range map[string]string{
		"attackers: {count: 1, ranks: [1, 100]}":                                                            "100% of the attackers' requests are for the 100 contents",
		"attackers: {count: 1, ranks: [51, 150]}":                                                           "50% of the attackers' requests",
		"attackers: {count: 1}\ncatalog: {size: 80}":                                                        "100% of the attackers' requests are for the 80 contents",
		"attackers: {count: 1, ranks: [101, 200]}":                                                          "",
		"attackers: {count: 1, kind: locality-disruption}":                                                  "",
		"attackers: {count: 1, kind: colluding}":                                                            "",
		"cache: {admission: {name: ifdd, window: 20s}}":                                                     "ifdd admits everything",
		"cache: {admission: {name: ifdd, window: 5s}}":                                                      "",
		"cache: {size: 0, overrides: [{at: R, replacement: fifo}]}":                                         "cache.overrides.0 has no effect",
		"cache: {size: 0, overrides: [{at: R, replacement: fifo}, {at: R, size: 1}]}":                       "",
		"duration: 90s\nattackers: {count: 1, start: 40s}\ncache: {admission: cppc}":                        "",
		"duration: 90s\nattackers: {count: 1, start: 40s}\ncache: {admission: {name: cppc, fit: per-name}}": "cppc takes the first 60s",
		"cache: {admission: cppc}":                                                                          "cppc flags nothing before 40s",
		"duration: 40s\nattackers: {count: 1, start: 30s}\ncache: {admission: cppc}":                        "cppc flags nothing before 40s",
		chain + "cache: {admission: probcache, overrides: [{at: R1, size: 5}]}":                             "probcache takes all caches",
		chain + "cache: {admission: probcache, overrides: [{at: R1, size: 0}]}":                             "",
	} {
		if got := strings.Join(build(t, yaml).Notices.Texts(notice.Warning), "\n"); !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", yaml, got, want)
		}
	}
}
