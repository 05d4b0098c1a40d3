package programs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/pb"
)

// folder holds a controller with its modules, and what else tends to lie beside one.
func folder(t *testing.T) string {
	t.Helper()
	dir, err := filepath.EvalSymlinks(t.TempDir())
	check(t, err)
	for name, text := range map[string]string{
		"detect.py":       "import helper\nfrom pkg.rules import limit\nload('model.pkl')\nopen(\"alerts.txt\", 'a')",
		"helper.py":       "import deeper",
		"deeper.py":       "",
		"pkg/__init__.py": "",
		"pkg/rules.py":    "",
		"pkg/unused.py":   "",
		"model.pkl":       "1",
		"alerts.txt":      "",
		"run.sh":          ". ./common.sh",
		"common.sh":       "",
		"plot.py":         "import helper",
		"experiment.yaml": "",
		"out/summary.csv": "",
	} {
		write(t, filepath.Join(dir, name), text)
	}
	return dir
}

func write(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(text), 0o666))
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func controlled(dir string, command ...string) *pb.Plan {
	return &pb.Plan{Controller: &pb.Controller{Program: &pb.Program{Command: command, Directory: []byte(dir)}}}
}

func TestWhichFilesAProgramHas(t *testing.T) {
	dir := folder(t)
	t.Setenv("PATH", "/usr/bin:/bin")
	const detect = "alerts.txt deeper.py detect.py helper.py model.pkl pkg/__init__.py pkg/rules.py"
	node := func(n *pb.Node) *pb.Plan { return &pb.Plan{Nodes: []*pb.Node{n}} }
	model := map[string]string{"model": filepath.Join(dir, "model.pkl")}
	for name, c := range map[string]struct {
		plan *pb.Plan
		want string
	}{
		"a script":          {controlled(dir, "python3", "detect.py", "--out", "out"), detect},
		"a module":          {controlled(dir, "python3", "-m", "detect"), detect},
		"a line of shell":   {controlled(dir, "/bin/sh", "-c", "exec python3 -u 'detect.py' 2>/dev/null"), detect},
		"from elsewhere":    {controlled("/", "python3", filepath.Join(dir, "helper.py")), "deeper.py helper.py"},
		"an option's file":  {controlled(dir, "python3", "deeper.py", "--model=model.pkl"), "deeper.py model.pkl"},
		"an external":       {node(&pb.Node{Program: &pb.Program{Command: []string{"sh", "run.sh"}, Directory: []byte(dir)}}), "common.sh run.sh"},
		"a custom policy":   {node(&pb.Node{Guard: &pb.Policy{Name: "mine", Options: model}}), "model.pkl"},
		"a built-in policy": {node(&pb.Node{Guard: &pb.Policy{Name: "pushback", Options: model}}), ""},
	} {
		var got []string
		for path := range filesOf(c.plan, []string{"mine"}) {
			got = append(got, strings.TrimPrefix(path, dir+"/"))
		}
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%s has %q, want %s", name, got, c.want)
		}
	}
}

func TestAnEditCountsAndAProgramsOutputDoesNot(t *testing.T) {
	dir := folder(t)
	in := func(name string) string { return filepath.Join(dir, name) }
	w, plan := &Watch{Versions: Versions{}}, controlled(dir, "python3", "detect.py", "new.log")
	for _, output := range []string{"a", "bb"} {
		run, err := w.Begin(plan, 0)
		check(t, err)
		write(t, in("alerts.txt"), output)
		write(t, in("new.log"), output)
		_, err = run.Keep()
		check(t, err)
	}
	write(t, in("plot.py"), "edited")
	if got := w.Versions.EditedSince(); len(got) > 0 {
		t.Errorf("%q count as edited", got)
	}
	write(t, in("deeper.py"), "edited")
	write(t, in("model.pkl"), "2")
	if got := w.Versions.EditedSince(); !slices.Equal(got, []string{in("deeper.py"), in("model.pkl")}) {
		t.Errorf("%q count as edited", got)
	}
	if _, err := w.Begin(plan, 0); err == nil || !strings.Contains(err.Error(), "deeper.py") {
		t.Errorf("a run of the edited module began with %v", err)
	}
}

func TestOfTwoVersionsUnderWayOnlyTheFirstToEndIsKept(t *testing.T) {
	dir := folder(t)
	w, plan := &Watch{Versions: Versions{}}, controlled(dir, "python3", "deeper.py")
	older, err := w.Begin(plan, 0)
	check(t, err)
	write(t, filepath.Join(dir, "deeper.py"), "edited")
	newer, err := w.Begin(plan, 0)
	check(t, err)
	_, err = newer.Keep()
	check(t, err)
	if _, err := older.Keep(); err == nil {
		t.Error("both were kept")
	}
}

func TestAForwarderIsKnownByItsPathAndByItsCell(t *testing.T) {
	v := Versions{}
	add := func(cell int, path, sha256 string) {
		v.Add(UsedBy(&pb.Plan{Nodes: []*pb.Node{{Name: "R", Software: &pb.Software{Name: "nfd", Path: []byte(path), Sha256: sha256}}}}, cell))
	}
	add(0, "/a", "1")
	add(1, "/b", "2") // a sweep may compare two builds
	if got := v.Edited(); len(got) > 0 {
		t.Errorf("%q count as edited", got)
	}
	add(2, "/a", "3")
	add(1, "/c", "4")
	if got := v.Edited(); !slices.Equal(got, []string{"/a", "nfd at R in cell 2"}) {
		t.Errorf("%q count as edited", got)
	}
}
