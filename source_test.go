package ndnlab

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

// The go command says which files a user's program is built from, on any platform.
func TestSourceHasAllThatAUsersProgramNeeds(t *testing.T) {
	listing, err := exec.Command("go", "list", "-json=ImportPath,GoFiles,IgnoredGoFiles,SFiles,EmbedFiles", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var p struct {
			ImportPath                                  string
			GoFiles, IgnoredGoFiles, SFiles, EmbedFiles []string
		}
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		dir := "." + strings.TrimPrefix(p.ImportPath, "ndnlab")
		if top, _, _ := strings.Cut(path.Clean(dir), "/"); top == "cmd" || top == "examples" || top == "scripts" {
			continue // programs, which nothing can import
		}
		for _, name := range slices.Concat(p.GoFiles, p.IgnoredGoFiles, p.SFiles, p.EmbedFiles) {
			if _, err := fs.Stat(source, path.Join(dir, name)); err != nil && !strings.HasSuffix(name, "_test.go") {
				t.Errorf("add a pattern to source.go: %v", err)
			}
			checked++
		}
	}
	if checked == 0 {
		t.Error("go list named no file")
	}
}

func TestSourceHasNoTestData(t *testing.T) {
	err := fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Base(name) == "testdata" {
			t.Errorf("%s is in every binary; narrow the pattern in source.go", name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
