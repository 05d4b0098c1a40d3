package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/units"
)

func registry(t testing.TB) *policies.Registry {
	t.Helper()
	r, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func testdata(t testing.TB) string {
	t.Helper()
	dir, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// loadText loads text as if it were testdata/x.yaml, from the folder above.
func loadText(t testing.TB, text string, sets ...string) (*Experiment, error) {
	dir := testdata(t)
	return load(text, origin{source: "x.yaml", line: 1, dir: dir}, sets, filepath.Dir(dir), registry(t))
}

func mustLoad(t testing.TB, text string, sets ...string) *Experiment {
	t.Helper()
	e, err := loadText(t, text, sets...)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func everything(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/everything.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(Config{}, Experiment{}), cmpopts.EquateEmpty(), cmp.Transformer("text", notice.Notice.String)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestAnEmptyFileHasTheDocumentedDefaults(t *testing.T) {
	documented := mustLoad(t, `
seed: 1
repeats: 1
duration: 20s
warmup: 0s
time_scale: auto
topology: simple
catalog: {size: 10000, payload: 1024}
producers: {forge: 0}
consumers: {rate: 120, arrivals: poisson, zipf: {s: 0.8, q: 0.7}, lifetime: 2s, retries: 3}
attackers: {count: 0, kind: false-locality, rate: 720, start: 0s}
forwarding: {aggregation: strict}
cache: {size: 100, replacement: lru, admission: always, verification: none}
sweep:
  # nothing
`)
	for _, text := range []string{"", "# a comment\n", "# Z\xfcrich\ndescription:\n", "---\n", "{}", "cache:\nevents:\nduration: null\n"} {
		same(t, mustLoad(t, text), documented)
	}
}

func TestEveryKeyReachesItsField(t *testing.T) {
	dir := testdata(t)
	e, err := Load("testdata/everything.yaml", nil, registry(t))
	if err != nil {
		t.Fatal(err)
	}
	ab := Ends{"A", "B"}
	same(t, e, &Experiment{
		Name: "every key", Description: "Nothing here is a default: 100%", Repeats: 3,
		Published: []Published{{Node: "A", Metric: "hit_ratio", Value: 0.19, Source: "Table 2"}},
		Cells: []Cell{{Config: Config{
			Seed: 7, Duration: time.Minute, Warmup: 1500 * time.Millisecond, TimeScale: 2.5,
			Topology: Topology{Network: Network{
				Nodes:    []Node{{"A", "router", "west"}, {Name: "B"}},
				Links:    []Link{{Ends: ab, Shape: Shape{new(units.BitRate(1e9)), new(250 * time.Microsecond), nil, new(units.Share(0.001)), new(20)}}},
				AttackAt: "A",
			}},
			Links:     Links{Shape{Delay: new(5 * time.Millisecond)}, []LinkOverride{{Way: Way{Link: &Ends{"west", "*"}}, Shape: Shape{Rate: new(units.BitRate(1e7))}}}},
			Catalog:   Catalog{Size: 1e6, Payload: 100, Reshuffle: 10 * time.Second, Freshness: 2 * time.Second},
			Producers: Producers{new(2), 0.07, Selector{"B"}},
			Consumers: Consumers{new(12), Selector{"A", "B"}, Demand{40.5, Constant, Zipf{1.2, 0}, nil, 0, nil, 4 * time.Second, 1, 5}, Regions{3, 0.25}, Trace{}, nil},
			Attackers: Attackers{Count{Share: 0.1}, Selector{"consumers"}, Attack{
				Kind: Colluding, Rate: 80, Start: 20 * time.Second, Stop: new(30 * time.Second), Ranks: &Ranks{1500, 1600}, Shared: true, Pulse: Pulse{Duty: 0.5},
			}, 2, nil},
			Forwarding: Forwarding{NFD, 500, true, Multipath, Policy{"detour", map[string]string{"avoid": "3s"}}, Policy{Name: "none"}, Software{Name: "ndnlab"},
				[]ForwardingOverride{{Selector{"B"}, &Policy{Name: "random"}, &Policy{Name: "none"}, nil, new(units.Share(0.5))}}},
			Cache: Cache{
				Count{Number: 1000}, Policy{"pfp-da", map[string]string{"aging": "request", "beta": "0.1", "list_factor": "2"}}, Policy{Name: "never"}, Policy{Name: "always"},
				[]CacheOverride{{Selector{"B"}, &Count{}, &Policy{Name: "fifo"}, &Policy{Name: "always"}, &Policy{Name: "none"}}},
			},
			Events: []Event{
				{At: 5 * time.Second, Way: Way{Link: &ab}, State: Down},
				{At: 8 * time.Second, Way: Way{Link: &ab}, State: "up", Shape: Shape{Loss: new(units.Share(0.01))}},
				{At: 9 * time.Second, Restart: Selector{"A"}},
			},
			External: []External{
				{"ping", "A", Command{"echo", "", " two  words", "null"}, Path(dir), []string{"/ping"}, time.Second, ""},
				{"shell", "B", Command{"sh", "-c", "echo $HOME"}, Path(filepath.Dir(dir)), nil, 0, ""},
			},
		}}},
	})
}

func TestOtherSpellingsReadTheSame(t *testing.T) {
	want := mustLoad(t, "time_scale: auto\nconsumers: {rate: 5, arrivals: constant}\nattackers: {rate: 5}\ncache: {replacement: lfu-da}")
	for _, text := range []string{
		"Time-Scale: AUTO\nCONSUMERS: {Rate: '5', arrivals: Constant}\nattackers: {rate: 5.0}\ncache: {replacement: LFU_DA}",
		"attackers: &a {rate: 5}\nconsumers: {<<: *a, arrivals: constant}\ncache:\n\u00a0\u00a0replacement: {name: lfu-da}\n---\n",
		`{"consumers": {"rate": 5, "arrivals": "constant"},` + "\n\t" + `"attackers": {"rate": 5}, "cache": {"replacement": "lfu-da"}}`,
	} {
		same(t, mustLoad(t, text), want)
	}
}

func TestPathsStartFromWhereTheyAreWritten(t *testing.T) {
	want := Path(filepath.Join(testdata(t), "requests.csv"))
	same(t, mustLoad(t, "consumers: {trace: requests.csv}").Cells[0].Config.Consumers.Trace.File, want)
	same(t, mustLoad(t, "", "topology=testdata/requests.csv").Cells[0].Config.Topology, Topology{File: want})
}

func TestErrorfNamesThePlace(t *testing.T) {
	c := mustLoad(t, everything(t), "cache.size=5").Cells[0].Config
	for key, want := range map[string]string{
		"events.1.link":   "x.yaml:48: events.1.link: bad",
		"consumers.trace": "x.yaml:21: consumers.trace: bad",
		"cache.size":      "--set cache.size=5: cache.size: bad",
	} {
		same(t, c.Errorf(key, "bad").Error(), want)
	}
	same(t, Default().Errorf("seed", "bad").Error(), "seed: bad")
}

func TestCountOf(t *testing.T) {
	tenth := Count{Share: 0.1}
	same(t, []int{Count{}.Of(10), Count{Number: 3}.Of(10), tenth.Of(296), tenth.Of(2)}, []int{0, 3, 30, 1})
}

func TestEveryShippedExperimentLoads(t *testing.T) {
	for _, name := range Shipped() {
		e, err := Load(name, nil, registry(t))
		if err != nil || e.Name != name || DescriptionOf(name) == "" {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := Load("quikstart", nil, registry(t)); !strings.Contains(fmt.Sprint(err), `did you mean "quickstart"?`) {
		t.Errorf("a misspelt name gave %v", err)
	}
}

func TestEveryAttackIsListed(t *testing.T) {
	var names []string
	for _, a := range Attacks() {
		names = append(names, a.Name)
	}
	_, err := loadText(t, "attackers: {kind: x}")
	if want := "choose from: " + strings.Join(names, ", "); !strings.HasSuffix(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
