package experiment

import (
	"strings"
	"testing"
)

// A key that someone adds without a thought of real forwarders must not be ignored by them.
func TestARealForwarderRefusesAnUnmarkedKey(t *testing.T) {
	type override struct {
		At    Selector `key:"at"`
		Burst *int     `key:"burst"`
		Pace  *int     `key:"pace"`
	}
	type section struct {
		Marked int `key:"marked" real:"true"`
		Burst  int `key:"burst"`
	}
	defaults := section{Burst: 4}
	for _, c := range []struct {
		section   section
		overrides []override
		want      string
	}{
		{section{Marked: 1, Burst: 4}, nil, ""},
		{section{Burst: 5}, nil, "toy.burst"},
		{section{Burst: 0}, nil, "toy.burst"},
		{section{Burst: 5}, []override{{Burst: new(4)}}, ""},
		{defaults, []override{{Burst: new(0)}}, "toy.overrides.0.burst"},
		{defaults, []override{{}, {Pace: new(1)}}, "toy.overrides.1.pace"},
		{defaults, []override{{Pace: new(1)}, {Pace: new(0)}}, ""},
		{defaults, []override{{}, {}, {Pace: new(1)}}, ""}, // for other routers
	} {
		if got, _ := unsupported("toy", c.section, defaults, c.overrides, []string{"toy.overrides.0", "toy.overrides.1"}); got != c.want {
			t.Errorf("%+v: got %q, want %q", c, got, c.want)
		}
	}
}

func TestARefusalSaysWhatTheForwarderLacks(t *testing.T) {
	for text, want := range map[string]string{
		"forwarding: {pit_limit: 5}":                    ":1: forwarding.pit_limit: R runs nfd, which has no limit on its PIT; remove the key",
		"forwarding: {face_check: true}":                ":1: forwarding.face_check: R runs nfd, which takes Data from any face",
		"forwarding: {overrides: [{at: R, forge: 1%}]}": ":1: forwarding.overrides.0.forge: R runs nfd, which cannot forge",
		"forwarding: {pit_limit: 0, aggregation: nfd, routes: multipath, strategy: random}\ncache: {size: 5, admission: never}": "",
	} {
		err := mustLoad(t, text).Cells[0].Config.CheckRealRouter("R", "nfd", []string{"forwarding.overrides.0"})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
