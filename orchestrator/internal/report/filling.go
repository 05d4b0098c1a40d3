package report

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
)

// cache is a router's in one run.
type cache struct {
	cell                 *resultset.Cell
	run, node            string
	pollution, interests float64
}

// worse prefers the more polluted, and without pollution the busier.
func (c cache) worse(than cache) bool {
	return than.cell == nil || cmp.Or(cmp.Compare(c.pollution, than.pollution), cmp.Compare(c.interests, than.interests)) > 0
}

// log is the run's file of snapshots, within its result set.
func (c cache) log() string {
	return filepath.Join("files", "run-"+filepath.Base(c.run), "cache.csv.gz")
}

// worstCaches finds the worst cache in routers.csv, and the worst in the runs that
// have a log of their caches. The cell of either is nil if there is none.
type worstCaches struct {
	router          string // the only one to consider; if "", all that serve consumers
	overall, logged cache
	checked         cache           // its run is the last whose log was looked for
	hasLog          bool            // of that run
	names           map[string]bool // of all routers, if one was chosen
}

func (w *worstCaches) add(owner *resultset.Cell, r *csvfile.Row) {
	c := cache{owner, r.Text("run"), r.Text("node"), r.Number("pollution"), r.Count("interests")}
	// A cache that only attackers use is full of their contents under any policy.
	wanted := r.Number("interests") != 0
	if w.router != "" {
		w.names[c.node], wanted = true, c.node == w.router
	}
	if !wanted || math.IsNaN(c.pollution) || !c.worse(w.logged) {
		return
	}
	if c.worse(w.overall) {
		w.overall = c
	}
	if c.cell != w.checked.cell || c.run != w.checked.run {
		_, err := os.Stat(filepath.Join(owner.Source.Dir, c.log()))
		w.checked, w.hasLog = c, err == nil
	}
	if w.hasLog {
		w.logged = c
	}
}

// check refuses a chosen router that has no cache to explain.
func (w *worstCaches) check() error {
	switch {
	case w.router == "" || w.overall.cell != nil:
		return nil
	case w.names[w.router]:
		return fmt.Errorf("--router: %s has no cache, or runs a real forwarder, which does not say who filled it; choose one that has a pollution in routers.csv", quote.Short(w.router))
	}
	return fmt.Errorf("--router: routers.csv has no router %s; %s", quote.Short(w.router), suggest.Hint(w.router, slices.Sorted(maps.Keys(w.names))))
}

// introduce says why the report explains this cache.
func (w *worstCaches) introduce(s *resultset.Sweep, c cache) string {
	where := "Router " + c.node + " in run " + c.run
	if len(s.Keys) > 0 {
		where += " (" + resultset.Describe(s.Keys, c.cell.Values) + ")"
	}
	switch {
	case w.router != "":
		return fmt.Sprintf("%s has a pollution of %.1f%%, its highest in any run.", where, 100*c.pollution)
	case c.pollution == 0:
		return where + " is the busiest with a cache; none that serves consumers was polluted."
	}
	return fmt.Sprintf("%s has the highest pollution of those that serve consumers, %.1f%%.", where, 100*c.pollution)
}

// section says who filled the worst cache that has a log. A log that is missing or damaged costs only this figure.
func (w *worstCaches) section(s *resultset.Sweep) (page.Section, error) {
	worst, c := w.overall, w.logged
	if err := w.check(); err != nil || worst.cell == nil {
		return page.Section{}, err
	}
	sec := page.Section{Heading: "Who filled this cache", Remark: worst.pollution > 0 || c.cell != nil || w.router != ""}
	if c.cell == nil {
		sec.Note = w.introduce(s, worst) + " No run has a log of its caches. To see which neighbor brought in each entry, run again with --set record.cache=5s."
		return sec, nil
	}
	sec.Note = w.introduce(s, c)
	if worst.pollution > c.pollution {
		sec.Note += fmt.Sprintf(" That is among the runs with a log: run %s, where %s has %.1f%%, has no %s.", worst.run, worst.node, 100*worst.pollution, worst.log())
	}
	h := newHistory()
	const noRemedy = "" // --resume does not write a log again
	err := csvfile.Scan(filepath.Join(c.cell.Source.Dir, c.log()), noRemedy, []string{"time_s", "node", "hits", "face", "neighbor", "label_hostile"}, func(r *csvfile.Row) {
		if r.Text("node") == c.node {
			h.add(r)
		}
	})
	if err == nil && len(h.latest) == 0 {
		err = errors.New("it has no entry of this router")
	}
	if err != nil {
		sec.Note += fmt.Sprintf(" There is no figure, because its log cannot be used: %v.", err)
		return sec, nil
	}
	size, attackers, events, err := c.setting(h)
	if err != nil {
		return sec, err
	}
	// Deep in a network the neighbor is only another router.
	if sec.Note += h.hostileSources(); len(attackers) > 0 {
		sec.Note += " The run's attackers are " + quote.List(attackers, 20) + "."
	}
	caption, snapshots := "Who filled the cache of "+c.node, h.snapshots()
	stack := h.stack(size)
	stack.Title, stack.Warning, stack.Events = caption, view.DegradedWarning([]*resultset.Cell{c.cell}, ""), events
	sec.Figures, sec.Table = []*page.Figure{{Name: "who-filled-the-cache", Caption: caption, Drawing: stack.Draw()}}, h.table(size)
	sec.Note += fmt.Sprintf(" Each step ends at the snapshot that it shows. The table is of the last, at %g s, and hits are those that its entries had earned since they came in.", snapshots[len(snapshots)-1].time)
	if h.thinned {
		sec.Note += fmt.Sprintf(" Only %d snapshots are shown, and the means are of those.", len(snapshots))
	}
	return sec, nil
}

// setting reads the cache's size, and the run's attackers and events.
func (c cache) setting(h *history) (size float64, attackers []string, events []chart.Event, err error) {
	var end float64
	for _, s := range h.latest { // for a set that has lost nodes.csv
		full := 0.0
		for _, held := range s.faces {
			full += held.slots
		}
		size, end = max(size, full), max(end, s.time)
	}
	var plan resultset.Schedule
	err = errors.Join(
		resultset.ScanCells([]*resultset.Cell{c.cell}, "nodes.csv", []string{"node"}, func(_ *resultset.Cell, r *csvfile.Row) {
			if r.Text("run") == c.run && r.Text("node") == c.node {
				size = max(size, r.Count("cache_size"))
			} else if r.Text("run") == c.run && r.Text("role") == "attacker" {
				attackers = append(attackers, r.Text("node"))
			}
		}),
		resultset.ScanCells([]*resultset.Cell{c.cell}, "events.csv", nil, func(_ *resultset.Cell, r *csvfile.Row) {
			if r.Text("run") == c.run {
				plan.Add(r)
			}
		}))
	return size, attackers, view.InLanes(&plan, end), err
}
