package store

import (
	"slices"
	"testing"
)

// A run with a correction that this build lacks stands for any that must not be averaged with a new one.
func TestACompleteSetOpensThoughNoRunCanJoinIt(t *testing.T) {
	dir, d := t.TempDir(), exampleDesign()
	complete(t, dir, d)
	s, err := Open(dir)
	check(t, err)
	r, err := s.OpenRun(0)
	check(t, err)
	r.Status, r.Corrections = Degraded, append(r.Corrections, "unheard-of")
	check(t, r.copyTo(s, 0))
	r.Close()
	check(t, s.Close())

	var warnings []string
	d.Reuse.Warn = func(message string) { warnings = append(warnings, message) }
	s, err = Resume(dir, d)
	check(t, err)
	if pending := s.Pending(); len(pending) > 0 || len(warnings) != 1 {
		t.Errorf("runs %v are pending, with the warnings %q", pending, warnings)
	}
	check(t, record(s, 1, Verdict{Status: Failed}))
	if pending := s.Pending(); !slices.Equal(pending, []int{1}) {
		t.Errorf("runs %v are pending", pending)
	}
	check(t, s.Close())
	d.Reuse.MixBuilds = true
	_, err = Resume(dir, d)
	expectRefusal(t, err, "unheard-of in a newer ndnlab")
}
