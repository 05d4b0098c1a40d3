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

// expectFailure holds the orchestrator to its promise of naming a fault within 15 s.
func (c *orchestrator) expectFailure(fault time.Time, phrase string) {
	c.t.Helper()
	eventually(c.t, "the run fails", func() bool { return strings.Contains(c.said(), "failed") })
	took := time.Since(fault)
	c.t.Logf("the run failed after %v", took)
	if took > 15*time.Second {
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

// agreesWithSim compares the one run with the same experiment in virtual time.
func (c *orchestrator) agreesWithSim(experiment string) {
	c.t.Helper()
	virtual := newOrchestrator(c.t, experiment, "--backend", "sim").start().expect(0)
	for _, log := range []string{"faces", "requests", "cache"} {
		path := "files/run-1/" + log + ".csv.gz"
		if got, want := len(c.table(path)), len(virtual.table(path)); got != want || want == 0 {
			c.t.Errorf("the log of %s has %d rows, and %d on sim", log, got, want)
		}
	}
	got, want := c.table("summary.csv")[0], virtual.table("summary.csv")[0]
	if got.number("false_alarm_rate") == 0 {
		c.t.Error("the controller's flag did not arrive")
	}
	if got["requests"] != want["requests"] || got["satisfied"] != want["satisfied"] ||
		math.Abs(got.number("hit_ratio")-want.number("hit_ratio")) > 0.01 ||
		math.Abs(got.number("rtt_mean_ms")/want.number("rtt_mean_ms")-1) > 0.05 {
		c.t.Errorf("got  %v\nwant %v", got, want)
	}
}

// steady has requests far apart and never at once, so that the order in which the
// caches see them, and with it every hit, does not depend on how busy the host is. Its
// round trips do, so it leaves the time scale to auto, which repeats a run that was late.
const steady = `
topology: {name: chain, routers: 3, hosts: 1}
links: {delay: 100ms}
catalog: {size: 6}
consumers: {rate: 4, arrivals: constant}
duration: 4s
events:
  - {at: 2s, link: [consumers, routers], delay: 200ms}
record: {faces: 1s, requests: true, cache: 4s}
controller:
  command: |
    while read -r question; do echo '{"faces": [{"node": "R1", "face": 0, "flag": true}, {"node": "R1", "face": 1, "flag": true}]}'; done
`
