package store

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/programs"
)

// measured is what decides whether the measured runs of some sets may be averaged, with each other and with further runs.
type measured struct {
	binaries []program // each once
	files    programs.Versions
	runs     []correction.Run
}

func newMeasured() *measured { return &measured{files: programs.Versions{}} }

// add takes in those of some runs that have measurements.
func (m *measured) add(s *Set, runs iter.Seq[int], planner *correction.Planner) {
	for run := range runs {
		r, err := s.OpenRun(run)
		if err != nil {
			continue
		}
		if r.Close(); !r.Status.Measured() {
			continue
		}
		if p := r.Environment.program(); !slices.Contains(m.binaries, p) {
			m.binaries = append(m.binaries, p)
		}
		stored := s.design.describe(run, correction.Of(r.Corrections, r.Environment.Binary), planner)
		stored.Stored = func() (*pb.Plan, *pb.Totals) { return s.planAndTotals(run) }
		m.runs = append(m.runs, stored)
		m.files.Add(r.used(stored.Cell, func() *pb.Plan { plan, _ := stored.Stored(); return plan }))
	}
}

// planner plans the set's own experiment file, which it reads only when it is needed.
func (s *Set) planner(registry *policies.Registry) *correction.Planner {
	return &correction.Planner{
		Builder: plan.New(registry), HasInputs: len(s.design.Inputs) > 0,
		Experiment: sync.OnceValues(func() (*experiment.Experiment, error) { return experiment.Load(s.path(experimentFile), nil, registry) }),
	}
}

func (d *Design) describe(run int, has []string, planner *correction.Planner) correction.Run {
	return correction.Run{Has: has, Cell: run / d.Repeats, Repeat: run % d.Repeats, Emulated: d.Backend != "sim", Planner: planner}
}

// planAndTotals gives nil for a damaged run.
func (s *Set) planAndTotals(run int) (*pb.Plan, *pb.Totals) {
	r, err := s.OpenRun(run)
	if err != nil {
		return nil, nil
	}
	defer r.Close()
	plan, totals := new(pb.Plan), new(pb.Totals)
	if r.message(planMember, plan) != nil || r.message(totalsMember, totals) != nil {
		return nil, nil
	}
	return plan, totals
}

// used gives the files of a run's programs. A run that records no corrections does not record those either.
func (r Record) used(cell int, plan func() *pb.Plan) programs.Used {
	if r.Corrections != nil {
		return r.Programs
	}
	return programs.UsedBy(plan(), cell)
}

// editedFiles says that some files have changed between runs; "" if there are none, or if the user has allowed it.
func (r Reuse) editedFiles(paths []string) string {
	if r.MixBuilds || len(paths) == 0 {
		return ""
	}
	return versionsOf(paths) + ", and the results of two programs would pass for one"
}

func versionsOf(paths []string) string { return "different versions of " + quote.List(paths, 3) }

// beforeAndAfter words the result of [correction.Between].
func beforeAndAfter(corrections []string) string {
	return "from before and after the correction to " + strings.Join(corrections, ", and to ")
}

// CorrectedBetween warns if a correction touches the runs of two result sets, and only some of the runs have it.
// It gives "" if none does, or if a folder lacks its stored runs.
func CorrectedBetween(dirA, dirB string, registry *policies.Registry) string {
	m := newMeasured()
	for _, dir := range []string{dirA, dirB} {
		if d, err := readDesign(dir); err == nil {
			s := &Set{dir: dir, design: d}
			m.add(s, s.runs(), s.planner(registry))
		}
	}
	corrections := correction.Between(m.runs)
	if len(corrections) == 0 {
		return ""
	}
	return fmt.Sprintf("their runs are %s, so a difference may be due to that; run the older experiment again", beforeAndAfter(corrections))
}
