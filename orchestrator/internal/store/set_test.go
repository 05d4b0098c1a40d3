package store

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func expectReference(t *testing.T, dir string) {
	t.Helper()
	reference := t.TempDir()
	complete(t, reference, exampleDesign())
	if diff := cmp.Diff(contents(t, reference), contents(t, dir)); diff != "" {
		t.Errorf("the runs differ from those of one run after another:\n%s", diff)
	}
}

func expectPending(t *testing.T, dir string, want ...int) {
	t.Helper()
	s, err := Resume(dir, exampleDesign())
	check(t, err)
	if got := s.Pending(); !slices.Equal(got, want) {
		t.Errorf("pending: got %v, want %v", got, want)
	}
	check(t, s.Close())
}

func TestResumeRedoesWhatIsNotWhole(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	s, err := Open(dir)
	check(t, err)
	check(t, record(s, 0, Verdict{Status: Failed}))
	check(t, record(s, 1, Verdict{Status: Interrupted}))
	check(t, os.Rename(s.RunPath(2), s.RunPath(3))) // one run absent, one an impostor
	data, err := os.ReadFile(s.RunPath(4))
	check(t, err)
	data[50] ^= 1 // within the samples
	check(t, errors.Join(os.WriteFile(s.RunPath(4), data, 0o666), s.Close()))

	expectPending(t, dir, 0, 1, 2, 3, 4)
	complete(t, dir, exampleDesign())
	expectReference(t, dir)
}

func TestKilledWriterLosesOnlyItsCurrentRun(t *testing.T) {
	const variable = "NDNLAB_TEST_DOOMED_WRITER"
	if dir := os.Getenv(variable); dir != "" {
		s, err := Create(dir, exampleDesign())
		check(t, err)
		check(t, record(s, 1, Verdict{Status: OK, TimeScale: 1}))
		_, err = s.Begin(2, examplePlan())
		check(t, err)
		fmt.Println("ready")
		_, _ = io.Copy(io.Discard, os.Stdin)
		check(t, s.Close())
		return
	}
	dir := t.TempDir()
	writer := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	writer.Env = append(os.Environ(), variable+"="+dir)
	_, errIn := writer.StdinPipe()
	out, errOut := writer.StdoutPipe()
	check(t, errors.Join(errIn, errOut, writer.Start()))
	line, _ := bufio.NewReader(out).ReadString('\n')
	_, whileAlive := Resume(dir, exampleDesign())
	check(t, writer.Process.Kill())
	if err := writer.Wait(); err == nil || line != "ready\n" {
		t.Fatalf("the writer said %q and ended with %v", line, err)
	}
	expectRefusal(t, whileAlive, "in use")
	expectPending(t, dir, 0, 2, 3, 4, 5)
	complete(t, dir, exampleDesign())
	expectReference(t, dir)
}

func TestNothingIsOverwritten(t *testing.T) {
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "thesis.tex"), nil, 0o666))
	_, err := Create(dir, exampleDesign())
	expectRefusal(t, err, "not empty")
	_, err = Resume(dir, exampleDesign())
	expectRefusal(t, err, "not a result set")
	_, err = Create(filepath.Join(dir, "thesis.tex"), exampleDesign())
	expectRefusal(t, err, "thesis.tex")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the refusals left %v", entries)
	}

	dir = t.TempDir()
	complete(t, dir, exampleDesign())
	_, err = Create(dir, exampleDesign())
	expectRefusal(t, err, "--resume")
}

func TestResumeRefusesChanges(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	for words, change := range map[string]func(*Design){
		`experiment.yaml would have "seed: 2", not "seed: 1"`: func(d *Design) { d.Resolved = yaml("seed: 2\nrepeats: 3\n") },

		"backend is netns, not sim": func(d *Design) { d.Backend = "netns" },
		"as shard 1/2":              func(d *Design) { d.Shard = Shard{1, 2} },
		"map.txt is different":      func(d *Design) { d.Inputs = []Input{{Path: "map.txt", SHA256: "ab"}} },
		`did you mean "hit_ratio"`:  func(d *Design) { d.Published[0].Metric = "hitratio" },
	} {
		d := exampleDesign()
		change(&d)
		_, err := Resume(dir, d)
		expectRefusal(t, err, words)
	}
	expectPending(t, dir)
}

// designReading is a design whose topology is latencies.intra in folder.
func designReading(t *testing.T, folder, weights string) Design {
	t.Helper()
	d := exampleDesign()
	for name, content := range map[string]string{"latencies.intra": "a b 1", "weights.intra": weights} {
		path := filepath.Join(folder, name)
		check(t, os.WriteFile(path, []byte(content), 0o666))
		d.Inputs = append(d.Inputs, Input{Path: path, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))})
	}
	d.Resolved = func(relocate func(string) string) ([]byte, error) {
		return []byte("topology: " + relocate(filepath.Join(folder, "latencies.intra"))), nil
	}
	return d
}

func TestInputsTravelWithTheSet(t *testing.T) {
	shards, merged := []string{t.TempDir(), t.TempDir()}, t.TempDir()
	for i, dir := range shards { // each machine has the files in a place of its own
		d := designReading(t, t.TempDir(), "a b 5")
		d.Shard = Shard{i + 1, 2}
		complete(t, dir, d)
	}
	merge(t, merged, shards, reuse())
	experiment, err := os.ReadFile(filepath.Join(merged, experimentFile))
	check(t, err)
	topology := filepath.Join(merged, strings.TrimPrefix(string(experiment), "topology: "))
	if weights, _ := os.ReadFile(filepath.Join(filepath.Dir(topology), "weights.intra")); string(weights) != "a b 5" {
		t.Errorf("beside %s lie the weights %q", topology, weights)
	}
	_, err = Resume(merged, designReading(t, t.TempDir(), "a b 6"))
	expectRefusal(t, err, "weights.intra is different")
}

func TestFilesBelongToTheCommittedAttempt(t *testing.T) {
	dir, merged := t.TempDir(), t.TempDir()
	complete(t, dir, exampleDesign())
	s, err := Open(dir)
	check(t, err)
	for _, name := range []string{"slow.pcap", "kept.pcap"} {
		r, err := s.Begin(1, examplePlan())
		check(t, err)
		check(t, os.WriteFile(filepath.Join(r.Files(), name), nil, 0o666))
		if name == "kept.pcap" {
			check(t, r.Commit(Verdict{Status: OK}, exampleOutcome(1)))
		}
		r.Discard()
	}
	merge(t, merged, []string{dir}, reuse())
	check(t, s.Close())
	got, _ := filepath.Glob(filepath.Join(merged, filesDir, "*", "*"))
	if want := filepath.Join(merged, filesDir, "run-2", "kept.pcap"); !slices.Equal(got, []string{want}) {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestWhichExperimentsAreTheSame(t *testing.T) {
	const controller, overrides = "controller: {command: %s}", "cache: {overrides: [{at: R%d, size: 1}, {at: R%d, size: 2}]}"
	for _, c := range []struct{ stored, wanted, refusal string }{
		{"seed: 1", "seed: 1\ndescription: other\nconsumers: {retransmit: 0}", ""},
		{"cache: {replacement: {name: pfp-da, beta: 1}}", "cache: {replacement: {name: pfp-da, beta: 1, aging: request}}", ""},
		{"cache: {replacement: pfp-da}", "cache: {replacement: {name: pfp-da, beta: 0.5}}", "cache.replacement.beta: "},
		{"cache: {replacement: {name: mine, tag: a}}", `cache: {replacement: {name: mine, tag: "a "}}`, "cache.replacement.tag: "},
		{"seed: 1", fmt.Sprintf(controller, "[x]"), "controller: "},
		{fmt.Sprintf(controller, "[x, a, b]"), fmt.Sprintf(controller, `[x, "a b"]`), "controller.command: "},
		{fmt.Sprintf(overrides, 1, 2), fmt.Sprintf(overrides, 2, 1), "cache.overrides.0.at: "},
		{"sweep: {seed: [1, 2]}", "sweep: {seed: [2, 1]}", "seed: "},
		{"sweep: {seed: [1, 2]}", "sweep: {seed: [1, {label: two, value: 2}]}", "the label of seed: "},
	} {
		dir, d := t.TempDir(), exampleDesign()
		d.Resolved = yaml(c.stored)
		complete(t, dir, d)
		d.Resolved = yaml(c.wanted)
		s, err := Resume(dir, d)
		if c.refusal != "" {
			expectRefusal(t, err, c.refusal)
		} else {
			check(t, err)
			check(t, s.Close())
		}
	}
}
