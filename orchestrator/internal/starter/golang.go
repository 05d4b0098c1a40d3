package starter

import (
	"context"
	"errors"
	"fmt"
	goversion "go/version"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"ndnlab/internal/version"
)

// sourceFolder holds the copy of ndnlab that a project is built with.
const sourceFolder = "ndnlab"

func golang() language {
	return language{
		name: "go", algorithm: "policy.go",
		commands: []string{"go test ./...", "go run . run experiment.yaml --backend sim"},
		complete: addModule, warnings: goWarnings,
	}
}

// addModule makes the project a Go module that needs no file from outside its folder.
func addModule(p *Project, source fs.FS) error {
	err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasSuffix(name, "_test.go") {
			p.files[path.Join(sourceFolder, name)], err = fs.ReadFile(source, name)
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("reading the source of ndnlab: %w", err)
	}
	p.files[path.Join(sourceFolder, version.OriginFile)] = version.Current().Origin()

	// With all of ndnlab's requirements and checksums, the module builds without
	// `go mod tidy`. The prefix keeps its name, and so its binary's, apart from the
	// module ndnlab, the standard library and the project's own folders.
	_, ours, _ := strings.Cut(string(p.files[sourceFolder+"/go.mod"]), "\n")
	ours = regexp.MustCompile(`(?m)^\t\S+ v\S+$`).ReplaceAllString(strings.ReplaceAll(ours, "\r", ""), "$0 // indirect")
	p.files["go.mod"] = fmt.Appendf(nil, "module ndnlab-%s\n%s\nrequire ndnlab v0.0.0\n\nreplace ndnlab => ./%s\n", p.name, ours, sourceFolder)
	p.files["go.sum"] = p.files[sourceFolder+"/go.sum"]

	// Under a workspace, Go refuses a module that it does not list. The nearest one wins.
	if inWorkspace(p.dir) {
		p.files["go.work"] = fmt.Appendf(nil, "// This keeps the go.work of a folder above from applying here.\ngo %s\n\nuse .\n", p.goVersion())
	}
	return nil
}

func inWorkspace(dir string) bool {
	for parent := filepath.Dir(dir); parent != dir; dir, parent = parent, filepath.Dir(parent) {
		if _, err := os.Stat(filepath.Join(parent, "go.work")); err == nil {
			return true
		}
	}
	return false
}

// goVersion is the oldest Go that builds the project, such as 1.26.8.
func (p *Project) goVersion() string {
	_, rest, _ := strings.Cut(string(p.files["go.mod"]), "\ngo ")
	number, _, _ := strings.Cut(rest, "\n")
	return number
}

func goWarnings(ctx context.Context, p *Project) []string {
	var warnings []string
	if work := os.Getenv("GOWORK"); work != "" && work != "off" && work != "auto" {
		warnings = append(warnings, "GOWORK names a workspace that lacks the new module; run `go work use .` in its folder, or set GOWORK=off")
	}
	// GOTOOLCHAIN=local asks the installed Go, and keeps it from downloading another.
	ask := exec.CommandContext(ctx, "go", "version")
	ask.Env = append(os.Environ(), "GOTOOLCHAIN=local")
	answer, err := ask.Output()
	installed := regexp.MustCompile(`go1[.\w]*`).FindString(string(answer))
	need := "these commands need Go " + p.goVersion() + " or later (https://go.dev/dl/), "
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return append(warnings, need+"and there is no `go` on your PATH; `--kind controller` needs only Python")
	case err != nil:
		return append(warnings, fmt.Sprintf("%sand `go version` failed: %v", need, err))
	case goversion.Compare(installed, "go"+p.goVersion()) >= 0:
		return warnings
	case goversion.Compare(installed, "go1.21") >= 0:
		return append(warnings, need+"and yours is "+installed+"; with GOTOOLCHAIN=auto it downloads the newer one by itself")
	}
	return append(warnings, need+"and yours is "+installed)
}
