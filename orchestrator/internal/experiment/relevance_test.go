package experiment

import (
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

func TestAKeyThatDoesNothingGetsAWarning(t *testing.T) {
	for _, c := range []struct{ key, idle, remedy string }{
		{"consumers.retries", "links: {loss: 5%}\nsweep: {consumers.retries: [0, 10]}", "producers.forge=1%"},
		{"consumers.retries", "sweep: {consumers: [{retries: 0}, {retries: 3}]}", "attackers={count: 1, kind: local-poisoning}"},
		{"consumers.retries", "consumers: {retries: 1}\nforwarding: {overrides: [{at: R, forge: 0}]}", "forwarding.overrides.0.forge=1%"},
		{"forwarding.strategy", "forwarding: {strategy: random}", "sweep.forwarding.routes=[shortest, multipath]"},
		{"forwarding.strategy", "forwarding: {overrides: [{at: R, strategy: multicast}]}", "forwarding.routes=multipath"},
		{"forwarding.routes", "forwarding: {routes: multipath}", "consumers.groups=[{name: a, at: H1, retransmit: 1}]"},
		{"forwarding.routes", "forwarding: {routes: multipath}", "sweep.forwarding.strategy=[best-route, random]"},
		{"the strategy detour", "forwarding: {routes: multipath, strategy: detour}", "forwarding.overrides=[{at: R, forge: 1}]"},
		{"consumers.zipf.q", "consumers: {zipf: {s: 0, q: 5}}", "consumers.zipf.s=1"},
		{"consumers.zipf", "consumers: {trace: requests.csv, zipf: {s: 1}}", "consumers.trace=null"},
		{"consumers.regions.count", "consumers: {regions: {count: 2}}", "consumers.regions.share=10%"},
		{"consumers.regions.share", "consumers: {regions: {share: 10%}}", "consumers.regions.count=2"},
		{"cache.replacement", "cache: {admission: never, replacement: arc}", "cache.overrides=[{at: R, admission: lcd}]"},
		{"attackers", "attackers: {rate: 2000}", "attackers.count=1"},
		{"attackers.colluders", "attackers: {count: 1, colluders: 2}", "attackers.kind=colluding"},
		{"catalog.freshness", "sweep: {catalog.freshness: [0s, 20s]}", "duration=21s"},
		{"catalog.reshuffle", "catalog: {reshuffle: 1min}", "duration=2min"},
		{"forwarding.face_check", "sweep: {forwarding.face_check: [false, true]}", "attackers={count: 1, kind: local-poisoning}"},
		{"cache.replacement", "cache: {size: 0, replacement: arc}", "cache.overrides=[{at: R, size: 5}]"},
		{"cache.verification", "cache: {size: 0, verification: always}", "sweep.cache.size=[0, 5]"},
	} {
		if got := mustLoad(t, c.idle).Notices.Texts(notice.Warning); len(got) != 1 || !strings.HasPrefix(got[0], c.key+" has no effect, since ") {
			t.Errorf("%s: got %q", c.idle, got)
		}
		if got := mustLoad(t, c.idle, c.remedy).Notices.Texts(notice.Warning); len(got) > 0 {
			t.Errorf("%s with %s: got %q", c.idle, c.remedy, got)
		}
	}
}

func TestADescriptionIsMarkedOnceItMayNotApply(t *testing.T) {
	const file = "description: On one router"
	for want, sets := range map[string][]string{
		"On one router": {"seed=2", "repeats=3", "duration=5s", "sweep.seed=[1, 2]"},
		"Mine":          {"topology=advanced", "description=Mine"},
		"Changed with --set (cache.size, topology), so this may no longer apply: On one router": {"topology=advanced", "cache.size=1", "cache.size=2"},
	} {
		same(t, mustLoad(t, file, sets...).Description, want)
	}
	same(t, mustLoad(t, "", "topology=advanced").Description, "")
}

func TestASetOutlivesTheSweepThatItWentInto(t *testing.T) {
	const file = "attackers: {count: 1, start: 5s}\nsweep: {attackers: [{rate: 1}, {start: 9s}]}"
	for _, later := range []string{"sweep.attackers=[{kind: colluding}]", "sweep.attackers=null", "sweep={}"} {
		same(t, mustLoad(t, file, "attackers.start=0s", later).Cells[0].Config.Attackers.Start, 0)
	}
}
