package sweep_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/store"
)

func load(t *testing.T, name string) (*experiment.Experiment, *policies.Registry) {
	t.Helper()
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	e, err := experiment.Load(name, nil, registry)
	if err != nil {
		t.Fatal(err)
	}
	return e, registry
}

func TestEveryShippedExperimentPlansInAnEmptyFolder(t *testing.T) {
	mirror := httptest.NewServer(http.NotFoundHandler())
	defer mirror.Close()
	t.Setenv("NDNLAB_MIRROR", mirror.URL) // a missing map must fail, not be downloaded
	for _, name := range experiment.Shipped() {
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(name, "ifdd-") || name == "flooding-map" || name == "rocketfuel" {
				t.Setenv("NDNLAB_DATA", testenv.Shared(t, "topologies/annotated"))
			}
			t.Chdir(t.TempDir())
			e, registry := load(t, name)
			design := store.Design{Name: e.Name, Keys: e.Keys, Repeats: e.Repeats, Published: e.Published}
			builder := plan.New(registry)
			for _, cell := range e.Cells {
				design.Cells = append(design.Cells, cell.Values)
				run, err := builder.Build(cell.Config, 1)
				if err != nil {
					t.Fatalf("%v: %v", cell.Values, err)
				}
				for _, warning := range run.Notices.Texts(notice.Warning) {
					if !strings.Contains(warning, "self-loops") { // the Rocketfuel maps have some
						t.Errorf("%v: %s", cell.Values, warning)
					}
				}
			}
			if err := design.Check(); err != nil {
				t.Error(err)
			}
		})
	}
}

// Each value must stand beside a cell whose settings, not just its labels, are those of the value's row.
func TestEveryValueOfTheDissertationIsShippedWithItsSettings(t *testing.T) {
	table, err := os.ReadFile(testenv.Shared(t, "reference/pfp-dissertation-tables.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]bool{}
	for _, row := range rows[1:] {
		want[normal(row)] = true
	}

	got := map[string]bool{}
	for _, name := range experiment.Shipped() {
		if !strings.HasPrefix(name, "pfp-") {
			continue
		}
		e, _ := load(t, name)
		for _, p := range e.Published {
			for _, cell := range e.Cells {
				if !describes(p, e.Keys, cell) {
					continue
				}
				c := cell.Config
				row := normal([]string{
					strings.TrimPrefix(p.Source, "Baugh 2018 Table "), c.Topology.Name, c.Cache.Replacement.Name,
					c.Cache.Replacement.Options["beta"], fmt.Sprint(c.Cache.Size.Number), fmt.Sprint(c.Attackers.Count.Number),
					fmt.Sprint(c.Attackers.Rate), p.Node, p.Metric, fmt.Sprint(p.Value),
				})
				if got[row] = true; !want[row] {
					t.Errorf("%s has %s, which the dissertation does not", name, row)
				}
			}
		}
	}
	if len(got) != len(want) {
		t.Errorf("%d values are shipped, and the dissertation has %d", len(got), len(want))
	}
}

func describes(p experiment.Published, keys []string, cell experiment.Cell) bool {
	for key, label := range p.Where {
		if cell.Values[slices.Index(keys, key)] != label {
			return false
		}
	}
	return true
}

// normal joins a row, with one spelling for each number.
func normal(row []string) string {
	for i, cell := range row {
		if v, err := strconv.ParseFloat(cell, 64); err == nil {
			row[i] = fmt.Sprint(v)
		}
	}
	return strings.Join(row, ",")
}

func TestTheShootoutAndTheLeaderboardLeaveNoPolicyOut(t *testing.T) {
	for name, present := range map[string][]string{"shootout": nil, "leaderboard": {"oracle"}} { // which gives its bound
		e, registry := load(t, name)
		// These cache nothing, or choose among the routers of a path.
		present = append(present, "never", "lcd", "probcache", "betweenness", "edge")
		present = append(present, "belady") // it needs a trace
		for _, cell := range e.Cells {
			present = append(present, cell.Config.Cache.Replacement.Name, cell.Config.Cache.Admission.Name)
		}
		for _, info := range slices.Concat(registry.List(policies.Replacement), registry.List(policies.Admission)) {
			if !slices.Contains(present, info.Name) {
				t.Errorf("%s lacks %s", name, info.Name)
			}
		}
	}
}
