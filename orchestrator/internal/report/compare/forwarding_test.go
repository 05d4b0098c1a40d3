package compare

import (
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/resultset"
)

func TestFullSatisfactionIsPrintedWhereItIsAFinding(t *testing.T) {
	t.Parallel()
	const head = "run,repeat,status,hit_ratio,pollution,rtt_mean_ms,satisfaction,guard_drops,retransmissions\n1,1,ok,0.1,,40,1,"
	for _, c := range []struct {
		counts, attack string
		shown          bool
	}{
		{"0,0", "colluding", false},
		{"0,0", "interest-flooding", true},
		{"9,0", "colluding", true},
		{"0,9", "colluding", true},
	} {
		dir := testenv.Folder(t, "summary.csv", head+c.counts, "events.csv", "run,repeat,kind,start_s,end_s,label\n1,1,attack,0,5,"+c.attack)
		digest, err := compare(t, filepath.Join(t.TempDir(), "out"), resultset.Choice{}, "a="+dir, "b="+testenv.Folder(t, "summary.csv", head+"0,0"))
		check(t, err)
		if shown := strings.Contains(strings.Join(digest.Means[0], ","), "satisfied"); shown != c.shown {
			t.Errorf("%v: compare prints %q", c, digest.Means[0])
		}
	}
}

func TestASetFromBeforeStrategiesHasTheDefaultOnes(t *testing.T) {
	const now = "consumers: {retransmit: 0}\nforwarding: {aggregation: strict, routes: shortest, strategy: best-route, guard: "
	old := setOf(t, "forwarding: {aggregation: strict}", "", "1,ok,10")
	rows, _ := differences(t, "differs_in", old, setOf(t, now+"none}", "", "1,ok,10"), setOf(t, now+"pushback}", "", "1,ok,10"))
	expectRows(t, rows, "", "forwarding.guard: none → pushback")
}
