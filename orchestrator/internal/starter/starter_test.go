package starter

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// The acceptance tests build and run each kind with the real source.
func project(t *testing.T, dir, kind string) *Project {
	t.Helper()
	p, err := New(dir, kind, fstest.MapFS{
		"go.mod":    {Data: []byte("module ndnlab\n\ngo 1.26.8\n")},
		"a.go":      {Data: []byte("package a\n")},
		"a_test.go": {},
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPolicyNames(t *testing.T) {
	for folder, want := range map[string]string{
		"mine": "mine", "My Cache_v2": "my-cache-v2", "2q": "my-2q", "Zoë’s café": "zoe-s-cafe", "缓存": "my-policy",
		"func": "func", "ndnlab": "ndnlab", "LRU": "my-lru", "on_hit": "my-on-hit", "null": "my-null",
		"x_linux": "x-linux", ".hidden": "hidden", "/": "my-policy", "a\"\n{{b}}\xff": "a-b",
		strings.Repeat("a", 39) + " tail": strings.Repeat("a", 39),
	} {
		if got, err := policyName(folder); got != want || err != nil {
			t.Errorf("%q gave %q (%v), want %q", folder, got, err, want)
		}
	}
}

func TestGoFilesAreFormattedAndTestsAreNotCopied(t *testing.T) {
	for _, kind := range Kinds() {
		for name, text := range project(t, t.TempDir(), kind).files {
			if strings.HasSuffix(name, "/a_test.go") {
				t.Errorf("%s has %s", kind, name)
			}
			if formatted, err := format.Source(text); strings.HasSuffix(name, ".go") && !bytes.Equal(formatted, text) {
				t.Errorf("%s of %s is not as gofmt has it (%v)", name, kind, err)
			}
		}
	}
}

func TestTheCurrentFolderGivesItsName(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "here")
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	if err := project(t, ".", "admission").Write(); err != nil {
		t.Fatal(err)
	}
	if text, err := os.ReadFile("policy.go"); !strings.Contains(string(text), `"here"`) {
		t.Errorf("policy.go is %s (%v)", text, err)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	for _, below := range []string{".", "a/b"} {
		dir := t.TempDir()
		p := project(t, filepath.Join(dir, below), "replacement")
		p.files[strings.Repeat("z", 1000)] = nil // written last, and too long for a name
		if err := p.Write(); err == nil {
			t.Fatal("it was written")
		}
		if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
			t.Errorf("it left %v (%v)", left, err)
		}
	}
}

func TestAFileThatAppearsMeanwhileIsKept(t *testing.T) {
	dir := t.TempDir()
	p, theirs := project(t, dir, "replacement"), filepath.Join(dir, "policy.go")
	if err := os.WriteFile(theirs, []byte("theirs"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := p.Write()
	if text, _ := os.ReadFile(theirs); err == nil || string(text) != "theirs" {
		t.Errorf("the file holds %q, and the error is %v", text, err)
	}
}

func TestWarningsOfMissingTools(t *testing.T) {
	t.Setenv("GOWORK", "")
	for _, c := range []struct{ kind, goScript, want string }{
		{"controller", "", "no `python3`"},
		{"admission", "", "need Go 1.26.8 or later (https://go.dev/dl/), and there is no `go`"},
		{"admission", "echo go version go1.19.8 linux/amd64", "yours is go1.19.8"},
		{"admission", "echo go version go1.26.7 linux/amd64", "GOTOOLCHAIN=auto"},
		{"admission", "exit 3", "failed"},
		{"admission", "echo go version go1.26.8 linux/amd64", ""},
		{"admission", "echo go version go1.100rc1 linux/amd64", ""},
	} {
		bin := t.TempDir()
		t.Setenv("PATH", bin)
		if c.goScript != "" {
			if err := os.WriteFile(filepath.Join(bin, "go"), []byte("#!/bin/sh\n"+c.goScript), 0o700); err != nil {
				t.Fatal(err)
			}
		}
		got := strings.Join(project(t, t.TempDir(), c.kind).Warnings(t.Context()), "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("with %q the warning is %q, want %q", c.goScript, got, c.want)
		}
	}
}
