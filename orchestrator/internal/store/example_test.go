package store

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
)

// exampleDesign has two cells of three repeats.
func exampleDesign() Design {
	return Design{
		Name: "example", Backend: "sim", Repeats: 3,
		Keys:      []string{"cache.replacement"},
		Cells:     [][]string{{"lru"}, {"pfp-da"}},
		Published: []experiment.Published{{Node: "edge", Metric: "hit_ratio", Value: 0.25}},
		Reuse:     reuse(),
		Resolved:  yaml("seed: 1\nrepeats: 3\n"),
	}
}

func reuse() Reuse {
	registry, _ := policies.NewRegistry() // fails only for users' definitions
	return Reuse{Registry: registry}
}

func yaml(text string) func(func(string) string) ([]byte, error) {
	return func(func(string) string) ([]byte, error) { return []byte(text), nil }
}

func examplePlan() *pb.Plan {
	return &pb.Plan{Nodes: []*pb.Node{{Name: "edge", Role: pb.Role_ROLE_ROUTER}}}
}

// exampleOutcome differs from run to run.
func exampleOutcome(run int) backend.Outcome {
	return backend.Outcome{Totals: &pb.Totals{Routers: []*pb.RouterTotals{{DataReceived: uint64(run)}}}}
}

func record(s *Set, run int, v Verdict) error {
	r, err := s.Begin(run, examplePlan())
	if err != nil {
		return err
	}
	defer r.Discard()
	for second := range 20 {
		if err := r.Sample(&pb.Sample{Requests: uint64(run + second)}); err != nil {
			return err
		}
	}
	return r.Commit(v, exampleOutcome(run))
}

// complete resumes or starts a set, and runs what is pending.
func complete(t *testing.T, dir string, d Design) {
	t.Helper()
	s, err := Resume(dir, d)
	check(t, err)
	for _, run := range s.Pending() {
		check(t, record(s, run, Verdict{Status: OK, TimeScale: 1}))
	}
	check(t, s.Close())
}

func merge(t *testing.T, out string, dirs []string, reuse Reuse) {
	t.Helper()
	s, err := Merge(out, dirs, reuse)
	check(t, err)
	check(t, s.Close())
}

// contents describes what is read back from each of a set's runs.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	s, err := Open(dir)
	check(t, err)
	all := make(map[string]string)
	for run := range s.runs() {
		r, err := s.OpenRun(run)
		check(t, err)
		m, err := r.Measurements()
		check(t, err)
		text := fmt.Sprint(r.Verdict, m.Routers[0].DataReceived)
		check(t, r.EachSample(func(s *pb.Sample) error { text += fmt.Sprint(" ", s.Requests); return nil }))
		r.Close()
		all[fmt.Sprint("run ", run)] = text
	}
	check(t, s.Close())
	return all
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectRefusal(t *testing.T, err error, words ...string) {
	t.Helper()
	var refusal *InputError
	if !errors.As(err, &refusal) {
		t.Fatalf("got %v, want an InputError", err)
	}
	for _, w := range words {
		if !strings.Contains(err.Error(), w) {
			t.Errorf("%q does not say %q", err, w)
		}
	}
}
