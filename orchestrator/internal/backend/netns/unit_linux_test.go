package netns

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheShortLimitIsNamed(t *testing.T) {
	plan := newJob(t, "topology: {name: grid, rows: 20, columns: 20}").Plan
	for want, lower := range map[string]func(*limits){
		"ulimit -Hn":              func(l *limits) { l.descriptors = 256 },
		"user.max_net_namespaces": func(l *limits) { l.namespaces = 100 },
		"ulimit -u":               func(l *limits) { l.threads = 4 },
		"MB of memory":            func(l *limits) { l.memory = 10e6 },
	} {
		l := limits{2, unlimited, unlimited, unlimited, unlimited}
		lower(&l)
		if _, err := l.fit(plan, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAgentsAreAddedUntilTheirSocketsFit(t *testing.T) {
	plan := newJob(t, "topology: {name: grid, rows: 20, columns: 20}").Plan
	teams, err := limits{1, 1024, unlimited, unlimited, unlimited}.fit(plan, Options{})
	if err != nil || len(teams) < 2 || mostSockets(plan, teams) > 1000 {
		t.Errorf("%d links in %d teams: %v", len(plan.Links), len(teams), err)
	}
}

func TestRemedyFitsTheMachine(t *testing.T) {
	for _, c := range []struct{ file, text, failure, want string }{
		{"proc/sys/kernel/apparmor_restrict_unprivileged_userns", "1\n", "permission denied", "no profile allows them for /home/a/go/bin/ndnlab:"},
		{"proc/sys/kernel/apparmor_restrict_unprivileged_userns", "0\n", "permission denied", "ask for"},
		{"proc/sys/kernel/unprivileged_userns_clone", "0\n", "operation not permitted", "unprivileged_userns_clone=1"},
		{"proc/sys/user/max_user_namespaces", "0\n", "no space left on device", "max_user_namespaces="},
		{".dockerenv", "", "operation not permitted", "container"},
		{"other", "", "making the veth pair ndn0: operation not supported", "modprobe"},
	} {
		root := fstest.MapFS{c.file: {Data: []byte(c.text)}, "proc/self/exe": {Data: []byte("/home/a/go/bin/ndnlab"), Mode: fs.ModeSymlink}}
		if got := remedy(root, false, c.failure); !strings.Contains(got, c.want) {
			t.Errorf("%s = %q: got %q, want %q", c.file, c.text, got, c.want)
		}
	}
}

func TestChooseRun(t *testing.T) {
	live := liveRuns(fmt.Sprintf("0: 2 01 7 %[1]s12.1\n0: 3 03 8 %[1]s12.1\n0: 2 01 9 %[1]s123.1\n0: 2 01 10 @ndnlab/77777/5.1\n0: 2 01 11\n", execSocketPrefix()))
	for asked, want := range map[string]string{
		"12": "12.1<nil>", "123.1": "123.1<nil>",
		"":  "several runs are live: choose one with --run\n  12.1\n  123.1",
		"5": "there is no live run \"5\": choose one with --run\n  12.1\n  123.1",
	} {
		if run, err := chooseRun(live, asked, func(run string) string { return run }); fmt.Sprint(run, err) != want {
			t.Errorf("%q: got %q, %v; want %s", asked, run, err, want)
		}
	}
}
