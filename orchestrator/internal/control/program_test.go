package control

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"

	"ndnlab/internal/pb"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// converse runs a shell script as the controller of a run of three windows, and
// checks that neither it nor a child of its own outlives the run.
func converse(t *testing.T, script string, timeout time.Duration, play func(context.Context, *Program) error) (dir string, err error) {
	t.Helper()
	dir = t.TempDir()
	// The FIFO reaches its end only when every process that inherited it is gone.
	if err := syscall.Mkfifo(filepath.Join(dir, "alive"), 0o600); err != nil {
		t.Fatal(err)
	}
	gone := make(chan error, 1)
	go func() {
		alive, err := os.Open(filepath.Join(dir, "alive"))
		if err == nil {
			_, err = io.ReadAll(alive)
			err = errors.Join(err, alive.Close())
		}
		gone <- err
	}()
	// A script may be killed before it has opened the FIFO.
	ours, err := os.OpenFile(filepath.Join(dir, "alive"), os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	err = Run(t.Context(), Config{
		Program: &pb.Program{Command: []string{"sh", "-c", "exec 3>alive; sleep 600 >/dev/null & " + script}, Directory: []byte(dir)},
		Timeout: timeout, Duration: 3 * time.Second, Network: network(), Log: filepath.Join(dir, "log"),
	}, play)
	_ = ours.Close()
	select {
	case err := <-gone:
		if err != nil {
			t.Error(err)
		}
	case <-time.After(time.Minute):
		t.Error("a process is left")
	}
	return dir, err
}

// askAll puts questions that are too long for a pipe's buffer.
func askAll(ctx context.Context, p *Program) error {
	for second := range int64(3) {
		q := &pb.Question{TimeNs: (second + 1) * 1e9}
		for range 400 {
			q.Faces = append(q.Faces, &pb.FaceCounts{})
		}
		if answer, err := p.Ask(ctx, q); err != nil {
			return err
		} else if answer.TimeNs != q.TimeNs {
			return errors.New("the answer is to another question")
		}
	}
	return nil
}

func TestAProgramMaySaveItsWorkAndSayFarewell(t *testing.T) {
	t.Parallel()
	dir, err := converse(t, `while read -r q; do echo '{}'; done; echo bye; sleep 0.2; echo saved >&2; exit 1`, time.Minute, askAll)
	if log, _ := os.ReadFile(filepath.Join(dir, "log")); err != nil || string(log) != "saved\n" {
		t.Errorf("got %v, and the log %q", err, log)
	}
}

func TestAProgramMayLeaveAfterItsLastAnswer(t *testing.T) {
	t.Parallel()
	if _, err := converse(t, `for i in 1 2 3; do read -r q; echo '{}'; done`, time.Minute, askAll); err != nil {
		t.Error(err)
	}
}

func TestFaultsFailTheRunAndLeaveNoProcess(t *testing.T) {
	const short, long = 200 * time.Millisecond, time.Minute
	for name, c := range map[string]struct {
		script  string
		timeout time.Duration
		want    []string
	}{
		"exits at once": {`echo no module >&2; exit 3`, long, []string{"ended (exit status 3)", "ends:\n    no module"}},
		"crashes":       {`read -r q; echo '{}'; read -r q; echo oops >&2; kill -9 $$`, long, []string{"(signal: killed) without answering the question at 2s", "oops"}},
		"closes":        {`read -r q; exec >&-; sleep 600`, long, []string{"closed its standard output"}},
		"never reads":   {`trap '' TERM; sleep 600`, short, []string{"did not begin to read its input within 200ms"}},
		"stops reading": {`dd bs=1 count=1 2>/dev/null >&2; sleep 600`, short, []string{"did not answer the question at 1s within 200ms"}},
		"no newline":    {`printf 'thinking\033' >&2; read -r q; printf '{}'; sleep 600`, short, []string{"did not answer", "    thinking"}},
		"nonsense":      {`read -r q; echo why >&2; echo '{"faces": 7}'; sleep 600`, long, []string{"at 1s with line 1, `{\"faces\": 7}`", "why"}},
		"banner":        {`echo loading; sleep 600`, long, []string{"more lines than", "line 1 is `loading`"}},
		"line too many": {`while read -r q; do echo '{}'; done; echo '{}'`, long, []string{"more lines than", "line 4"}},
		"endless line":  {`read -r q; cat /dev/zero`, long, []string{"over 64 MiB"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// Only the step that is meant to run out of time gets the short timeout.
			toStart := long
			if name == "never reads" {
				toStart = c.timeout
			}
			_, err := converse(t, c.script, toStart, func(ctx context.Context, p *Program) error {
				p.config.Timeout = c.timeout
				return askAll(ctx, p)
			})
			for _, want := range c.want {
				if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\033") {
					t.Errorf("got %v, want %q", err, want)
				}
			}
		})
	}
}

func TestAnExitBetweenQuestionsEndsTheRun(t *testing.T) {
	t.Parallel()
	_, err := converse(t, `dd bs=1 count=1 2>/dev/null >&2`, time.Minute, func(ctx context.Context, _ *Program) error {
		<-ctx.Done()
		return ctx.Err()
	})
	if err == nil || !strings.Contains(err.Error(), "ended (exit status 0) before the end of the run") {
		t.Error(err)
	}
}

// The test runs a copy of itself, which stands for ndnlab and is killed in mid-run.
func TestNoProcessOutlivesAKilledNdnlab(t *testing.T) {
	t.Parallel()
	if os.Getenv("TO_BE_KILLED") != "" {
		t.Fatal(Run(t.Context(), Config{
			Program: &pb.Program{Command: []string{"sh", "-c", `trap '' TERM; sleep 90 & read -r q; kill -9 $PPID; sleep 90`}},
			Timeout: time.Minute, Duration: 3 * time.Second, Network: network(),
		}, askAll))
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	_, err = converse(t, fmt.Sprintf("TO_BE_KILLED=1 exec %q -test.run %s", self, t.Name()), time.Minute, askAll)
	if err == nil || !strings.Contains(err.Error(), "signal: killed") {
		t.Error(err)
	}
}
