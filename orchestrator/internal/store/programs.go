package store

import (
	"fmt"
	"path/filepath"
	"slices"

	"ndnlab/internal/pb"
)

// Software is a real forwarder that some routers ran.
type Software struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	Path    string `json:"path"`
	SHA256  string `json:"sha256"`
}

// use is the first run of a program, and what its file held then.
type use struct {
	run    int
	sha256 string
	warned bool
}

// notePrograms records the real forwarders of a measured run, and looks for changes in them and in its controller.
func (m *Manifest) notePrograms(run int, plan *pb.Plan) {
	if c := plan.Controller; c != nil {
		m.noteVersion(run, c.Script, c.ScriptSha256, fmt.Sprintf("the controller %q", filepath.Base(c.Script)))
	}
	for _, n := range plan.Nodes {
		if n.Software == nil {
			continue
		}
		if s := (Software{n.Software.Name, n.Software.Version, n.Software.Path, n.Software.Sha256}); !slices.Contains(m.Software, s) {
			m.Software = append(m.Software, s)
			m.noteVersion(run, s.Path, s.SHA256, s.Name)
		}
	}
}

// noteVersion warns once of a program that changed between two runs. That is no refusal, since
// mending a crash and resuming is the usual cause.
func (m *Manifest) noteVersion(run int, path, sha256, name string) {
	switch first, seen := m.used[path]; {
	case !seen:
		m.used[path] = use{run: run, sha256: sha256}
	case first.sha256 != sha256 && !first.warned:
		m.used[path] = use{warned: true}
		m.Changes = append(m.Changes, fmt.Sprintf("runs %d and %d used different versions of %s; "+
			"if the change affects its behaviour, run the experiment afresh", first.run+1, run+1, name))
	}
}
