package image

import (
	"archive/tar"
	"debug/elf"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
)

const (
	// program is where the binary lies in the image.
	program = "/ndnlab"
	// libraries holds the shared libraries of a dynamically linked binary.
	libraries = "/libraries"
	// self still leads to the running binary after it is deleted or rebuilt.
	self = "/proc/self/exe"
)

type file struct{ inImage, onHost string }

// runningFiles lists the running binary and whatever it needs in order to start.
// The loader has already found those libraries, so they are read off the process.
func runningFiles() ([]file, error) {
	files := []file{{program, self}}
	loader, err := interpreter(self)
	if err != nil || loader == "" {
		return files, err
	}
	files = append(files, file{loader, loader})
	mappings, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(mappings)) {
		if start := strings.IndexByte(line, '/'); start >= 0 {
			path := strings.TrimSpace(line[start:])
			if name := libraryName(path); name != "" {
				files = append(files, file{libraries + "/" + name, path})
			}
		}
	}
	slices.SortFunc(files, func(a, b file) int { return strings.Compare(a.inImage, b.inImage) })
	return slices.Compact(files), nil
}

// interpreter returns a binary's dynamic loader, or "" if it is static.
func interpreter(path string) (string, error) {
	binary, err := elf.Open(path)
	if err != nil {
		return "", err
	}
	defer binary.Close() //nolint:errcheck // only read
	for _, segment := range binary.Progs {
		if segment.Type == elf.PT_INTERP {
			name, err := io.ReadAll(segment.Open())
			return strings.TrimRight(string(name), "\x00"), err
		}
	}
	return "", nil
}

// libraryName returns the name that a library is asked for by, or "" for any other file.
func libraryName(path string) string {
	library, err := elf.Open(path)
	if err != nil {
		return ""
	}
	defer library.Close() //nolint:errcheck // only read
	names, err := library.DynString(elf.DT_SONAME)
	if err != nil || len(names) == 0 {
		return ""
	}
	return names[0]
}

// writeArchive writes a root file system that depends on the files' contents alone.
func writeArchive(w io.Writer, files []file) error {
	archive := tar.NewWriter(w)
	// An engine may make a folder that is not listed unreadable.
	var folders []string
	for _, f := range files {
		for folder := path.Dir(f.inImage); len(folder) > 1; folder = path.Dir(folder) {
			folders = append(folders, folder[1:]+"/")
		}
	}
	slices.Sort(folders)
	for _, folder := range slices.Compact(folders) {
		if err := archive.WriteHeader(&tar.Header{Typeflag: tar.TypeDir, Name: folder, Mode: 0o755}); err != nil {
			return err
		}
	}
	for _, f := range files {
		if err := addFile(archive, f); err != nil {
			return fmt.Errorf("packing %s: %w", f.onHost, err)
		}
	}
	return archive.Close()
}

func addFile(archive *tar.Writer, f file) error {
	source, err := os.Open(f.onHost)
	if err != nil {
		return err
	}
	defer source.Close() //nolint:errcheck // only read
	info, err := source.Stat()
	if err != nil {
		return err
	}
	if err := archive.WriteHeader(&tar.Header{Name: f.inImage[1:], Mode: 0o755, Size: info.Size()}); err != nil {
		return err
	}
	_, err = io.Copy(archive, source)
	return err
}
