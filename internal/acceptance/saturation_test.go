package acceptance

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheRatesThatAWarningNamesFit(t *testing.T) {
	t.Parallel()
	for experiment, keys := range map[string]int{
		"topology: {name: tree}":                              1,
		"attackers: {count: 2, kind: locality-disruption}":    2,
		"consumers: {groups: [{name: a, at: H1, rate: 900}]}": 2,
	} {
		experiment += "\nduration: 5s\nlinks: {rate: 2Mbps}"
		_, warnings := ndnlab(t, workspace(t, experiment), 0, "validate", "experiment.yaml")
		var flags []string
		for _, setting := range regexp.MustCompile(`[\w.]+\.rate=[\d.]+`).FindAllString(warnings, -1) {
			flags = append(flags, "--set", setting)
		}
		if len(flags) != 2*keys {
			t.Fatalf("want %d rates in %s", keys, warnings)
		}
		if before := run(t, "sim", experiment).row(t, "summary.csv"); before["queue_drops"] == "0" {
			t.Errorf("no queue overflows in %s", experiment)
		}
		after := run(t, "sim", experiment, flags...).row(t, "summary.csv")
		if after["queue_drops"] != "0" || strings.Contains(after["warnings"], "saturate") {
			t.Errorf("%s with %v: %v", experiment, flags, after)
		}
	}
}
