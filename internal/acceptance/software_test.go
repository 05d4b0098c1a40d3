package acceptance

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// withStandIns returns a workspace that has ./stand-in, and one for each fault such as ./stand-in-dies.
func withStandIns(t *testing.T, experiment string, faults ...string) string {
	t.Helper()
	dir := workspace(t, experiment)
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range append(faults, "") {
		if err := os.Symlink(self, filepath.Join(dir, strings.TrimSuffix(standInName+"-"+fault, "-"))); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestWhatAForwarderCannotDoIsRefusedBeforehand(t *testing.T) {
	const nfd, ndnd = "software: {name: nfd, path: stand-in}", "software: {name: ndnd, path: stand-in}"
	for _, c := range []struct{ experiment, backend, want string }{
		{"forwarding: {software: nfd}", "", "there is no nfd on the PATH; install it, or give its place, as in {name: nfd, path: ./build/nfd}; this host has: ndnlab"},
		{"forwarding: {software: {name: nfd, path: build/nfd}}", "", "build/nfd does not exist"},
		{"forwarding: {software: {name: nfd, path: experiment.yaml}}", "", "experiment.yaml: permission denied; it must be an executable file"},
		{"forwarding: {software: {name: ndnlab, path: stand-in}}", "", "remove the path"},
		{"forwarding: {software: ndf}", "", "choose from: ndnlab, nfd, ndnd"},
		{"forwarding: {" + nfd + "}\ncache: {replacement: fair-share}", "", "yaml:2: cache.replacement: R runs nfd, which lacks the replacement policy fair-share; it has: lru, fifo, priority-fifo"},
		{"forwarding: {" + nfd + "}\ncache: {admission: lcd}", "", "it has: always, never"},
		{"forwarding: {" + nfd + "}\ncache: {verification: always}", "", "lacks the verification policy always; it has: none"},
		{"forwarding: {guard: pushback, " + nfd + "}", "", "lacks the guard policy pushback"},
		{"forwarding: {strategy: asf, " + ndnd + "}", "", "lacks the strategy policy asf; it has: best-route, multicast"},
		{"forwarding: {strategy: nfd/mine, " + ndnd + "}", "", "lacks the strategy policy nfd/mine"},
		{"forwarding: {strategy: asf}", "", "only NFD has asf"},
		{"forwarding: {strategy: {name: asf, probing: 2s}, " + nfd + "}", "", "choose from: max_timeouts, measurements_lifetime, probing_interval"},
		{"forwarding: {strategy: {name: asf, probing_interval: 10ms}, " + nfd + "}", "", "write at least 1s"},
		{"forwarding: {strategy: {name: asf, measurements_lifetime: 30s}, " + nfd + "}", "", "measurements_lifetime (30s) to be above probing_interval"},
		{"forwarding: {strategy: {name: asf, probing_interval: 300s}, " + nfd + "}", "", "to be above probing_interval"},
		{"forwarding: {strategy: {name: asf, probing_interval: 2s, measurements_lifetime: 2001ms}, " + nfd + "}", "sim", "needs real time"},
		{"forwarding: {strategy: {name: nfd/asf, measurements-lifetime: 30000}, " + nfd + "}", "", "write the name as asf"},
		{"forwarding: {strategy: nfd/self-learning, " + nfd + "}", "", "link-layer fields that ndnlab does not pass"},
		{"forwarding: {" + nfd + "}\ncache: {replacement: \"nfd/lru\\n}\"}", "", "is not a policy's name"},
		{"forwarding: {pit_limit: 10, " + nfd + "}", "", "has no limit on its PIT"},
		{"forwarding: {face_check: true, " + nfd + "}", "", "takes Data from any face"},
		{"forwarding: {overrides: [{at: R, forge: 50%, " + nfd + "}]}", "", "cannot forge"},
		{"topology: mobile\nforwarding: {" + nfd + "}", "", "pgw runs nfd, which cannot ask a name mapper"},
		{"controller: {command: [./stand-in]}\nforwarding: {" + nfd + "}", "", "obeys no controller"},
		{"time_scale: 2\ncatalog: {freshness: 1s}\nforwarding: {" + nfd + "}", "", "2 would change the results, since nfd ages Data by the wall clock"},
		{"time_scale: 2\nforwarding: {strategy: asf, " + nfd + "}", "", "the strategy asf may have timers in wall time; give auto, or at most 1"},
		// Its longest round trip takes 40 ms.
		{"time_scale: 11\nforwarding: {" + ndnd + "}", "", "for 400ms of wall time; give auto, or at most 10"},
		{"time_scale: 2\nlinks: {loss: 1%}\nforwarding: {" + ndnd + "}", "", "at most 1"},
		{"forwarding: {" + nfd + "}", "sim", "nfd at R needs real time and real sockets"},
		{"forwarding: {" + nfd + "}", "docker", "is not in the containers' image"},
		{"forwarding: {" + nfd + "}", "swarm", "is not in the containers' image"},
	} {
		dir := withStandIns(t, c.experiment)
		cmd := command(dir, "run", "experiment.yaml", "--out", "out", "--backend", cmp.Or(c.backend, "sim")) // most come before the backend is asked
		cmd.Env = append(cmd.Env, "PATH="+dir)
		out, _ := cmd.CombinedOutput()
		if _, err := os.Stat(filepath.Join(dir, "out")); cmd.ProcessState.ExitCode() != 2 || err == nil || !strings.Contains(string(out), c.want) {
			t.Errorf("%s\ngave status %d and %s\nwant %s", c.experiment, cmd.ProcessState.ExitCode(), out, c.want)
		}
	}
}

func TestLookingAtAFileStartsNothingThatItNames(t *testing.T) {
	const controlled = "duration: 3s\ncontroller: {command: [./nfd]}\n"
	dir := workspace(t, controlled+"external: [{name: a, router: R, command: [./nfd]}]\n")
	write(t, filepath.Join(dir, "path.yaml"), "attackers: {count: 1}\nforwarding: {software: {name: nfd, path: ./nfd}}\n")
	write(t, filepath.Join(dir, "swept.yaml"), "attackers: {count: 1}\nsweep: {forwarding.software: [ndnlab, nfd]}\n")
	trace := filepath.Join(dir, "started")
	if err := os.WriteFile(filepath.Join(dir, "nfd"), []byte("#!/bin/sh\necho >'"+trace+"'\nexit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	for _, file := range []string{"experiment.yaml", "path.yaml", "swept.yaml"} {
		ndnlab(t, dir, 0, "topo", "draw", file, "-o", "drawn.svg")
		ndnlab(t, dir, 2, "run", file, "--backend", "sim")
		ndnlab(t, dir, 2, "worst-case", file)
		_ = command(dir, "validate", file).Run() // its verdict depends on whether this host has namespaces
		if _, err := os.Stat(trace); err == nil {
			t.Fatalf("the program that %s names was started", file)
		}
	}
	needNamespaces(t)
	if _, said := ndnlab(t, dir, 2, "run", "path.yaml"); !strings.Contains(said, "--version` failed: exit status 1") {
		t.Errorf("a forwarder that cannot run was refused with %s", said)
	}
	read(t, trace)
}
