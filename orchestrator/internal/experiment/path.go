package experiment

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ndnlab/internal/quote"
)

// findPath makes a path absolute, and checks that it leads to a file or a folder.
func findPath(text, dir string, folder bool) (Path, error) {
	path := filepath.Clean(text)
	if rest, ok := strings.CutPrefix(text, "~/"); ok {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", fmt.Errorf("expanding %s: %w", quote.Short(text), err)
		}
		path = filepath.Join(home, rest)
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("%s does not exist; relative paths start from %s", path, dir)
	case err != nil:
		return "", err
	case folder && !info.IsDir():
		return "", fmt.Errorf("%s is not a folder", path)
	case !folder && !info.Mode().IsRegular():
		// Inputs are hashed, and read again for each run, which rules out pipes.
		return "", fmt.Errorf("%s is not an ordinary file", path)
	}
	return Path(path), nil
}

// Path is an absolute path, or empty.
type Path string
