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
		"links.overrides":         {"Link overrides", "link overrides"},
		// Through an item of a list.
		"forwarding.overrides.0":       {"Forwarding override 0", "forwarding override 0"},
		"links.overrides.1.queue":      {"Link queue of override 1 (packets)", "link queue of override 1"},
		"consumers.groups.slow.zipf.s": {"Zipf exponent s of group slow", "Zipf exponent s of group slow"},
		"attackers.groups.bots.rate":   {"Attack rate of group bots (Interests/s)", "attack rate of group bots"},
		"events.0.at":                  {"Time of event 0", "time of event 0"},
		"attackers.at":                 {"Attacker placement", "attacker placement"},
		"topology.depth":               {"Topology depth", "topology depth"},
	} {
		if got := [2]string{TitleOf(key), NounOf(key)}; got != want {
			t.Errorf("%s: got %q, want %q", key, got, want)
		}
	}
	for _, key := range []string{"", "of.a.later_release"} {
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
