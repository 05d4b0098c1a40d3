package acceptance

import (
	"archive/zip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// The tests in compatibility*_test.go hold today's binary to what each release wrote and offered. This file
// finds and compares what they read. testdata/released/README.md says how to add a release and how to correct a value.

// released lists the files of all releases that match a pattern, without their extension.
func released(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(testenv.Root(t), "internal/acceptance/testdata/released/*", pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no release has %s (%v)", pattern, err)
	}
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return paths
}

// releaseOf names the release that a path from [released] belongs to.
func releaseOf(path string) string {
	_, below, _ := strings.Cut(filepath.ToSlash(path), "testdata/released/")
	release, _, _ := strings.Cut(below, "/")
	return release
}

// eachReleased runs a parallel subtest for each path from [released].
func eachReleased(t *testing.T, pattern string, test func(t *testing.T, base string)) {
	t.Helper()
	for _, base := range released(t, pattern) {
		t.Run(releaseOf(base)+"/"+filepath.Base(base), func(t *testing.T) {
			t.Parallel()
			test(t, base)
		})
	}
}

// arguments reads those that the release was given.
func arguments(t *testing.T, path string, more ...string) []string {
	t.Helper()
	return append(strings.Fields(read(t, path)), more...)
}

func unzip(t *testing.T, base string) resultSet {
	t.Helper()
	archive, err := zip.OpenReader(base + ".zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close() //nolint:errcheck // only read
	dir := t.TempDir()
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	return resultSet(dir)
}

func wallTimes() []string { return []string{"setup_s", "run_s", "teardown_s"} }

// sameValues finds every column and row of the old CSVs and logs in the new ones. Those may
// have further columns, and where each metric has a row, the rows of further metrics.
func sameValues(t *testing.T, old, now resultSet, except ...string) {
	t.Helper()
	logs, err := filepath.Glob(filepath.Join(string(old), "files/*/*.csv.gz"))
	must(t, err)
	for _, path := range append(old.files(t, "*.csv"), logs...) {
		file, err := filepath.Rel(string(old), path)
		must(t, err)
		columns, before := old.table(t, file)
		present, after := now.table(t, file)
		if slices.Contains(columns, "metric") {
			after = slices.DeleteFunc(after, func(r row) bool {
				return !slices.ContainsFunc(before, func(b row) bool { return b["metric"] == r["metric"] })
			})
		}
		if len(after) != len(before) {
			t.Errorf("%s has %d rows, and had %d", file, len(after), len(before))
			continue
		}
		for _, column := range columns {
			if !slices.Contains(present, column) {
				t.Errorf("%s has lost the column %s", file, column)
				continue
			}
			for i := range before {
				if got, want := after[i][column], before[i][column]; got != want && !slices.Contains(except, column) {
					t.Errorf("%s:%d: %s is %q, and was %q", file, i+2, column, got, want)
					break // the first of each column is enough
				}
			}
		}
	}
}
