package acceptance

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// onSim runs ndnlab run on sim, and returns its standard error.
func onSim(t *testing.T, dir string, status int, args ...string) string {
	t.Helper()
	_, stderr := ndnlab(t, dir, status, append([]string{"run", "--backend", "sim"}, args...)...)
	return stderr
}

func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, text)
		}
	}
}

func sameCSVs(t *testing.T, dir, want, got string) {
	t.Helper()
	if diff := cmp.Diff(csvs(t, filepath.Join(dir, want)), csvs(t, filepath.Join(dir, got))); diff != "" {
		t.Errorf("%s differs from %s:\n%.2000s", got, want, diff)
	}
}

// backdate makes a set look as if a build without forwarding.face_check had written it.
func backdate(t *testing.T, set resultSet) {
	t.Helper()
	older := func(text string) string {
		text = regexp.MustCompile(`("fingerprint": ?")\w+`).ReplaceAllString(text, "${1}0123")
		return regexp.MustCompile(`  face_check: false(\n|\\n)`).ReplaceAllString(text, "")
	}
	for _, name := range []string{"runs/design.json", "experiment.yaml"} {
		path := filepath.Join(string(set), name)
		says(t, read(t, path), "face_check")
		write(t, path, older(read(t, path)))
	}
	editRecords(t, set, older)
}

// editRecords rewrites the record of each stored run.
func editRecords(t *testing.T, set resultSet, edit func(string) string) {
	t.Helper()
	for _, path := range set.files(t, "runs/*.zip") {
		stored := read(t, path)
		from, err := zip.NewReader(strings.NewReader(stored), int64(len(stored)))
		must(t, err)
		var out bytes.Buffer
		to := zip.NewWriter(&out)
		for _, member := range from.File {
			data, err := fs.ReadFile(from, member.Name)
			must(t, err)
			if member.Name == "ending.json" {
				data = []byte(edit(string(data)))
			}
			w, err := to.Create(member.Name)
			must(t, err)
			_, err = w.Write(data)
			must(t, err)
		}
		must(t, to.Close())
		write(t, path, out.String())
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestANewDefaultKeepsOldSetsUsable(t *testing.T) {
	dir := workspace(t, "duration: 1s\nsweep: {topology: [a.csv, b.csv], cache.replacement: [lru, slru]}")
	write(t, filepath.Join(dir, "a.csv"), "source,target\nA,B\n")
	write(t, filepath.Join(dir, "b.csv"), "source,target\nA,B\nB,C\n")
	onSim(t, dir, 0, "experiment.yaml", "--out", "whole")
	onSim(t, dir, 0, "experiment.yaml", "--out", "old", "--shard", "1/2")
	onSim(t, dir, 0, "experiment.yaml", "--out", "new", "--shard", "2/2")
	backdate(t, resultSet(filepath.Join(dir, "old")))

	remove(t, filepath.Join(dir, "old/runs/000003.zip"))
	says(t, onSim(t, dir, 2, "experiment.yaml", "--out", "old", "--shard", "1/2", "--resume", "--set", "forwarding.face_check=true"),
		`"forwarding.face_check: true", not "forwarding.face_check: false"`)
	says(t, onSim(t, dir, 0, "experiment.yaml", "--out", "old", "--shard", "1/2", "--resume"), "1 run to do")

	must(t, os.Remove(filepath.Join(dir, "a.csv")))
	ndnlab(t, dir, 0, "merge", "merged", "old", "new")
	sameCSVs(t, dir, "whole", "merged")
}

func TestResumeAloneContinuesTheFoldersExperiment(t *testing.T) {
	dir := workspace(t, "duration: 1s\ntopology: a.csv\nsweep: {cache.size: [10, 20]}")
	write(t, filepath.Join(dir, "a.csv"), "source,target\nA,B\n")
	onSim(t, dir, 0, "experiment.yaml", "--out", "fresh", "--shard", "2/2", "--set", "repeats=4")
	onSim(t, dir, 0, "experiment.yaml", "--out", "out", "--shard", "2/2", "--set", "repeats=2")
	remove(t, filepath.Join(dir, "experiment.yaml"), filepath.Join(dir, "a.csv"), filepath.Join(dir, "out/runs/000002.zip"))
	alone := func(status int, args ...string) string {
		_, stderr := ndnlab(t, dir, status, append([]string{"run", "--resume", "--out", "out"}, args...)...)
		return stderr
	}
	says(t, alone(0), "experiment: 1 run to do on sim")
	says(t, alone(0, "--set", "repeats=4"), "2 runs to do")
	sameCSVs(t, dir, "fresh", "out")
	says(t, alone(2, "--set", "repeats=2"), "it has 4")
	says(t, alone(2, "--set", "seed=2"), `"seed: 2", not "seed: 1"`)
	remove(t, filepath.Join(dir, "out/experiment.yaml"))
	says(t, alone(0), "0 runs to do")

	says(t, onSim(t, dir, 0, "--resume", "--out", "absent", "--set", "duration=1s"), "quickstart: 2 runs to do")
}

func TestResumeFollowsAnInputThatWasNotCopied(t *testing.T) {
	dir := workspace(t, "duration: 1s\nconsumers: {trace: big.csv}")
	// Most of the trace is after the run's end, and makes the file too large to copy.
	filler := "9," + strings.Repeat("x", 1000) + "\n"
	write(t, filepath.Join(dir, "big.csv"), "time,name\n0.1,/a\n0.5,/a\n"+strings.Repeat(filler, 65<<20/len(filler)))
	onSim(t, dir, 0, "experiment.yaml", "--out", "out")
	backdate(t, resultSet(filepath.Join(dir, "out")))
	says(t, onSim(t, dir, 0, "--resume", "--out", "out"), "0 runs to do")
	must(t, os.Rename(filepath.Join(dir, "big.csv"), filepath.Join(dir, "moved.csv")))
	says(t, onSim(t, dir, 2, "--resume", "--out", "out"), "big.csv was too large to be copied")
	says(t, onSim(t, dir, 0, "--resume", "--out", "out", "--set", "consumers.trace=moved.csv"), "0 runs to do")
}

// rebuild has the commands that follow use a binary with another hash.
func rebuild(t *testing.T) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "ndnlab")
	must(t, os.WriteFile(path, []byte(read(t, os.Getenv(binaryVariable))+"\n"), 0o755))
	t.Setenv(binaryVariable, path)
}

const mixed = "runs of different builds are mixed"

func TestAMixOfBuildsIsPointedOut(t *testing.T) {
	dir := t.TempDir()
	onSim(t, dir, 0, "--out", "out", "--set", "duration=1s")
	says(t, read(t, filepath.Join(dir, "out/manifest.json")), fmt.Sprintf("%x", sha256.Sum256([]byte(read(t, os.Getenv(binaryVariable))))))
	rebuild(t)
	if stderr := onSim(t, dir, 0, "--resume", "--out", "out"); strings.Contains(stderr+read(t, filepath.Join(dir, "out/manifest.json")), mixed) {
		t.Errorf("no run was added, and yet a mix is reported:\n%s", stderr)
	}
	says(t, onSim(t, dir, 0, "--resume", "--out", "out", "--set", "repeats=2"), mixed)
	says(t, read(t, filepath.Join(dir, "out/report.html")), mixed)
}

func TestReleasedSetsGetRepeatsAndMerge(t *testing.T) {
	for _, base := range released(t, "sim/traces.zip") {
		set, dir := unzip(t, base), t.TempDir()
		says(t, onSim(t, dir, 0, "--resume", "--out", string(set), "--set", "repeats=2"), "4 runs to do", mixed)
		_, stderr := ndnlab(t, dir, 0, "merge", "merged", string(set))
		says(t, stderr, mixed)
		_, before := unzip(t, base).table(t, "summary.csv")
		for i, r := range resultSet(filepath.Join(dir, "merged")).rows(t, "summary.csv", "repeat", "1") {
			if r["run_s"] != before[i]["run_s"] || r["hit_ratio"] != before[i]["hit_ratio"] {
				t.Errorf("%v became %v", before[i], r)
			}
		}
	}
}

// checkEditsAreNoticed takes a folder whose experiment.yaml uses the binary's custom policy.
func checkEditsAreNoticed(t *testing.T, dir string) {
	t.Helper()
	short := []string{"experiment.yaml", "--set", "duration=1s", "--set", "warmup=0s", "--set", "repeats=2"}
	onSim(t, dir, 0, append(short, "--out", "first", "--shard", "1/2")...)
	says(t, onSim(t, dir, 0, "--resume", "--out", "first"), "0 runs to do")
	rebuild(t)
	onSim(t, dir, 0, append(short, "--out", "second", "--shard", "2/2")...)

	_, stderr := ndnlab(t, dir, 2, "merge", "merged", "first", "second")
	says(t, stderr, "custom policy quorum", "--mix-builds")
	ndnlab(t, dir, 0, "merge", "merged", "first", "second", "--mix-builds")
	says(t, read(t, filepath.Join(dir, "merged/manifest.json")), mixed+", and the custom policy quorum")

	design := read(t, filepath.Join(dir, "first/runs/design.json"))
	says(t, onSim(t, dir, 2, "--resume", "--out", "first", "--set", "repeats=4"), "custom policy quorum", "--mix-builds")
	if read(t, filepath.Join(dir, "first/runs/design.json")) != design {
		t.Error("a refusal changed the set")
	}
	says(t, onSim(t, dir, 0, "--resume", "--out", "first", "--set", "repeats=4", "--mix-builds"), mixed)
	says(t, read(t, filepath.Join(dir, "first/report.html")), mixed)
}
