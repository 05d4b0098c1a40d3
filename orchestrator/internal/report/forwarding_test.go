package report

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestFullSatisfactionIsShownWhereItIsAFinding(t *testing.T) {
	t.Parallel()
	const head = "run,repeat,status,hit_ratio,pollution,rtt_mean_ms,satisfaction,guard_drops,retransmissions\n1,1,ok,0.1,,40,1,"
	for _, c := range []struct{ counts, attack, want string }{
		{"0,0", "colluding", ""},
		{"0,0", "interest-flooding", "Requests satisfied (%)"},
		{"9,0", "colluding", "Requests satisfied (%), Interests dropped by guards"},
		{"0,9", "colluding", "Requests satisfied (%), Retransmissions"},
	} {
		dir := folder(t, "summary.csv", head+c.counts, "events.csv", "run,repeat,kind,start_s,end_s,label\n1,1,attack,0,5,"+c.attack)
		p, err := compose(dir, Curves{})
		check(t, err)
		heads := p.Comparison.plain()[0]
		expectRows(t, []string{strings.Join(heads[2:len(heads)-1], ", ")}, c.want)
		digest, err := compare(t, filepath.Join(t.TempDir(), "out"), Curves{}, "a="+dir, "b="+folder(t, "summary.csv", head+"0,0"))
		check(t, err)
		if shown := strings.Contains(strings.Join(digest.Means[0], ","), "satisfied"); shown != (c.want != "") {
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

func TestForwardingKeysHaveTitles(t *testing.T) {
	for key, want := range map[string]string{
		"forwarding.guard": "Guard", "forwarding.strategy.avoid": "Avoid", "forwarding.overrides.1.guard": "Guard at some routers",
		"forwarding.overrides.0.forge": "Forged share at some routers", "forwarding.overrides.0": "forwarding.overrides.0",
	} {
		expectRows(t, []string{titleOf(key)}, want)
	}
}
