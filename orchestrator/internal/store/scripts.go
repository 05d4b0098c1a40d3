package store

import (
	"fmt"
	"path/filepath"

	"ndnlab/internal/pb"
)

// scripts notices a controller whose script changed between two runs of a result set.
// That is a warning and no refusal, since mending a crash and resuming is the usual cause.
type scripts struct {
	first    map[string]scriptUse // by path
	warnings []string
}

type scriptUse struct {
	run    int
	sha256 string
	warned bool
}

func (s *scripts) note(run int, c *pb.Controller) {
	if c == nil {
		return
	}
	if s.first == nil {
		s.first = map[string]scriptUse{}
	}
	switch first, seen := s.first[c.Script]; {
	case !seen:
		s.first[c.Script] = scriptUse{run: run, sha256: c.ScriptSha256}
	case first.sha256 != c.ScriptSha256 && !first.warned:
		s.first[c.Script] = scriptUse{warned: true}
		s.warnings = append(s.warnings, fmt.Sprintf("runs %d and %d used different versions of the controller %q; "+
			"if the edit changed its answers, run the experiment afresh", first.run+1, run+1, filepath.Base(c.Script)))
	}
}
