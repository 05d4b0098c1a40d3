package acceptance

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	program "ndnlab"
	"ndnlab/internal/testenv"
)

// binaryVariable passes the path of the built command from TestMain to the tests.
const binaryVariable = "NDNLAB_TEST_BINARY"

func TestMain(m *testing.M) {
	// go test cannot see the build below, and would repeat a cached pass after the
	// command has changed. This call, which no test reaches, links the command in.
	if os.Args[0] == "ndnlab" {
		program.Main()
	}
	var err error
	if fault, playing := strings.CutPrefix(filepath.Base(os.Args[0]), standInName); playing {
		err = playNFD(fault, os.Args[1:])
	} else {
		err = buildAndRun(m)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) error {
	dir, err := os.MkdirTemp("", "ndnlab-test")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a temporary folder
	path := filepath.Join(dir, "ndnlab")
	build := exec.Command("go", "build", "-o", path, "ndnlab/cmd/ndnlab")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // the QEMU guest has no C library
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building ndnlab: %w\n%s", err, out)
	}
	// Some tests run it as another user.
	if err := os.Chmod(dir, 0o755); err != nil {
		return err
	}
	if err := os.Setenv(binaryVariable, path); err != nil {
		return err
	}
	m.Run()
	return nil
}

// command prepares ndnlab to run in a folder. It can download nothing.
func command(dir string, args ...string) *exec.Cmd {
	cmd := exec.Command(os.Getenv(binaryVariable), args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "NDNLAB_MIRROR=http://127.0.0.1:1")
	return cmd
}

// ndnlab runs the command to its end, and fails the test on any other exit status.
func ndnlab(t *testing.T, dir string, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	cmd := command(dir, args...)
	cmd.Stdout, cmd.Stderr = &out, &errs
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != status {
		t.Fatalf("ndnlab %q: %v, want status %d\n%s%s", args, err, status, &out, &errs)
	}
	return out.String(), errs.String()
}

// workspace returns a new folder that holds experiment.yaml.
func workspace(t *testing.T, experiment string) string {
	t.Helper()
	dir := t.TempDir()
	write(t, filepath.Join(dir, "experiment.yaml"), experiment)
	return dir
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func needNamespaces(t *testing.T) {
	t.Helper()
	if _, notice := ndnlab(t, t.TempDir(), 0, "validate", "quickstart"); notice != "" {
		testenv.Skip(t, notice)
	}
}

// resultSet is the folder of one.
type resultSet string

// longLinks is the settings for an emulated run that has to end on a busy machine. The link check, and the
// lateness at which a run is given up, go by the links' delay. The queues take the burst after a stall.
const longLinks = "--set=links={delay: 50ms, queue: 10000}"

// run runs an experiment on a backend, which must end without a failed run.
func run(t *testing.T, backend, experiment string, flags ...string) resultSet {
	t.Helper()
	dir := workspace(t, experiment)
	ndnlab(t, dir, 0, append([]string{"run", "experiment.yaml", "--backend", backend, "--out", "out"}, flags...)...)
	return resultSet(filepath.Join(dir, "out"))
}

// files lists the paths that match a pattern. There must be at least one.
func (r resultSet) files(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(string(r), pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("%s has no %s (%v)", r, pattern, err)
	}
	return paths
}

func remove(t *testing.T, paths ...string) {
	t.Helper()
	for _, path := range paths {
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
}

// row is a line of a CSV file, by column.
type row map[string]string

// table returns a CSV file's header and all of its rows.
func (r resultSet) table(t *testing.T, file string) (columns []string, rows []row) {
	t.Helper()
	var text io.Reader = strings.NewReader(read(t, filepath.Join(string(r), file)))
	if strings.HasSuffix(file, ".gz") {
		var err error
		if text, err = gzip.NewReader(text); err != nil {
			t.Fatal(err)
		}
	}
	lines, err := csv.NewReader(text).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		r := row{}
		for i, column := range lines[0] {
			r[column] = line[i]
		}
		rows = append(rows, r)
	}
	return lines[0], rows
}

// rows returns the rows that have the given values: column, value, column, value...
// There must be at least one.
func (r resultSet) rows(t *testing.T, file string, where ...string) []row {
	t.Helper()
	_, rows := r.table(t, file)
	for i := 0; i < len(where); i += 2 {
		rows = slices.DeleteFunc(rows, func(r row) bool { return r[where[i]] != where[i+1] })
	}
	if len(rows) == 0 {
		t.Fatalf("%s has no row with %q", file, where)
	}
	return rows
}

// row is like rows, but there must be exactly one.
func (r resultSet) row(t *testing.T, file string, where ...string) row {
	t.Helper()
	rows := r.rows(t, file, where...)
	if len(rows) > 1 {
		t.Fatalf("%s has %d rows with %q", file, len(rows), where)
	}
	return rows[0]
}

func (r row) number(t *testing.T, column string) float64 {
	t.Helper()
	n, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		t.Fatalf("column %s of %v: %v", column, r, err)
	}
	return n
}

// near checks a column against a value.
func (r row) near(t *testing.T, column string, want, tolerance float64) {
	t.Helper()
	if got := r.number(t, column); !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g ± %.3g, in %v", column, got, want, tolerance, r)
	}
}

// between checks that a column lies in a range, both ends allowed.
func (r row) between(t *testing.T, column string, low, high float64) {
	t.Helper()
	if got := r.number(t, column); !(got >= low && got <= high) {
		t.Errorf("%s is %g, want %g to %g, in %v", column, got, low, high, r)
	}
}

// awaitOutput starts a command, and returns once its standard error has shown a text.
func awaitOutput(t *testing.T, cmd *exec.Cmd, text string) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close() //nolint:errcheck // only the command writes to it
	cmd.Stderr = log
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Process.Kill() })
	var shown []byte
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if shown, _ = os.ReadFile(log.Name()); bytes.Contains(shown, []byte(text)) {
			return
		}
	}
	t.Fatalf("%q never came:\n%s", text, shown)
}
