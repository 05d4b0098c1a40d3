package resultset

import (
	"strings"
	"testing"
)

func TestSweptValuesAreOrderedByQuantity(t *testing.T) {
	for given, want := range map[string]string{
		"100 20 3": "3 20 100", "1s 20ms 0": "0 20ms 1s", "1Gbps 50Mbps": "50Mbps 1Gbps", "10% 0 5%": "0 5% 10%",
		"10% 3": "10% 3", "lru arc": "lru arc",
	} {
		k := Key{Values: strings.Fields(given)}
		if k.order(); strings.Join(k.Values, " ") != want || k.Continuous() != (given != want) {
			t.Errorf("%s: got %v at %v", given, k.Values, k.Numbers)
		}
	}
}

func TestASizeInPerCentIsNotTitledAsPackets(t *testing.T) {
	for values, want := range map[string]string{"10 20": "Cache size (packets)", "1% 10%": "Cache size", "10 10%": "Cache size"} {
		if got := (&Key{Name: "cache.size", Values: strings.Fields(values)}).Title(); got != want {
			t.Errorf("%s: got %q, want %q", values, got, want)
		}
	}
}

func TestForwardingKeysHaveTitles(t *testing.T) {
	for key, want := range map[string]string{
		"forwarding.guard": "Guard", "forwarding.strategy.avoid": "Avoid", "forwarding.overrides.1.guard": "Guard at some routers",
		"forwarding.overrides.0.forge": "Forged share at some routers", "forwarding.overrides.0": "Forwarding override 0",
	} {
		if got := TitleOf(key); got != want {
			t.Errorf("%s: got %q, want %q", key, got, want)
		}
	}
}
