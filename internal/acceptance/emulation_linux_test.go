package acceptance

import (
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/testenv"
)

// These tests hold however late packets are, apart from what stands under testenv.Timed.

// In roomy no cache evicts and no Interest expires, so each content crosses each link between routers once,
// in whatever order packets arrive. Only the attacker asks for its contents, and it stops long before the end.
const roomy = `
duration: 4s
time_scale: 1
topology: advanced
catalog: {size: 60}
cache: {size: 100}
consumers: {rate: 10, lifetime: 30s}
attackers: {count: 1, kind: colluding, ranks: [1, 20], rate: 100, stop: 1s}
record: {requests: true}
`

// checkSameFetches compares two runs of roomy.
func checkSameFetches(t *testing.T, emulated, virtual resultSet) {
	t.Helper()
	counts := func(set resultSet) totals {
		counts := totals{}
		for _, request := range set.rows(t, requestLog) {
			counts.add(1, request["node"], request["time_s"], request["name"], request["outcome"])
		}
		for _, link := range set.rows(t, "links.csv") {
			if !strings.HasPrefix(link["to"], "H") { // where one Data may answer several requests
				counts.add(link.number(t, "received"), link["from"], "to", link["to"])
			}
		}
		for _, router := range set.rows(t, "routers.csv") {
			counts.add(router.number(t, "pollution_final"), "pollution at", router["node"])
		}
		return counts
	}
	if diff := cmp.Diff(counts(virtual), counts(emulated)); diff != "" {
		t.Errorf("counts (-sim +emulated):\n%s", diff)
	}
	got, want := emulated.row(t, "summary.csv"), virtual.row(t, "summary.csv")
	got.between(t, "hit_ratio", 0.001, 1)
	got.between(t, "pollution_final", 0.001, 1)
	got.between(t, "rtt_mean_ms", 0.97*want.number(t, "rtt_mean_ms"), math.Inf(1))
}

func TestNetnsAgreesWithSim(t *testing.T) {
	needNamespaces(t)
	emulated, virtual := run(t, "netns", roomy, longLinks), run(t, "sim", roomy, longLinks)
	checkSameFetches(t, emulated, virtual)
	// A request that misses because Data is late joins the pending Interest instead.
	for _, want := range virtual.rows(t, "routers.csv") {
		got := emulated.row(t, "routers.csv", "node", want["node"])
		got.near(t, "hits", want.number(t, "hits")+want.number(t, "aggregated")-got.number(t, "aggregated"), 0)
	}

	onTime(t, `
duration: 4s
warmup: 1s
time_scale: 1
attackers: {count: 1}
cache: {replacement: pfp-da}
sweep: {topology: [simple, large-simple, advanced]}`, func(got, want row) {
		got.near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.015)
		got.near(t, "pollution", want.number(t, "pollution"), 0.04)
		got.near(t, "rtt_mean_ms", want.number(t, "rtt_mean_ms"), 0.03*want.number(t, "rtt_mean_ms"))
	})
}

// onTime compares each run on netns with its twin on sim, but only on a quiet machine.
func onTime(t *testing.T, experiment string, compare func(got, want row)) {
	t.Helper()
	if !testenv.Timed() {
		return
	}
	emulated := run(t, "netns", experiment)
	for _, want := range run(t, "sim", experiment).rows(t, "summary.csv") {
		compare(emulated.row(t, "summary.csv", "run", want["run"], "status", "ok", "requests", want["requests"]), want)
	}
}

func TestNetnsAgreesWithSimOnSeveralPathsAndUnderAGuard(t *testing.T) {
	needNamespaces(t)
	const experiment = `
duration: 5s
warmup: 1s
time_scale: 1
topology:
  links: [{link: [H1, A]}, {link: [H2, B]}, {link: [H3, A]}, {link: [A, B], delay: 3ms}, {link: [A, C]}, {link: [B, C], delay: 15ms}, {link: [C, P]}]
  consumers: H*
  producers: P
consumers: {rate: 100, lifetime: 500ms}
catalog: {size: 1000}
attackers: {count: 1, at: H3, kind: interest-flooding, rate: 400}
sweep:
  forwarding:
    - {label: multicast, value: {routes: multipath, strategy: multicast}}
    - {label: pushback, value: {guard: {name: pushback, delay: 10ms, period: 250ms}}}`
	onTime(t, experiment, func(got, want row) {
		got.near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.02)
		got.near(t, "satisfaction", want.number(t, "satisfaction"), 0.05)
		got.near(t, "guard_drops", want.number(t, "guard_drops"), 0.1*want.number(t, "guard_drops"))
	})

	// Only copies on several paths let a request get round a link that loses everything.
	multicast := run(t, "netns", experiment, longLinks, "--set=sweep={}", "--set=duration=2s", "--set=attackers.count=0",
		"--set=forwarding={routes: multipath, strategy: multicast}", "--set=consumers={rate: 20, lifetime: 5s}",
		"--set=links.overrides=[{link: [A, C], loss: 100%}]")
	multicast.row(t, "summary.csv").near(t, "satisfaction", 1, 0)
	multicast.row(t, "links.csv", "from", "A", "to", "C", "received", "0").between(t, "loss_drops", 1, math.Inf(1))

	// Each Interest of the flood has a new name, so a guard has refused those that did not reach the producer.
	pushback := run(t, "netns", experiment, longLinks, "--set=sweep={}", "--set=duration=2s", "--set=warmup=0s", "--set=consumers.rate=0.001",
		"--set=forwarding.guard={name: pushback, delay: 10ms, period: 250ms}")
	summary, sent := pushback.row(t, "summary.csv", "requests", "0"), pushback.row(t, "links.csv", "from", "H3").number(t, "packets")
	summary.between(t, "guard_drops", 1, sent)
	summary.near(t, "guard_drops", sent-pushback.row(t, "links.csv", "to", "P").number(t, "packets"), summary.number(t, "host_drops"))
	pushback.row(t, "routers.csv", "node", "C").between(t, "signals", 1, math.Inf(1))
}

func TestOutageAndRecovery(t *testing.T) {
	needNamespaces(t)
	const experiment = `
duration: 7s
time_scale: 1
catalog: {size: 1000}
consumers: {lifetime: 3s, rate: 10}
record: {requests: true, cache: 7s}
events:
  - {at: 1s, link: [R, producer], state: down}
  - {at: 3s, link: [R, producer], state: up}
  - {at: 4s, restart: R}`
	emulated := run(t, "netns", experiment, longLinks)
	outcomes := totals{}
	for _, request := range emulated.rows(t, requestLog) {
		switch sent := request.number(t, "time_s"); {
		case sent >= 4:
			outcomes.add(1, "after the restart")
			outcomes.add(1, request["outcome"], "after the restart")
		case request["outcome"] == "nacked" && sent >= 3:
			t.Errorf("the link was up again for %v", request)
		default:
			outcomes.add(1, request["outcome"])
		}
	}
	if outcomes.of("nacked") == 0 || outcomes.of("satisfied after the restart") != outcomes.of("after the restart") {
		t.Errorf("no outage, or no recovery: %v", outcomes)
	}
	for _, entry := range emulated.rows(t, cacheLog) {
		entry.between(t, "since_s", 4, 7)
	}
	if testenv.Timed() {
		for _, want := range run(t, "sim", experiment, longLinks).rows(t, "timeseries.csv", "node", "network") {
			emulated.row(t, "timeseries.csv", "node", "network", "time_s", want["time_s"]).near(t, "satisfied", want.number(t, "satisfied"), 5)
		}
	}
}

func TestPoisoningOnARealNetwork(t *testing.T) {
	needNamespaces(t)
	set := run(t, "netns", `
duration: 2s
time_scale: 1
topology: mobile
catalog: {size: 200}
producers: {forge: 20%}
consumers: {rate: 40, lifetime: 10s}
sweep: {cache.verification: [none, on-hit]}`, longLinks)
	// A consumer that gets a forgery asks again, and so meets it in the cache however late it came.
	rows := set.rows(t, "summary.csv")
	rows[0].between(t, "forgeries_served", 1, math.Inf(1))
	rows[1].near(t, "forgeries_served", 0, 0)
	rows[1].between(t, "verification_efficiency", 0.05, 1)
}

func TestAnOrdinaryUserGetsEmulation(t *testing.T) {
	needNamespaces(t)
	dir, err := os.MkdirTemp("", "ndnlab-user")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	cmd := command(dir, "run", "--out", "out", "--set", "duration=1s", "--set", "warmup=0s", "--set", "time_scale=1", longLinks)
	if os.Geteuid() == 0 {
		const nobody = 65534
		if err := os.Chown(dir, nobody, nobody); err != nil {
			t.Fatal(err)
		}
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if rows := resultSet(filepath.Join(dir, "out")).rows(t, "summary.csv", "backend", "netns"); len(rows) != 2 {
		t.Errorf("the summary is %v", rows)
	}
}

func TestAutoFallsBackButANamedBackendDoesNot(t *testing.T) {
	needNamespaces(t)
	for backend, status := range map[string]int{"auto": 0, "netns": 2} {
		// A user without a mapping in its own namespace may create no further one.
		cmd := command(t.TempDir(), "validate", "quickstart", "--backend", backend)
		cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWUSER}
		if status != 0 {
			cmd.Args[1] = "run"
		}
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != status || strings.Contains(string(out), "running on sim") != (status == 0) {
			t.Errorf("--backend %s: %v\n%s", backend, err, out)
		}
	}
}

func TestHoldExecAndCapture(t *testing.T) {
	needNamespaces(t)
	ip, tshark := testenv.Program(t, "ip"), testenv.Program(t, "tshark")
	dir := workspace(t, "{duration: 1s, time_scale: 1, consumers: {rate: 10}}")
	cmd := command(dir, "run", "experiment.yaml", "--backend", "netns", "--hold", "--pcap", "producer", "--out", "out", longLinks)
	awaitOutput(t, cmd, "stays up")
	live := strconv.Itoa(cmd.Process.Pid)
	if links, _ := ndnlab(t, dir, 0, "exec", "--run", live, "R", "--", ip, "-oneline", "link"); strings.Count(links, "qdisc tbf")+strings.Count(links, "qdisc netem") != 11 {
		t.Errorf("R should have 11 shaped links:\n%s", links)
	}
	ndnlab(t, dir, 7, "exec", "--run", live, "R", "--", "sh", "-c", "exit 7")
	if err := errors.Join(cmd.Process.Signal(os.Interrupt), cmd.Wait()); err != nil {
		t.Fatalf("ending the hold: %v", err)
	}

	set := resultSet(filepath.Join(dir, "out"))
	captures, _ := filepath.Glob(filepath.Join(dir, "out", "*", "*", "producer.pcap"))
	if len(captures) != 1 {
		t.Fatalf("the captures are %q", captures)
	}
	packets, err := exec.Command(tshark, "-r", captures[0], "-Y", "udp.port == 6363 && udp.length > 1024").Output()
	if err != nil {
		t.Fatal(err)
	}
	set.row(t, "links.csv", "from", "producer").near(t, "packets", float64(strings.Count(string(packets), "\n")), 0)
}

func TestAKillDuringTheHoldLosesNothing(t *testing.T) {
	needNamespaces(t)
	dir := workspace(t, "{duration: 1s, time_scale: 1, consumers: {rate: 10}, record: {requests: true}}")
	cmd := command(dir, "run", "experiment.yaml", "--backend", "netns", "--hold", "--out", "out", longLinks)
	awaitOutput(t, cmd, "stays up")
	must(t, cmd.Process.Kill())
	_ = cmd.Wait()

	// Unlike --resume, merge does no degraded run again, and it refuses one that is missing or lacks its log.
	ndnlab(t, dir, 0, "merge", "kept", "out")
	set := resultSet(filepath.Join(dir, "kept"))
	set.row(t, "summary.csv").near(t, "requests", float64(len(set.rows(t, requestLog))), 0)
}
