package acceptance

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

func TestAFilesTextCannotCommandTheTerminal(t *testing.T) {
	dir := workspace(t, `
name: "LRU w/ attack\e[2J"
description: "\e]0;title\a"
duration: 1s
sweep:
  cache.size: [{label: "red\e[31m", value: 10}, {label: "two\nlines\t\r\x9b1m", value: 20}]
`)
	var shown string
	for _, c := range []struct {
		status int
		args   []string
	}{
		{0, []string{"run", "experiment.yaml", "--backend", "sim"}},
		{0, []string{"validate", "experiment.yaml", "--backend", "sim"}},
		{2, []string{"validate", "experiment.yaml", "--backend", "sim", "--set", "consumers.at=nowhere"}},
		{2, []string{"report", "\x1b[31m"}},
	} {
		stdout, stderr := ndnlab(t, dir, c.status, c.args...)
		if strings.ContainsFunc(stdout+stderr, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }) {
			t.Errorf("%q printed %q", c.args, stdout+stderr)
		}
		shown += stdout
	}
	lines := strings.Split(shown, "\n")
	column := strings.Index(lines[0], "status")
	for i, label := range []string{`red\x1b[31m `, `two\nlines\t\r\u009b1m `} {
		if line := lines[1+i]; !strings.HasPrefix(line, label) || strings.LastIndex(line, "ok") != column {
			t.Errorf("%s lacks a row that lines up:\n%s", label, shown)
		}
	}
	summary := resultSet(dir).files(t, "results/LRU w- attack-*/summary.csv")[0]
	resultSet(filepath.Dir(summary)).row(t, "summary.csv", "cache.size", "red\x1b[31m")
}

func TestASuggestedCommandCanBePasted(t *testing.T) {
	const out = "my res;$(echo x)'"
	dir := workspace(t, "duration: 1s")
	args := []string{"run", "experiment.yaml", "--backend", "sim", "--out", out}
	ndnlab(t, dir, 0, args...)
	_, refusal := ndnlab(t, dir, 2, args...)
	_, suggested, _ := strings.Cut(refusal, "`ndnlab ")
	suggested, _, _ = strings.Cut(suggested, "`")
	shell := exec.Command("sh", "-c", `"$0" `+suggested, os.Getenv(binaryVariable))
	shell.Dir = dir
	if said, err := shell.Output(); err != nil || !strings.Contains(string(said), "are in "+out+"\n") {
		t.Errorf("%s gave %s (%v)", suggested, said, err)
	}
}

func TestALongNameStillNamesAFolder(t *testing.T) {
	dir := workspace(t, "duration: 1s\nname: ../"+strings.Repeat("é", 200))
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim")
	resultSet(dir).files(t, "results/-é*é-2*/report.html")
}

func TestValidateEstimatesSimOnlyForWhatRunsThere(t *testing.T) {
	needNamespaces(t)
	for experiment, want := range map[string]bool{
		"duration: 1s": true,
		"external: [{name: a, router: R, command: [true]}]":                   false,
		"sweep: {forwarding.software: [{name: nfd, path: stand-in}, ndnlab]}": false,
	} {
		if said, _ := ndnlab(t, withStandIns(t, experiment), 0, "validate", "experiment.yaml"); strings.Contains(said, "on sim") != want {
			t.Errorf("%s:\n%s", experiment, said)
		}
	}
}
