package experiment

import "testing"

func TestKeysHaveTitlesAndNouns(t *testing.T) {
	for key, want := range map[string][2]string{
		"links.queue":                   {"Link queue (packets)", "link queue"},
		"attackers.count":               {"Attackers", "number of attackers"},
		"forwarding.pit_limit":          {"PIT limit", "PIT limit"},
		"consumers.zipf.s":              {"Zipf exponent s", "Zipf exponent s"},
		"attackers.zipf.s":              {"Attack Zipf exponent s", "attack Zipf exponent s"},
		"cache.replacement.list_factor": {"List factor", "list factor"},
		"forwarding.overrides.1.guard":  {"Guard at some routers", "guard at some routers"},
		// Without a tag.
		"time_scale":              {"Time scale", "time scale"},
		"catalog.reshuffle_share": {"Catalog reshuffle share", "catalog reshuffle share"},
		"topology.depth":          {"Topology depth", "topology depth"},
	} {
		if got := [2]string{TitleOf(key), NounOf(key)}; got != want {
			t.Errorf("%s: got %q, want %q", key, got, want)
		}
	}
	for _, key := range []string{"", "of.a.later_release", "forwarding.overrides.0", "links.overrides.1.rate", "consumers.groups.slow.zipf.s"} {
		if TitleOf(key) != key || NounOf(key) != key {
			t.Errorf("%q became %q and %q", key, TitleOf(key), NounOf(key))
		}
	}
}

func TestPolicyKeysAreToldFromTheScenario(t *testing.T) {
	for key, want := range map[string]bool{
		"cache": true, "cache.admission": true, "cache.replacement.beta": true, "forwarding.overrides.0.guard": true, "controller.window": true,
		"cache.size": false, "forwarding": false, "forwarding.overrides.0.forge": false, "attackers.kind": false, "unknown": false,
	} {
		if IsPolicyKey(key) != want {
			t.Errorf("%s: want %v", key, want)
		}
	}
}
