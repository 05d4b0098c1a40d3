package worstcase

import (
	"context"
	"encoding/csv"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
	"ndnlab/policy"
)

const small = `
duration: 2s
warmup: 1s
catalog: {size: 500}
cache: {size: 10}
consumers: {rate: 40}
attackers: {count: 2, rate: 100}
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// bench is sim, with a count of its runs and a chance to meddle with each.
type bench struct {
	backend.Backend
	registry *policies.Registry
	runs     atomic.Int64
	after    func(run int64, plan *pb.Plan, totals *pb.Totals)
}

func newBench(extra ...policy.Definition) *bench {
	registry := must(policies.NewRegistry(extra...))
	return &bench{Backend: sim.New(registry), registry: registry}
}

func (b *bench) Run(ctx context.Context, job backend.Job) (backend.Outcome, error) {
	run := b.runs.Add(1)
	outcome, err := b.Backend.Run(ctx, job)
	if err == nil && b.after != nil {
		b.after(run, job.Plan, outcome.Totals)
	}
	return outcome, err
}

func (*bench) Started(int, *pb.Plan, float64, string) {}
func (*bench) Sampled(int, *pb.Sample)                {}
func (*bench) Ended(int, store.Verdict)               {}
func (*bench) Skipped(int)                            {}

func (b *bench) prepare(t *testing.T, text string, budget int, sets ...string) *Search {
	file := filepath.Join(t.TempDir(), "small.yaml")
	if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	prepared := must(sweep.Prepare(t.Context(), must(experiment.Load(file, sets, b.registry)), b.registry, nil))
	return must(Prepare(t.Context(), prepared, budget, ""))
}

func (b *bench) run(ctx context.Context, s *Search, dir string, jobs int) ([]Outcome, error) {
	folder := must(store.OpenSearch(dir, s.sweep.Design("sim", store.Shard{}), s.Stored, true))
	defer folder.Close() //nolint:errcheck // every row has been written
	return s.Run(ctx, Options{Backend: b, Folder: folder, Observer: b, Jobs: jobs})
}

func tried(dir string) (rows []map[string]string) {
	lines := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(filepath.Join(dir, "tried.csv")))))).ReadAll())
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, column := range lines[0] {
			row[column] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestLuckIsNotReportedAsHarm(t *testing.T) {
	// Every run's hit ratio is drawn evenly from 0.3 to 0.7, whatever its attack.
	b, dir := newBench(), t.TempDir()
	b.after = func(_ int64, plan *pb.Plan, totals *pb.Totals) {
		hash := fnv.New64()
		hash.Write(must(proto.MarshalOptions{Deterministic: true}.Marshal(plan)))
		requests := 0.0
		for _, h := range totals.Hosts {
			if !plan.Nodes[h.Node].IsAttacker() {
				requests += float64(h.Requests)
			}
		}
		totals.Routers[0].All.Hits = uint64(requests * (0.3 + 0.4*rand.New(rand.NewPCG(hash.Sum64(), 0)).Float64()))
	}
	o := must(b.run(t.Context(), b.prepare(t, small, 150, "repeats=25"), dir, 2))[0]
	luckiest := 1.0
	for _, row := range tried(dir) {
		if row["stage"] == stageSearch {
			luckiest = min(luckiest, must(strconv.ParseFloat(row["hit_ratio"], 64)))
		}
		if fresh := row["stage"] != stageSearch && row["stage"] != stageChoose; fresh != (row["run_seed"] == "1") {
			t.Errorf("a run has the wrong seed: %v", row)
		}
	}
	// The standard error of 25 draws is 0.023.
	if e := o.HitRatio.Worst.Estimate(); luckiest > 0.33 || e.N != 25 || math.Abs(e.Mean-0.5) > 0.07 {
		t.Errorf("the luckiest run had %.3f, and the result is %+v", luckiest, e)
	}
}

func TestResultsDependOnNeitherJobsNorInterruptions(t *testing.T) {
	const budget = 45
	search := func(b *bench) *Search { return b.prepare(t, small, budget, "sweep.cache.replacement=[lru, lfu]") }
	whole, first := newBench(), t.TempDir()
	outcomes := must(whole.run(t.Context(), search(whole), first, 1))
	if runs := whole.runs.Load(); runs != 2*budget-3 || outcomes[0].Runs != budget || len(tried(first)) != 2*budget {
		t.Errorf("two cells that share a bound took %d runs, and the first counts %d", runs, outcomes[0].Runs)
	}

	cut, second := newBench(), t.TempDir()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	cut.after = func(run int64, _ *pb.Plan, _ *pb.Totals) {
		if run == 65 {
			interrupt()
		}
	}
	if _, err := cut.run(ctx, search(cut), second, 7); err == nil {
		t.Fatal("the search was not interrupted")
	}
	journal := filepath.Join(second, "runs", "journal.txt")
	stored := len(strings.Fields(string(must(os.ReadFile(journal)))))
	if err := os.Truncate(journal, must(os.Stat(journal)).Size()-5); err != nil { // as a kill may
		t.Fatal(err)
	}
	rest := newBench()
	must(rest.run(t.Context(), search(rest), second, 3))
	if runs := rest.runs.Load(); stored < 50 || runs != whole.runs.Load()-int64(stored-1) {
		t.Errorf("with %d whole rows stored, resuming took %d runs", stored-1, runs)
	}
	for _, name := range []string{"worst-case.csv", "tried.csv", "attacks/cell-1.yaml", "attacks/cell-2.yaml"} {
		if a, b := must(os.ReadFile(filepath.Join(first, name))), must(os.ReadFile(filepath.Join(second, name))); string(a) != string(b) {
			t.Errorf("%s differs:\n%s\n%s", name, a, b)
		}
	}
}

// alarm is an admission policy that trips once a face has sent more than 70 Interests in the second
// after a quiet first one. It admits nothing from then on.
type alarm struct {
	counts  [2][32]int // by second and face
	tripped bool
	broken  bool // it panics instead
}

func (a *alarm) Requested(r policy.Request) {
	second := min(r.Now/time.Second, 1)
	a.counts[second][r.Face]++
	a.tripped = a.tripped || r.Now < 2*time.Second && a.counts[1][r.Face] > 70 && a.counts[0][r.Face] < 60
	if a.tripped && a.broken {
		panic("tripped")
	}
}

func (a *alarm) Admit(policy.Arrival) bool { return !a.tripped }

func alarmBench(broken bool) *bench {
	return newBench(policy.Definition{Name: "alarm", Summary: "trips", Admission: func(policy.Options) func(policy.Router) policy.Admission {
		return func(policy.Router) policy.Admission { return &alarm{broken: broken} }
	}})
}

func TestAPlantedWeaknessOfACustomPolicyIsFound(t *testing.T) {
	// The oracle keeps the popular contents under any attack, but these change at 2 s, so only the alarm can cost many hits.
	b, dir := alarmBench(false), t.TempDir()
	o := must(b.run(t.Context(), b.prepare(t, small, 40, "cache={replacement: oracle, admission: alarm}", "catalog.reshuffle=2s", "duration=8s"), dir, 2))[0]
	if o.Kept() > 0.35 || !strings.Contains(o.Attack, "from ") || o.Failed {
		t.Errorf("%s keeps %.2f", o.Attack, o.Kept())
	}
}

func TestAFailedRunIsReportedAndIsNoHarm(t *testing.T) {
	b, dir := alarmBench(true), t.TempDir()
	o := must(b.run(t.Context(), b.prepare(t, small, 40, "cache={replacement: oracle, admission: alarm}"), dir, 2))[0]
	if !o.Failed || !strings.Contains(strings.Join(o.Notices.Texts(notice.Warning), ""), "tripped") || !strings.HasSuffix(o.Attack, "runs failed)") || !(o.Kept() > 0.8) {
		t.Errorf("%s keeps %.2f, with the warnings %q", o.Attack, o.Kept(), o.Notices.Texts(notice.Warning))
	}
	exp := must(experiment.Load(filepath.Join(dir, "attacks", "cell-1-failed.yaml"), nil, b.registry))
	planned := must(must(sweep.Prepare(t.Context(), exp, b.registry, nil)).Plan(exp.Cells[0].Config, exp.Repeats))
	if _, verdict := sweep.Try(t.Context(), b, planned, nil); !strings.Contains(verdict.Error, "tripped") {
		t.Errorf("the file of the failed run gives %+v", verdict)
	}
}

func TestHarmOutsideTheCacheIsNamed(t *testing.T) {
	for set, want := range map[string]string{"links.rate=5Mbps": "saturates a link", "forwarding.pit_limit=8": "fills a PIT", "links.loss=5%": ""} {
		b := newBench()
		o := must(b.run(t.Context(), b.prepare(t, small, 15, set, "attackers.rate=400", "topology=chain"), t.TempDir(), 2))[0]
		if _, cause, _ := strings.Cut(o.Attack, "("); !strings.HasPrefix(cause, want) || (want == "") != (len(o.Notices.Texts(notice.Warning)) == 0) {
			t.Errorf("with %s: %s, and the warnings %q", set, o.Attack, o.Notices.Texts(notice.Warning))
		}
	}
}

func TestTheBoundShrinksEveryCacheAndNeedsOneRanking(t *testing.T) {
	for set, slots := range map[string]int{
		"seed=1": 8, "cache={size: 0, overrides: [{at: R, size: 21}]}": 16, "topology=advanced": 5 * 9,
		"consumers.ranks=[50, 100]": -1, "consumers.regions={count: 2, share: 50%}": -1,
		"forwarding.overrides=[{at: R, forge: 10%}]": -1, "forwarding.overrides=[{at: R, guard: pushback}]": 8, "attackers.kind=interest-flooding": -1,
	} {
		s := newBench().prepare(t, small, LeastBudget, set)
		got := -1
		if s.cells[0].bounded() {
			got = 0
			for _, node := range must(s.sweep.Plan(s.cells[0].bound(), 1)).Plan.Nodes {
				got += int(node.GetCache().GetSize())
			}
		}
		if got != slots {
			t.Errorf("with %s the bound has %d slots, want %d", set, got, slots)
		}
	}
}

// TestEveryCandidateKeepsToItsLimitsAndCanBeWritten compares the plan that the search runs with that of the file.
func TestEveryCandidateKeepsToItsLimitsAndCanBeWritten(t *testing.T) {
	for _, floods := range []bool{false, true} {
		checkCandidates(t, floods)
	}
}

func checkCandidates(t *testing.T, floods bool) {
	b := newBench()
	s := b.prepare(t, `
duration: 10s
warmup: 2s
catalog: {size: 300, reshuffle: 0s, reshuffle_share: 10%}
consumers: {rate: 50, groups: [{name: video, count: 2, rate: 120, zipf: {s: 1}}]}
attackers:
  {count: 1, rate: 333, stop: 9s, kind: colluding, ranks: [1, 5000], zipf: {s: 1, q: 2}, groups: [
    {name: slow, count: 2, rate: 20, kind: interest-flooding, lifetime: 1s}, {name: none, count: 0}, {name: idle, count: 1, rate: 0}]}
`, LeastBudget)
	c, rng, file := s.cells[0], rand.New(rand.NewPCG(1, 0)), filepath.Join(t.TempDir(), "attack.yaml")
	c.floods = floods
	candidates, planned := append(c.openings(), nil), 0
	for len(candidates) < 150 {
		if parent := candidates[rng.IntN(len(candidates))]; parent != nil {
			candidates = append(candidates, c.apply(c.anyMove(rng, parent, 1.2), parent), c.anyCandidate(rng))
		}
	}
	for i, attack := range candidates {
		want, err := new(runner{Search: s}).plan(t.Context(), c.withAttack(attack), 1)
		if err != nil {
			continue
		}
		planned++
		text := must(s.sweep.Experiment.MinimalFile("a", "", 1, c.withoutWarnings(c.withAttack(attack)), nil))
		if err := os.WriteFile(file, text, 0o644); err != nil {
			t.Fatal(err)
		}
		got := must(s.sweep.Plan(must(experiment.Load(file, nil, b.registry)).Cells[0].Config, 1))
		for _, node := range want.Plan.Nodes {
			_, a := want.Plan.Behaviour(node)
			limit := map[string]float64{"": 333, "slow": 20}[want.Plan.GroupOf(node).GetName()]
			passes := a.GetKind() == pb.AttackKind_ATTACK_KIND_COLLUDING && (a.StartNs > 0 || a.PulsePeriodNs > 0)
			if a.GetRate() > limit || passes && limit < 50 {
				t.Errorf("candidate %d takes %s past its rate:\n%s", i, node.Name, text)
			}
			if longest := map[string]time.Duration{"": 2 * time.Second, "slow": time.Second}[want.Plan.GroupOf(node).GetName()]; limit > 0 && a.GetLifetimeNs() > int64(longest) {
				t.Errorf("candidate %d takes %s past its lifetime:\n%s", i, node.Name, text)
			}
			if _, written := got.Plan.Behaviour(node); a != nil && a.Rate == 0 {
				// A silent group may inherit a stop, and its ranks are tidied.
				written.StopNs, written.FirstRank, written.LastRank = a.StopNs, a.FirstRank, a.LastRank
			}
		}
		if !proto.Equal(want.Plan, got.Plan) {
			t.Fatalf("candidate %d is another run than its file:\n%s", i, text)
		}
	}
	if planned < 120 {
		t.Errorf("only %d of %d candidates could be planned", planned, len(candidates))
	}
}
