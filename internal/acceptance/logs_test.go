package acceptance

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

const (
	faceLog    = "files/run-1/faces.csv.gz"
	requestLog = "files/run-1/requests.csv.gz"
	cacheLog   = "files/run-1/cache.csv.gz"

	recordAll = "\nrecord: {faces: 700ms, requests: true, cache: 1s}"
	// eventful has every outcome of a request, a restart at the instant of a snapshot,
	// and a duration that is no multiple of any period.
	eventful = `
duration: 3.5s
warmup: 0.5s
time_scale: 1
topology: advanced
catalog: {size: 300, payload: 100, freshness: 800ms, reshuffle: 1.5s}
producers: {forge: 2%}
consumers: {rate: 40, lifetime: 400ms, retries: 0}
attackers: {count: 2, kind: colluding, rate: 100, start: 1s, stop: 3s}
cache: {size: 30}
events:
  - {at: 1s, link: [R2, R3], loss: 10%}
  - {at: 2s, restart: R1}
  - {at: 2.5s, link: [R4, R0], state: down}
  - {at: 2.8s, link: [R4, R0], state: up}`
)

// totals adds up values by a key made of some cells.
type totals map[string]float64

func (s totals) add(value float64, key ...string) { s[strings.Join(key, " ")] += value }
func (s totals) of(key ...string) float64         { return s[strings.Join(key, " ")] }

// equals allows for the seven digits of a mean in the CSVs, which a count does not need.
func (r row) equals(t *testing.T, column string, want float64) {
	t.Helper()
	if want == math.Trunc(want) {
		r.near(t, column, want, 0)
	} else {
		r.near(t, column, want, 1e-6*want)
	}
}

func (r resultSet) checkFaceLog(t *testing.T) {
	sums := totals{}
	for _, face := range r.rows(t, faceLog) {
		sums.add(face.number(t, "interests_in"), face["node"], "interests")
		sums.add(face.number(t, "hits"), face["node"], "hits")
		for _, packets := range []string{"interests", "data", "nacks"} {
			sums.add(face.number(t, packets+"_out"), face["node"], face["neighbor"], "sent")
			sums.add(face.number(t, packets+"_in"), face["neighbor"], face["node"], "received")
		}
	}
	routers := map[string]bool{}
	for _, router := range r.rows(t, "routers.csv") {
		routers[router["node"]] = true
		router.equals(t, "all_interests", sums.of(router["node"], "interests"))
		router.equals(t, "all_hits", sums.of(router["node"], "hits"))
	}
	for _, link := range r.rows(t, "links.csv") {
		if routers[link["from"]] {
			link.equals(t, "packets", sums.of(link["from"], link["to"], "sent"))
		}
		if routers[link["to"]] {
			link.equals(t, "received", sums.of(link["from"], link["to"], "received"))
		}
	}
}

func (r resultSet) checkRequestLog(t *testing.T, warmup float64) {
	sums := totals{}
	for _, request := range r.rows(t, requestLog) {
		if request.number(t, "time_s") < warmup {
			continue
		}
		if request["label_role"] == "attacker" && request["label_hostile"] == "0" {
			sums.add(1, request["node"], "harmless")
			continue
		}
		for _, who := range []string{request["node"], request["label_role"] + "s"} {
			sums.add(1, who, "requests")
			sums.add(1, who, strings.Replace(request["outcome"], "timeout", "timeouts", 1))
			if request["outcome"] == "satisfied" {
				sums.add(request.number(t, "rtt_ms"), who, "rtt")
				sums.add(request.number(t, "hops"), who, "hops")
			}
		}
		sums.add(1, request["label_role"], "rank", request["rank"])
	}
	check := func(r row, who string) {
		for _, column := range []string{"requests", "satisfied", "timeouts", "nacked", "abandoned"} {
			r.equals(t, column, sums.of(who, column))
		}
		r.equals(t, "rtt_mean_ms", sums.of(who, "rtt")/sums.of(who, "satisfied"))
		r.equals(t, "hops_mean", sums.of(who, "hops")/sums.of(who, "satisfied"))
	}
	for _, host := range r.rows(t, "consumers.csv") {
		check(host, host["node"])
		host.equals(t, "harmless_requests", sums.of(host["node"], "harmless"))
	}
	check(r.row(t, "summary.csv"), "consumers")
	for _, rank := range r.rows(t, "contents.csv") {
		var requests float64
		for k := int(rank.number(t, "rank")); k <= int(rank.number(t, "last_rank")); k++ {
			requests += sums.of("consumer", "rank", strconv.Itoa(k))
		}
		rank.equals(t, "requests", requests)
	}
}

func (r resultSet) checkCacheLog(t *testing.T, slots float64) {
	sums := totals{}
	for _, entry := range r.rows(t, cacheLog) {
		sums.add(entry.number(t, "label_hostile"), entry["node"], entry["time_s"])
		entry.between(t, "since_s", 0, entry.number(t, "time_s"))
		if useless := strings.HasPrefix(entry["name"], "/ndnlab/c"); useless != (entry["label_hostile"] == "1") || useless != (entry["rank"] == "") {
			t.Errorf("only the attack asks for useless content, which has no rank: %v", entry)
		}
	}
	for _, second := range r.rows(t, "timeseries.csv") {
		if second["node"] != "network" {
			second.near(t, "pollution", sums.of(second["node"], second["time_s"])/slots, 1e-7)
		}
	}
}

func (r resultSet) checkEventfulLogs(t *testing.T) {
	r.checkFaceLog(t)
	r.checkRequestLog(t, 0.5)
	r.checkCacheLog(t, 30)
}

func TestLogsAddUpToTheCSVsAndChangeNothing(t *testing.T) {
	t.Parallel()
	logged, plain := run(t, "sim", eventful+recordAll), run(t, "sim", eventful)
	for _, column := range []string{"timeouts", "nacked", "abandoned", "pollution"} {
		logged.row(t, "summary.csv").between(t, column, 0.01, math.Inf(1))
	}
	logged.checkEventfulLogs(t)
	for _, file := range []string{"routers.csv", "consumers.csv", "links.csv", "timeseries.csv"} {
		if read(t, filepath.Join(string(logged), file)) != read(t, filepath.Join(string(plain), file)) {
			t.Errorf("logging changes %s", file)
		}
	}
	manual := read(t, filepath.Join(testenv.Root(t), "docs", "results.md"))
	for _, file := range []string{faceLog, requestLog, cacheLog} {
		_, section, _ := strings.Cut(manual, "\n### "+filepath.Base(file))
		section, _, _ = strings.Cut(section, "\n##")
		columns, _ := logged.table(t, file)
		for _, column := range columns {
			if !strings.Contains(section, "`"+column+"`") {
				t.Errorf("docs/results.md does not define %s of %s", column, file)
			}
		}
	}
}

// Which outcomes the requests have depends on when packets arrive. That they add up does not.
func TestEmulatedLogsAddUpToTheCSVs(t *testing.T) {
	needNamespaces(t)
	run(t, "netns", eventful+recordAll, longLinks, "--set=consumers.lifetime=2s").checkEventfulLogs(t)
}

// On simple a host's Interests reach R 10 ms and a few microseconds after they are
// sent, so the features of its face can be worked out from its requests.
func TestFeaturesAndLabelsFollowFromTheRequests(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", `
duration: 4s
links: {rate: 1000Gbps}
attackers: {count: 1, kind: colluding, rate: 5000, start: 1.5s, stop: 2.5s}
record: {faces: 1s, requests: true, cache: 1s}`)
	type window struct{ host, end string }
	names, hostile := map[window]totals{}, map[window]float64{}
	fetched := map[[2]string]bool{}
	for _, request := range set.rows(t, requestLog) {
		w := window{request["node"], strconv.Itoa(min(4, int(request.number(t, "time_s")+0.01)+1))}
		if names[w] == nil {
			names[w] = totals{}
		}
		names[w].add(1, request["name"])
		hostile[w] += request.number(t, "label_hostile")
		fetched[[2]string{request["node"], request["name"]}] = true
	}
	for w, counts := range names {
		var all, entropy float64
		for _, count := range counts {
			all += count
		}
		for _, count := range counts {
			entropy -= count / all * math.Log2(count/all)
		}
		face := set.row(t, faceLog, "neighbor", w.host, "time_s", w.end)
		face.equals(t, "interests_in", all)
		face.equals(t, "distinct_names", float64(len(counts)))
		face.near(t, "name_entropy", entropy, 1e-6)
		face.equals(t, "label_hostile_share", hostile[w]/all)
		if want := map[bool]string{true: "colluding", false: "none"}[hostile[w] > 0]; face["label_attack"] != want {
			t.Errorf("label_attack should be %s in %v", want, face)
		}
	}
	for _, entry := range set.rows(t, cacheLog) {
		if !fetched[[2]string{entry["neighbor"], entry["name"]}] {
			t.Errorf("that neighbor never asked for it: %v", entry)
		}
	}
}

func TestLabelsFollowSeveralAttacksIntoTheNetwork(t *testing.T) {
	t.Parallel()
	dir := workspace(t, `
duration: 4s
topology: {name: chain, routers: 2, hosts: 4}
attackers:
  groups:
    - {name: a, count: 1, kind: locality-disruption, start: 1s, stop: 2.5s}
    - {name: b, count: 1, kind: false-locality, ranks: [1000, 9000], start: 2s, stop: 2.5s}
    - {name: c, count: 1, trace: attack.csv}
record: {faces: 1s}`)
	write(t, filepath.Join(dir, "attack.csv"), "time,name\n0,9990\n3.5,9991\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	var got []string
	for _, face := range resultSet(filepath.Join(dir, "out")).rows(t, faceLog) {
		if face.number(t, "interests_in") > 0 && strings.HasPrefix(face["neighbor"], "R") {
			got = append(got, face["label_attack"])
		}
	}
	if want := []string{"trace", "locality-disruption", "false-locality+locality-disruption", "trace"}; !slices.Equal(got, want) {
		t.Errorf("between the routers the labels are %q, want %q", got, want)
	}
}

func TestLogsKeepNamesAsText(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", `
duration: 1s
topology:
  nodes: [{name: '=R,"1"'}, {name: '@H', role: consumer}, {name: P, role: producer}]
  links: [{link: ['@H', '=R,"1"']}, {link: [P, '=R,"1"']}]`+recordAll)
	set.rows(t, faceLog, "node", `'=R,"1"`, "neighbor", "'@H")
	set.rows(t, cacheLog, "node", `'=R,"1"`, "neighbor", "'@H")
	set.rows(t, requestLog, "node", "'@H")
}

// logsOf reads every file of a result set's runs.
func logsOf(t *testing.T, dir string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "files", "*", "*"))
	if err != nil {
		t.Fatal(err)
	}
	logs := map[string]string{}
	for _, path := range paths {
		logs[strings.TrimPrefix(path, dir)] = read(t, path)
	}
	return logs
}

func TestLogsRepeatToTheByteThroughShardsMergeAndResume(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "duration: 2s\nrepeats: 2\nsweep: {attackers.count: [0, 1]}"+recordAll)
	start := []string{"run", "experiment.yaml", "--backend", "sim", "--out"}
	ndnlab(t, dir, 0, append(start, "whole", "--jobs", "1")...)
	want := logsOf(t, filepath.Join(dir, "whole"))
	if len(want) != 4*3 {
		t.Fatalf("the logs are %v", slices.Sorted(maps.Keys(want)))
	}
	ndnlab(t, dir, 0, append(start, "a", "--shard", "1/2", "--set", "repeats=1")...)
	ndnlab(t, dir, 0, append(start, "b", "--shard", "2/2", "--set", "repeats=1")...)
	ndnlab(t, dir, 0, "merge", "joined", "a", "b")
	// As a killed run leaves it: its log is under way, and it is not stored.
	if err := os.Remove(filepath.Join(dir, "joined", "runs", "000001.zip")); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(dir, "joined", faceLog+".partial"), "half")
	ndnlab(t, dir, 0, append(start, "joined", "--resume")...)
	if got := logsOf(t, filepath.Join(dir, "joined")); !maps.Equal(got, want) {
		t.Errorf("the logs differ, or are not %v", slices.Sorted(maps.Keys(got)))
	}
}
