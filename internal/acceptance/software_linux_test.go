package acceptance

import (
	"crypto/sha256"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/testenv"
)

// agree holds a run on real forwarders to the same run on sim, and returns how far apart they are.
// On a busy machine only the requests need be the same.
func agree(t *testing.T, emulated, model resultSet) string {
	t.Helper()
	var worst float64
	for _, want := range model.rows(t, "routers.csv") {
		if got := emulated.row(t, "routers.csv", "node", want["node"]); want["hit_ratio"] != "" && got["hit_ratio"] != "" {
			worst = max(worst, math.Abs(got.number(t, "hit_ratio")-want.number(t, "hit_ratio")))
		}
	}
	want := model.row(t, "summary.csv")
	got, rtt := emulated.row(t, "summary.csv", "requests", want["requests"]), want.number(t, "rtt_mean_ms")
	got.between(t, "satisfied", 1, math.Inf(1))
	if testenv.Timed() {
		if got["status"] != "ok" || worst > 0.01 {
			t.Errorf("a router's hit ratio is %.4f off, in %v", worst, got)
		}
		got.near(t, "rtt_mean_ms", rtt, 0.05*rtt)
		got.near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.01)
		got.near(t, "hops_mean", want.number(t, "hops_mean"), 0.05)
	}
	return fmt.Sprintf("%s; hit ratios differ by up to %.4f and the mean RTT by %+.1f%%; time scale %s, ready in %.1f s",
		got["status"], worst, 100*(got.number(t, "rtt_mean_ms")/rtt-1), got["time_scale"], got.number(t, "setup_s"))
}

func TestRealForwardersFetchWhatTheModelFetches(t *testing.T) {
	needNamespaces(t)
	dir := withStandIns(t, roomy+"forwarding: {software: {name: nfd, path: stand-in}, overrides: [{at: R3, software: ndnlab}]}\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--out", "out", longLinks)
	checkSameFetches(t, resultSet(filepath.Join(dir, "out")), run(t, "sim", roomy, longLinks))
}

// The traffic stops early, so that the caches are the same at the end of the duration and after it.
const mixedNetwork = `
topology: {name: grid, rows: 2, columns: 2}
duration: 4s
links: {delay: 40ms}
catalog: {size: 300}
consumers: {rate: 200, stop: 3.3s, lifetime: 400ms}
attackers: {count: 1, rate: 100, stop: 3.3s, ranks: [200, 260]}
cache: {size: 30, overrides: [{at: R1.2, replacement: fair-share}]}
record: {faces: 4s}
events:
  - {at: 1s, link: [R2.1, R2.2], state: down}
  - {at: 2s, restart: R1.1}
  - {at: 2.5s, link: [R2.1, R2.2], state: up}
`

func TestARealForwarderBesideOursGivesTheModelsResults(t *testing.T) {
	needNamespaces(t)
	model := run(t, "sim", mixedNetwork)
	dir := withStandIns(t, mixedNetwork+"time_scale: 2\nforwarding: {software: {name: nfd, path: stand-in}, overrides: [{at: R1.2, software: ndnlab}]}\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--out", "out", "--pcap", "R1.1")
	emulated := resultSet(filepath.Join(dir, "out"))
	t.Log(agree(t, emulated, model))

	for _, node := range []string{"R1.1", "R2.1", "R2.2"} {
		emulated.row(t, "routers.csv", "node", node, "software", "nfd", "pollution", "", "aggregated", "", "serving_share", "", "verifications", "", "pit_drops", "").
			between(t, "software_delay_p99_ms", 0.001, math.Inf(1))
	}
	emulated.row(t, "routers.csv", "node", "R1.2", "software", "ndnlab", "software_hits", "").between(t, "pollution", 0, 1)
	emulated.row(t, "summary.csv", "pollution", "", "pollution_worst", "", "serving_share", "")
	for _, node := range []string{"R1.1", "network"} {
		emulated.row(t, "timeseries.csv", "time_s", "1", "node", node, "pollution", "", "pit_entries", "")
	}
	if testenv.Timed() {
		checkMixedCounts(t, emulated, model)
	}

	manifest := read(t, filepath.Join(string(emulated), "manifest.json"))
	hash := fmt.Sprintf("%x", sha256.Sum256([]byte(read(t, filepath.Join(dir, standInName)))))
	if !strings.Contains(manifest, `"version": "1.0-stand-in"`) || !strings.Contains(manifest, hash) {
		t.Errorf("the manifest lacks the program:\n%s", manifest)
	}
	const started = "starting with the home /nonexistent\nstrategy /localhost/nfd/strategy/best-route\n" +
		"strategy /localhost/nfd/strategy/best-route/54=%05/retx-suppression-initial~20/retx-suppression-max~500\n"
	for _, log := range []string{"R1.1.log", "R1.1.restart-1.log", "R2.2.log"} {
		if got := read(t, filepath.Join(string(emulated), "files/run-1", log)); got != started {
			t.Errorf("%s is %q", log, got)
		}
	}
	if capture := read(t, filepath.Join(string(emulated), "files/run-1/R1.1.pcap")); len(capture) < 100_000 || strings.Contains(capture, "\x7f\x00\x00\x01\x7f\x01") {
		t.Errorf("the capture of %d bytes lacks the links' packets, or has those of the loopback faces", len(capture))
	}
	if page := read(t, filepath.Join(string(emulated), "report.html")); strings.Contains(page, "NaN") || !strings.Contains(page, "Final pollution") {
		t.Error("the report shows NaN, or lacks the final pollution")
	}
}

// checkMixedCounts compares those of mixedNetwork that depend on when packets arrive.
func checkMixedCounts(t *testing.T, emulated, model resultSet) {
	t.Helper()
	for _, node := range []string{"R1.1", "R2.1", "R2.2"} {
		got, want := emulated.row(t, "routers.csv", "node", node, "software_drops", "0"), model.row(t, "routers.csv", "node", node)
		got.near(t, "pollution_final", want.number(t, "pollution_final"), 0.07)
		got.near(t, "software_hits", got.number(t, "all_hits"), 2)
		got.between(t, "software_delay_p99_ms", 0, 100)
	}
	model.row(t, "routers.csv", "node", "R2.1").between(t, "pollution_final", 0.5, 1)
	emulated.row(t, "timeseries.csv", "time_s", "1", "node", "R1.1").between(t, "hits", 1, 200)
	face := []string{"node", "R1.1", "neighbor", "H1"}
	for _, column := range []string{"interests_in", "data_out", "hits", "satisfied", "expired"} {
		emulated.row(t, faceLog, face...).near(t, column, model.row(t, faceLog, face...).number(t, column), 8)
	}
}

func TestARealCacheThatHoldsEverythingOutlastsItsProducer(t *testing.T) {
	needNamespaces(t)
	dir := withStandIns(t, `
topology: {name: chain, routers: 2, hosts: 1}
duration: 2s
warmup: 1.5s
catalog: {size: 4}
consumers: {rate: 100, arrivals: constant, lifetime: 20s, zipf: {s: 0}}
cache: {size: 0, overrides: [{at: R2, size: 4}]}
events: [{at: 1.5s, link: [R2, producer], state: down}]
forwarding: {overrides: [{at: R2, software: {name: nfd, path: stand-in}}]}
`)
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--out", "out", longLinks, "--set", "time_scale=1")
	resultSet(filepath.Join(dir, "out")).row(t, "summary.csv", "requests", "50", "satisfied", "50", "from_cache", "1")
}

func TestNdndsOwnToolChangesItsRoutes(t *testing.T) {
	if _, err := exec.LookPath("ndnd"); err != nil {
		t.Skip("ndnd is not on the PATH, and the project does not build it")
	}
	needNamespaces(t)
	dir := workspace(t, "duration: 300ms\nconsumers: {rate: 5}\nforwarding: {software: ndnd}\n")
	held := command(dir, "run", "experiment.yaml", "--hold", longLinks)
	awaitOutput(t, held, "the network stays up")
	t.Setenv("NDN_CLIENT_TRANSPORT", "tcp://127.0.0.1:6400")
	routes, _ := ndnlab(t, dir, 0, "exec", "--run", fmt.Sprint(held.Process.Pid), "R", "--",
		"sh", "-c", "ndnd fw route-add prefix=/added face=4 >/dev/null && ndnd fw fib-list")
	if !strings.Contains(routes, "/added") {
		t.Errorf("the routes are\n%s", routes)
	}
}

func TestAFaultyForwarderSpoilsItsRun(t *testing.T) {
	needNamespaces(t)
	const experiment = `
topology: {name: grid, rows: 2, columns: 2}
duration: 600ms
links: {delay: 40ms}
consumers: {rate: 400, lifetime: 1s}
catalog: {freshness: 500ms}
events: [{at: 300ms, link: [R2.1, R2.2], state: down}]
forwarding: {overrides: [{at: R2.1, software: {name: nfd, path: stand-in}}]}
`
	const path = "forwarding.overrides.0.software.path=stand-in-"
	for _, c := range []struct {
		fault, set, status string
		want               []string
	}{
		{"stalls", "", "degraded", []string{"a backlog held", "nfd at R2.1", "cannot be slowed further, since nfd ages Data by the wall clock"}},
		{"drops", "", "degraded", []string{"nfd at R2.1 lost", "packets in its sockets"}},
		{"miscounts", "", "degraded", []string{"nfd at R2.1 counted", "were seen to leave it"}},
		{"dawdles", "", "degraded", []string{"nfd at R2.1 got new routes"}},
		{"dies", "duration=1h", "failed", []string{"nfd at R2.1 ended (exit status 1); its log ends:", "last words"}},
		{"stillborn", "", "failed", []string{"nfd at R2.1 ended (exit status 1)", "no such policy"}},
		{"picky", "forwarding.overrides.0.strategy=nfd/unheard-of", "failed", []string{"nfd at R2.1 could not take the strategy unheard-of: it answered 404"}},
	} {
		dir := withStandIns(t, experiment, c.fault)
		args := []string{"run", "experiment.yaml", "--out", "out", "--set", path + c.fault}
		if c.set != "" {
			args = append(args, "--set", c.set)
		}
		out, _ := command(dir, args...).CombinedOutput()
		summary := resultSet(filepath.Join(dir, "out")).row(t, "summary.csv")
		if summary["status"] != c.status || slices.ContainsFunc(c.want, func(want string) bool { return !strings.Contains(summary["error"], want) }) {
			t.Errorf("%s: want %s with %q, got\n%s", c.fault, c.status, c.want, out)
		}
		if log := read(t, filepath.Join(dir, "out/files/run-1/R2.1.log")); c.fault == "dies" && !strings.HasSuffix(log, "last words\n") {
			t.Errorf("the log is %q", log)
		}
	}

	dir := withStandIns(t, experiment, "hoards")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--out", "out", "--set", path+"hoards")
	resultSet(filepath.Join(dir, "out")).row(t, "routers.csv", "node", "R2.1", "pollution_final", "")
	resultSet(filepath.Join(dir, "out")).row(t, "summary.csv", "pollution_final", "")
}

func TestAKilledOrchestratorLeavesNoForwarder(t *testing.T) {
	needNamespaces(t)
	dir := withStandIns(t, "topology: advanced\nduration: 1h\nconsumers: {rate: 1}\nforwarding: {software: {name: nfd, path: stand-in}}\n")
	await := func(want int) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
			commands, _ := filepath.Glob("/proc/[0-9]*/cmdline")
			running := slices.DeleteFunc(commands, func(path string) bool {
				line, _ := os.ReadFile(path)
				return !strings.HasPrefix(string(line), filepath.Join(dir, standInName)+"\x00--config")
			})
			if len(running) == want {
				return
			} else if time.Now().After(deadline) {
				t.Fatalf("%d forwarders are running, want %d", len(running), want)
			}
		}
	}
	cmd := command(dir, "run", "experiment.yaml", "--out", "out", longLinks)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	await(5)
	_ = cmd.Process.Kill()
	await(0)
}

func TestDoctorReportsTheForwarders(t *testing.T) {
	dir := withStandIns(t, "")
	write(t, filepath.Join(dir, "nfd"), "#!/bin/sh\necho 24.07\n")
	if err := os.Chmod(filepath.Join(dir, "nfd"), 0o755); err != nil {
		t.Fatal(err)
	}
	cmd := command(dir, "doctor")
	cmd.Env = append(cmd.Env, "PATH="+dir)
	out, err := cmd.Output()
	text := strings.Join(strings.Fields(string(out)), " ")
	if err != nil || !strings.Contains(text, "nfd yes version 24.07, at "+dir) || !strings.Contains(text, "ndnd no there is no ndnd on the PATH") {
		t.Errorf("%v\n%s", err, out)
	}
}

// unevenGrid has no two paths of one length. Where copies of an Interest tie, a tenth of a millisecond decides which is served.
const unevenGrid = `
topology: grid
consumers: {rate: 50, retransmit: 2}
attackers: {count: 1, rate: 100}
links:
  overrides:
    - {link: [R1.1, R1.2], delay: 13.3ms}
    - {link: [R1.1, R2.1], delay: 24ms}
    - {link: [R1.2, R1.3], delay: 17.9ms}
    - {link: [R1.2, R2.2], delay: 26.1ms}
    - {link: [R1.3, R2.3], delay: 26.9ms}
    - {link: [R2.1, R2.2], delay: 7.3ms}
    - {link: [R2.1, R3.1], delay: 5.5ms}
    - {link: [R2.2, R2.3], delay: 34.3ms}
    - {link: [R2.2, R3.2], delay: 14.1ms}
    - {link: [R2.3, R3.3], delay: 13.2ms}
    - {link: [R3.1, R3.2], delay: 39.8ms}
    - {link: [R3.2, R3.3], delay: 21.5ms`

// deadLink loses everything without going down, so only retransmissions find the way round. The routers
// there see so few Interests that a single hit matters, so the seed is one that has no close race.
const deadLink = unevenGrid + ", loss: 100%}\nseed: 2\n"

// A pass through a real forwarder takes about 0.25 ms.
func TestTheForwardersOwnTimeDecidesNoHitAroundTheDeadLink(t *testing.T) {
	const experiment = deadLink + "forwarding: {aggregation: nfd, routes: multipath}\n"
	model := run(t, "sim", experiment)
	for _, added := range []time.Duration{250 * time.Microsecond, 750 * time.Microsecond} {
		longer := func(delay string) string {
			d, _ := time.ParseDuration(delay)
			return (d + added).String()
		}
		slower := run(t, "sim", regexp.MustCompile(`[\d.]+ms`).ReplaceAllStringFunc(experiment, longer), "--set", "links.delay="+longer("10ms"))
		for _, want := range model.rows(t, "routers.csv") {
			slower.row(t, "routers.csv", "node", want["node"]).near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.005)
		}
	}
}

// TestRealForwardersAgreeWithSim logs the figures of the manual. scripts/benchmark timing holds them to its limits.
func TestRealForwardersAgreeWithSim(t *testing.T) {
	const simple = "duration: 10s\nattackers: {count: 1}\n"
	const advanced = simple + "topology: advanced\n"
	for _, c := range []struct{ name, software, forwarding, experiment string }{
		{"simple", "nfd", "aggregation: nfd", simple},
		{"advanced", "nfd", "aggregation: nfd", advanced},
		{"multicast", "nfd", "aggregation: nfd, routes: multipath, strategy: multicast", unevenGrid + "}\n"},
		{"best-route", "nfd", "aggregation: nfd, routes: multipath", deadLink},
		{"rocketfuel", "nfd", "aggregation: nfd", "topology: rocketfuel:1755\nduration: 10s\nconsumers: {rate: 10}\n"},
		{"simple", "ndnd", "aggregation: nfd", simple},
		{"advanced", "ndnd", "aggregation: strict", advanced}, // it holds a repeat back for longer than any round trip
	} {
		t.Run(c.name+" on "+c.software, func(t *testing.T) {
			if _, err := exec.LookPath(c.software); err != nil {
				t.Skip(c.software + " is not on the PATH, and the project does not build it") // in CI too
			}
			if needNamespaces(t); c.name == "rocketfuel" {
				t.Setenv("NDNLAB_DATA", testenv.Shared(t, "topologies/annotated"))
			}
			model := run(t, "sim", c.experiment+"forwarding: {"+c.forwarding+"}\n")
			t.Log(agree(t, run(t, "netns", c.experiment+"forwarding: {"+c.forwarding+", software: "+c.software+"}\n"), model))
		})
	}
}
