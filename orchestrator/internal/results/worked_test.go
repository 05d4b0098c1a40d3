package results

import (
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/store"
)

// exampleDesign has two cells of three repeats.
func exampleDesign() store.Design {
	return store.Design{
		Name: "example", Backend: "sim", Repeats: 3,
		Keys:  []string{"cache.replacement"},
		Cells: [][]string{{"lru"}, {"pfp-da"}},
		Published: []experiment.Published{
			{Where: map[string]string{"cache.replacement": "lru"}, Node: "edge", Metric: "hit_ratio", Value: 0.25, Source: "Table 1"},
			{Metric: "pollution", Value: 0.5},
		},
		Resolved: yaml("seed: 1\nrepeats: 3\n"),
	}
}

func yaml(text string) func(func(string) string) ([]byte, error) {
	return func(func(string) string) ([]byte, error) { return []byte(text), nil }
}

// examplePlan joins two consumers and an attacker to edge, then core, which has
// a cache twice the size, and bare, which has none.
func examplePlan() *pb.Plan {
	shape := &pb.Shape{RateBps: 50e6, DelayNs: 10e6}
	return &pb.Plan{
		DurationNs: 2e9, WarmupNs: 1e9,
		Attack:  &pb.Attack{Kind: pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, Rate: 200, StartNs: 5e8, StopNs: 2e9},
		Changes: []*pb.Change{{AtNs: 15e8, Label: "link edge-core down"}},
		Nodes: []*pb.Node{
			{Name: "edge", Role: pb.Role_ROLE_ROUTER, Cache: &pb.Cache{Size: 10}, Faces: []uint32{1, 3, 5, 6}},
			{Name: "core", Role: pb.Role_ROLE_ROUTER, Cache: &pb.Cache{Size: 20}},
			{Name: "bare", Role: pb.Role_ROLE_ROUTER},
			{Name: "c1", Role: pb.Role_ROLE_CONSUMER},
			{Name: "c2", Role: pb.Role_ROLE_CONSUMER},
			{Name: "a1", Role: pb.Role_ROLE_ATTACKER},
		},
		Links: []*pb.Link{
			{A: 3, B: 0, Shape: shape}, {A: 4, B: 0, Shape: shape}, {A: 5, B: 0, Shape: shape},
			{A: 0, B: 1, Shape: shape}, {A: 1, B: 2, Shape: shape},
		},
	}
}

func exampleHost(node uint32, requests, satisfied uint64, rtt time.Duration) *pb.HostTotals {
	var h histogram.Histogram
	for range satisfied {
		h.Add(rtt)
	}
	return &pb.HostTotals{
		Node: node, Requests: requests, Satisfied: satisfied, Timeouts: requests - satisfied,
		RttSumNs: int64(satisfied) * int64(rtt), Rtt: h.Encode(),
	}
}

// exampleOutcome has 100 requests, of which edge answers 10 × (run+1) and core 5.
func exampleOutcome(run int) backend.Outcome {
	hits := 10 * uint64(run+1)
	return backend.Outcome{Shaper: "model", Setup: time.Second / 4, Traffic: 2 * time.Second, Totals: &pb.Totals{
		Routers: []*pb.RouterTotals{
			{
				Node: 0, All: &pb.HitCount{Interests: 100, Hits: hits}, Top50: &pb.HitCount{Interests: 40, Hits: 10},
				PollutedSum: 12, Samples: 2, PollutedFinal: 8, DataReceived: 50, Verifications: 5, ForgeriesFound: 1,
				Detection:   &pb.Detection{Hostile: 200, HostileFlagged: 150, Honest: 100, HonestFlagged: 2},
				Reputations: []*pb.Reputation{{Face: 2, Score: 0.25}},
			},
			{Node: 1, All: &pb.HitCount{Interests: 100 - hits, Hits: 5}, PollutedSum: 8, Samples: 2, PollutedFinal: 2, DataReceived: 50},
			{Node: 2, Samples: 2},
		},
		Hosts: []*pb.HostTotals{
			exampleHost(3, 75, 60, 20*time.Millisecond),
			exampleHost(4, 25, 20, 60*time.Millisecond),
			exampleHost(5, 200, 200, time.Second),
		},
		Directions: []*pb.DirectionTotals{
			{Direction: 0, Sent: 70, SentBytes: 7000, Received: 67, QueueDrops: 3, MeasuredDelayNs: proto.Int64(10_050_000)},
			{Direction: 1, Sent: 60, Received: 60},
		},
		Ranks: []*pb.RankTotals{
			{FirstRank: 1, LastRank: 1, Requests: 40, Hits: 10, Satisfied: 40, RttSumNs: 1e9},
			{FirstRank: 1001, LastRank: 1100, Requests: 60, Hits: hits - 5},
		},
	}}
}

func exampleSamples() []*pb.Sample {
	return []*pb.Sample{
		{TimeNs: 1e9, Requests: 50, Satisfied: 40, RttSumNs: 1e9, Routers: []*pb.RouterSample{
			{Node: 0, Interests: 50, Hits: 5, Polluted: 4, PitEntries: 3},
			{Node: 1, Interests: 40, Hits: 10, Polluted: 4, PitEntries: 2},
			{Node: 2},
		}},
		{TimeNs: 2e9, Timeouts: 7},
	}
}

func record(s *store.Set, run int, v store.Verdict) error {
	r, err := s.Begin(run, examplePlan())
	if err != nil {
		return err
	}
	defer r.Discard()
	for _, sample := range exampleSamples() {
		if err := r.Sample(sample); err != nil {
			return err
		}
	}
	return r.Commit(v, exampleOutcome(run))
}

// complete resumes or starts a set, runs what is pending and finishes it.
func complete(t *testing.T, dir string, d store.Design) *Overview {
	t.Helper()
	s, err := store.Resume(dir, d)
	check(t, err)
	for _, run := range s.Pending() {
		check(t, record(s, run, store.Verdict{Status: store.OK, TimeScale: 1}))
	}
	overview, err := Finish(s)
	check(t, errors.Join(err, s.Close()))
	return overview
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectRefusal(t *testing.T, err error, words ...string) {
	t.Helper()
	var refusal *store.InputError
	if !errors.As(err, &refusal) {
		t.Fatalf("got %v, want an InputError", err)
	}
	for _, w := range words {
		if !strings.Contains(err.Error(), w) {
			t.Errorf("%q does not say %q", err, w)
		}
	}
}

// csvs returns the content of a set's CSVs by name.
func csvs(t *testing.T, dir string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.csv"))
	check(t, err)
	if len(paths) == 0 {
		t.Fatalf("%s has no CSVs", dir)
	}
	all := make(map[string]string)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		check(t, err)
		all[filepath.Base(path)] = string(data)
	}
	return all
}

// parse returns a CSV's rows as cells by column name.
func parse(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	check(t, err)
	for _, record := range records[1:] {
		row := make(map[string]string)
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}
