package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// expectReaders compares who may enter a set's folder, and who may read its copy of latencies.intra.
func expectReaders(t *testing.T, what, dir string, folder, file fs.FileMode) {
	t.Helper()
	copies, _ := filepath.Glob(filepath.Join(dir, "inputs", "*", "latencies.intra"))
	if len(copies) != 1 {
		t.Fatalf("%s: the copies are %q", what, copies)
	}
	for path, want := range map[string]fs.FileMode{dir: folder, copies[0]: file} {
		info, err := os.Stat(path)
		check(t, err)
		if got := info.Mode().Perm(); got != want {
			t.Errorf("%s: %s has the mode %o, want %o", what, path, got, want)
		}
	}
}

func TestACopyIsNoMoreReadableThanItsOriginal(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	for name, c := range map[string]struct {
		parent, original, folder, copied fs.FileMode
		otherGroup                       bool
	}{
		"public":           {0o755, 0o644, 0o755, 0o644, false},
		"private":          {0o755, 0o600, 0o700, 0o600, false},
		"for the group":    {0o755, 0o640, 0o750, 0o640, false},
		"for another":      {0o755, 0o640, 0o700, 0o600, true},
		"a private parent": {0o700, 0o644, 0o700, 0o600, false},
		"a group's parent": {0o750, 0o644, 0o750, 0o640, false},
	} {
		t.Run(name, func(t *testing.T) {
			root := t.TempDir() // private itself, which protects the original and the copy alike
			in := func(name string) string { return filepath.Join(root, name) }
			check(t, os.Mkdir(in("data"), c.parent))
			d := designReading(t, in("data"), "a b 5")
			check(t, os.Chmod(in("data/latencies.intra"), c.original))
			if c.otherGroup && os.Chown(in("data/latencies.intra"), -1, os.Getgid()+1) != nil {
				t.Skip("only root can give a file to any group")
			}
			complete(t, in("set"), d)
			expectReaders(t, "run", in("set"), c.folder, c.copied)

			merge(t, in("merged"), []string{in("set")}, reuse())
			expectReaders(t, "merge", in("merged"), c.folder, c.copied)

			check(t, os.RemoveAll(in("set/inputs")))
			check(t, os.Chmod(in("set"), 0o755))
			complete(t, in("set"), d)
			expectReaders(t, "restored", in("set"), c.folder, c.copied)

			search, err := OpenSearch(in("search"), d, Search{Measure: HitRatio}, false)
			check(t, err)
			check(t, search.Close())
			expectReaders(t, "search", in("search"), c.folder, c.copied)
		})
	}
}
