package version

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestDescribe(t *testing.T) {
	checkout := &debug.BuildInfo{
		Main: debug.Module{Version: "(devel)"},
		Settings: []debug.BuildSetting{
			{Key: "vcs.revision", Value: "0123456789abcdef0123"},
			{Key: "vcs.modified", Value: "true"},
		},
	}
	installed := &debug.BuildInfo{Main: debug.Module{Version: "v1.0.0"}}
	for want, got := range map[string]Build{
		"devel (0123456789ab, modified, go": describe(checkout, ""),
		"v1.0.0 (go":                        describe(installed, ""),
		"v2.0.0 (go":                        describe(installed, "v2.0.0"),
	} {
		if !strings.HasPrefix(got.String(), want) {
			t.Errorf("got %q, want it to start with %q", got, want)
		}
	}
}

func TestACopyNamesTheNdnlabThatItCameFrom(t *testing.T) {
	const commit = "0123456789abcdef0123"
	for want, b := range map[string]Build{
		`"v1.0.0"`:                         {Module: "ndnlab", Version: "v1.0.0"},
		`"devel (0123456789ab, modified)"`: {Module: "ndnlab", Version: "devel", Commit: commit, Modified: true},
		`"v2.0.0"`:                         {Module: "mine", Version: "v9.0.0", Commit: commit, CopiedFrom: "v2.0.0"},
		`"devel"`:                          {Module: "mine", Version: "v9.0.0", Commit: commit},
	} {
		if got := string(b.Origin()); !strings.HasSuffix(got, "const copiedFrom = "+want+"\n") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
