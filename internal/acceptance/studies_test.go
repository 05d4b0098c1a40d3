package acceptance

import (
	"path/filepath"
	"strings"
	"testing"
)

// study follows a section of docs/studies.md. That holds the page to the program's
// output; the tests below also hold it to what its prose concludes.
func study(t *testing.T, heading string, modules ...string) terminal {
	t.Helper()
	term := newTerminal(t, modules...)
	term.follow(t, page(t, "studies.md").section(t, heading))
	return term
}

func TestTheStudyOfMixedPopulations(t *testing.T) {
	set := study(t, "Mixed populations under several attacks").results("mixed")
	quiet, attacked := set.row(t, "summary.csv", "attackers.rate", "0"), set.row(t, "summary.csv", "attackers.rate", "720")
	attacked.near(t, "hit_ratio", quiet.number(t, "hit_ratio")-0.09, 0.01)
	attacked.near(t, "requests", quiet.number(t, "requests"), 0)
	attacked.between(t, "pit_drops", attacked.number(t, "timeouts"), 1e6)
	for start, end := range map[string]float64{"10": 14, "20": 24} {
		set.row(t, "events.csv", "group", "flooder", "start_s", start).near(t, "end_s", end, 0)
	}
	set.row(t, "events.csv", "group", "polluters", "start_s", "5").near(t, "end_s", 30, 0)
	video, web := set.row(t, "groups.csv", "run", "2", "group", "video"), set.row(t, "groups.csv", "run", "2", "group", "web")
	web.near(t, "satisfaction", 0.93, 0.005)
	video.between(t, "satisfaction", 0.97, 1)
	video.between(t, "rtt_mean_ms", 1.5*set.row(t, "groups.csv", "run", "1", "group", "video").number(t, "rtt_mean_ms"), 2000)
}

func TestTheStudyOfAnAttackerOfOnesOwn(t *testing.T) {
	t.Parallel()
	set := study(t, "An attacker of your own").results("scan")
	under := func(policy, attackers string) row {
		return set.row(t, "summary.csv", "cache.replacement", policy, "attackers.count", attackers)
	}
	set.row(t, "groups.csv", "run", "2", "attack", "trace").near(t, "requests", 15000, 0)
	under("lru", "1").near(t, "pollution", 0.33, 0.03)
	under("lru", "1").between(t, "hit_ratio", 0, 0.75*under("lru", "0").number(t, "hit_ratio"))
	for policy, loss := range map[string]float64{"arc": 0, "pfp-da": 0.01} {
		under(policy, "1").near(t, "hit_ratio", under(policy, "0").number(t, "hit_ratio")-loss, 0.005)
	}
}

func TestTheStudyOfAPollutedCache(t *testing.T) {
	t.Parallel()
	term := study(t, "Why was this cache polluted?", "pandas")
	set := term.results("why")
	set.row(t, "consumers.csv", "role", "attacker", "node", "H3")
	atEndOfAttack := set.row(t, "timeseries.csv", "node", "R2", "time_s", "12")
	atEndOfAttack.near(t, "pollution", 0.5, 0.05)
	set.row(t, "routers.csv", "node", "R2").near(t, "pollution_final", atEndOfAttack.number(t, "pollution"), 0)
	if report := read(t, filepath.Join(string(set), "report.html")); !strings.Contains(report, "Who filled the cache of R2") {
		t.Error("the report does not look inside R2")
	}
	term.results("aged").row(t, "summary.csv").near(t, "pollution_final", 0, 0.02)
}

func TestTheExampleOfLogsRuns(t *testing.T) {
	t.Parallel()
	term, manual := newTerminal(t, "pandas"), page(t, "results.md").section(t, "Looking inside a run")
	term.save(t, "logs.yaml", manual.first(t, "yaml"))
	term.save(t, "look.py", manual.first(t, "python"))
	term.enter(t, "ndnlab run logs.yaml --backend sim --out DIR")
	attacker := term.results("DIR").row(t, "consumers.csv", "role", "attacker")["node"]
	if table := term.enter(t, "python3 look.py"); !strings.Contains(table, attacker) || !strings.Contains(table, "\n20") {
		t.Errorf("the table lacks %s or the last snapshot:\n%s", attacker, table)
	}
}

func TestTheExampleOfAControllerDefends(t *testing.T) {
	t.Parallel()
	term, manual := newTerminal(t), page(t, "extending.md").section(t, "Controller programs")
	example, _, _ := strings.Cut(string(manual), "\n### ")
	term.follow(t, passage(example))
	set := term.results("defended")
	mine := set.row(t, "summary.csv", "controller", "mine")
	mine.between(t, "hit_ratio", set.row(t, "summary.csv", "controller", "none").number(t, "hit_ratio")+0.02, 1)
	mine.near(t, "detection_rate", 0.9, 0.01) // all but the first 2 s of 20
	mine.near(t, "false_alarm_rate", 0, 0)
}
