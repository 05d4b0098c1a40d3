// Package version owns the identity of the running binary.
package version

import (
	"runtime"
	"runtime/debug"
	"strings"
)

// release is set by the linker: -ldflags "-X ndnlab/internal/version.release=v1.2.0".
var release string

// Build identifies the code that produced a result.
type Build struct {
	Version  string `json:"version"`
	Commit   string `json:"commit,omitempty"`
	Modified bool   `json:"modified,omitempty"` // the checkout had uncommitted changes
	Module   string `json:"module,omitempty"`   // differs from ndnlab in a binary with custom policies
	Go       string `json:"go"`
	Platform string `json:"platform"`
	// CopiedFrom is the ndnlab whose `new` command wrote the source that Module was
	// built with. Version and Commit are then Module's own.
	CopiedFrom string `json:"copied_from,omitempty"`
}

// Current describes the running binary.
func Current() Build {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = &debug.BuildInfo{}
	}
	return describe(info, release)
}

func describe(info *debug.BuildInfo, release string) Build {
	b := Build{
		Version:    release,
		Module:     info.Main.Path,
		Go:         runtime.Version(),
		Platform:   runtime.GOOS + "/" + runtime.GOARCH,
		CopiedFrom: copiedFrom,
	}
	if b.Version == "" {
		b.Version = info.Main.Version
	}
	if b.Version == "" || b.Version == "(devel)" {
		b.Version = "devel"
	}
	for _, s := range info.Settings {
		switch s.Key {
		case "vcs.revision":
			b.Commit = s.Value
		case "vcs.modified":
			b.Modified = s.Value == "true"
		}
	}
	return b
}

// String gives one line: "v1.2.0 (0123456789ab, go1.26.8, linux/amd64)".
func (b Build) String() string {
	line := b.Version + " (" + strings.TrimPrefix(b.revision()+", "+b.Go+", "+b.Platform, ", ") + ")"
	if b.CopiedFrom != "" {
		line += ", built on ndnlab " + b.CopiedFrom
	}
	return line
}

// revision is "0123456789ab, modified", or as much of that as holds.
func (b Build) revision() string {
	commit := b.Commit[:min(len(b.Commit), 12)]
	if b.Modified {
		return strings.TrimPrefix(commit+", modified", ", ")
	}
	return commit
}
