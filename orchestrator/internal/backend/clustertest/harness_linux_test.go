package clustertest

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/testenv"
)

// home is in the cluster's own /run, and any user can write there.
const (
	home    = "/run/test"
	program = home + "/ndnlab"
)

// light is a network whose long links and low rate leave a busy host room to be late.
const light = `
topology: {name: chain, routers: 2, hosts: 2}
links: {delay: 100ms}
catalog: {size: 50}
cache: {size: 10}
consumers: {rate: 40}
time_scale: 1
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func install(t *testing.T) {
	t.Helper()
	shell(t, "install", "-d", "-m", "777", home)
	shell(t, "install", "-m", "755", must(os.Executable()), program)
}

func shell(t *testing.T, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	var complaint strings.Builder
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, &complaint)
	}
	return strings.TrimSpace(string(output))
}

func engineOf(machine int) string { return strings.Split(os.Getenv("NDNLAB_ENGINES"), ",")[machine-1] }

// docker returns the words that the docker command prints on a machine, counted from 1.
func docker(t *testing.T, machine int, args ...string) []string {
	t.Helper()
	return strings.Fields(shell(t, "docker", append([]string{"-H", engineOf(machine)}, args...)...))
}

// leftovers goes by no label, so that it also finds what was made without one.
func leftovers(t *testing.T) []string {
	t.Helper()
	left := slices.Concat(docker(t, 1, "service", "ls", "-q"), docker(t, 1, "secret", "ls", "-q"))
	for machine := 1; machine <= 3; machine++ {
		left = slices.Concat(left, docker(t, machine, "ps", "-aq"), docker(t, machine, "network", "ls", "--format", "{{.Name}}"))
	}
	return slices.DeleteFunc(left, func(name string) bool {
		return slices.Contains([]string{"host", "none", "ingress", "docker_gwbridge"}, name)
	})
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(90 * time.Second); !holds(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s; there is %q", what, leftovers(t))
		}
	}
}

// orchestrator is one "ndnlab run".
type orchestrator struct {
	*exec.Cmd
	t   *testing.T
	out string
	log string // a file, which can be read while it is written
}

func newOrchestrator(t *testing.T, experiment string, flags ...string) *orchestrator {
	t.Helper()
	dir := must(os.MkdirTemp(home, ""))
	shell(t, "chmod", "777", dir)
	file := filepath.Join(dir, "experiment.yaml")
	if err := os.WriteFile(file, []byte(experiment), 0o644); err != nil {
		t.Fatal(err)
	}
	out := filepath.Join(dir, "out")
	cmd := exec.CommandContext(t.Context(), program, append([]string{"run", file, "--out", out}, flags...)...)
	return &orchestrator{Cmd: cmd, t: t, out: out, log: filepath.Join(dir, "log")}
}

func (c *orchestrator) start() *orchestrator {
	c.t.Helper()
	log := must(os.Create(c.log))
	defer func() { _ = log.Close() }()
	c.Stdout, c.Stderr = log, log
	if err := c.Start(); err != nil {
		c.t.Fatal(err)
	}
	return c
}

func (c *orchestrator) said() string { return string(must(os.ReadFile(c.log))) }

// expect waits for the exit status, and for each phrase to have been printed.
func (c *orchestrator) expect(status int, phrases ...string) *orchestrator {
	c.t.Helper()
	_ = c.Wait()
	if got := c.ProcessState.ExitCode(); got != status {
		c.t.Fatalf("exit status %d, want %d:\n%s", got, status, c.said())
	}
	for _, phrase := range phrases {
		if !strings.Contains(c.said(), phrase) {
			c.t.Errorf("%q is not in:\n%s", phrase, c.said())
		}
	}
	return c
}

// captures counts the runs whose --pcap has brought in some Data.
func (c *orchestrator) captures() (count int) {
	_ = filepath.WalkDir(c.out, func(path string, _ fs.DirEntry, _ error) error {
		if info, err := os.Stat(path); err == nil && filepath.Ext(path) == ".pcap" && info.Size() > 2000 {
			count++
		}
		return nil
	})
	return count
}

func (c *orchestrator) awaitTraffic() *orchestrator {
	c.t.Helper()
	eventually(c.t, "traffic flows", func() bool {
		if said := c.said(); strings.Contains(said, "ndnlab:") || strings.Contains(said, "failed") {
			c.t.Fatal(said)
		}
		return c.captures() > 0
	})
	return c
}

// expectFailure waits for a fault to be named, which takes at most 15 s on a quiet machine.
func (c *orchestrator) expectFailure(fault time.Time, phrase string) {
	c.t.Helper()
	eventually(c.t, "the run fails", func() bool { return strings.Contains(c.said(), "failed") })
	took := time.Since(fault)
	c.t.Logf("the run failed after %v", took)
	if testenv.Timed() && took > 15*time.Second {
		c.t.Error("that is over 15 s")
	}
	c.expect(1, phrase)
}

type row map[string]string

func (r row) number(column string) float64 { return must(strconv.ParseFloat(r[column], 64)) }

func (c *orchestrator) table(name string) (rows []row) {
	var text io.Reader = bytes.NewReader(must(os.ReadFile(filepath.Join(c.out, name))))
	if filepath.Ext(name) == ".gz" {
		text = must(gzip.NewReader(text))
	}
	records := must(csv.NewReader(text).ReadAll())
	for _, record := range records[1:] {
		r := row{}
		for i, column := range records[0] {
			r[column] = record[i]
		}
		rows = append(rows, r)
	}
	return rows
}

// agreesWithSim compares the one run of steady with the same in virtual time.
func (c *orchestrator) agreesWithSim() {
	c.t.Helper()
	virtual := newOrchestrator(c.t, steady, "--backend", "sim").start().expect(0)
	if diff := cmp.Diff(virtual.counts(), c.counts()); diff != "" {
		c.t.Errorf("counts (-sim +emulated):\n%s", diff)
	}
	// The link check allows a tenth, and the event adds a quarter. Lateness can only add more.
	fetches := c.firstRTTs()
	for name, want := range virtual.firstRTTs() {
		if got := fetches[name]; got < 0.9*want {
			c.t.Errorf("%s was fetched in %g ms, and on sim in %g ms", name, got, want)
		}
	}
	logged := map[string]bool{}
	for _, entry := range c.table("files/run-1/cache.csv.gz") {
		if logged[entry["node"]] = true; fetches[entry["name"]] == 0 {
			c.t.Errorf("nobody asked for %v", entry)
		}
	}
	if len(logged) != 3 {
		c.t.Errorf("only the caches of %v were logged", logged)
	}
	got, want := c.table("summary.csv")[0], virtual.table("summary.csv")[0]
	if got.number("false_alarm_rate") == 0 {
		c.t.Error("the controller's flag did not arrive")
	}
	if testenv.Timed() && (got["status"] != "ok" || got["hit_ratio"] != want["hit_ratio"] ||
		math.Abs(got.number("rtt_mean_ms")/want.number("rtt_mean_ms")-1) > 0.05) {
		c.t.Errorf("got  %v\nwant %v", got, want)
	}
}

// counts gives those of a run of steady that do not depend on when packets arrive. A request
// that misses because Data is late joins the pending Interest instead.
func (c *orchestrator) counts() map[string]float64 {
	counts := map[string]float64{"rows of faces": float64(len(c.table("files/run-1/faces.csv.gz")))}
	for _, request := range c.table("files/run-1/requests.csv.gz") {
		counts[request["name"]+" at "+request["time_s"]+" was "+request["outcome"]]++
	}
	for _, router := range c.table("routers.csv") {
		counts["hits and aggregated at "+router["node"]] = router.number("hits") + router.number("aggregated")
	}
	for _, link := range c.table("links.csv") {
		if link["to"] != "H1" { // where one Data may answer several requests
			counts[link["from"]+" to "+link["to"]] = link.number("received")
		}
	}
	return counts
}

// firstRTTs gives the RTT in ms of the first request for each name, which goes all the way to the producer.
func (c *orchestrator) firstRTTs() map[string]float64 {
	first := map[string]row{}
	for _, request := range c.table("files/run-1/requests.csv.gz") {
		if earlier := first[request["name"]]; earlier == nil || request.number("time_s") < earlier.number("time_s") {
			first[request["name"]] = request
		}
	}
	rtts := map[string]float64{}
	for name, request := range first {
		rtts[name] = request.number("rtt_ms")
	}
	return rtts
}

// In steady no cache evicts and no Interest expires, so each content crosses each link between
// routers once, however late it is. Some contents are first asked for after the event.
const steady = `
topology: {name: chain, routers: 3, hosts: 1}
links: {delay: 100ms}
catalog: {size: 12}
consumers: {rate: 4, arrivals: constant, lifetime: 30s}
duration: 4s
time_scale: 1
events:
  - {at: 2s, link: [consumers, routers], delay: 200ms}
record: {faces: 1s, requests: true, cache: 4s}
controller:
  window: 500ms
  timeout: 2min
  command: |
    while read -r question; do echo '{"faces": [{"node": "R1", "face": 0, "flag": true}, {"node": "R1", "face": 1, "flag": true}]}'; done
`
