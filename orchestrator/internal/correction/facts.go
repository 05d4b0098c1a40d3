package correction

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/plan"
)

// Planner plans the runs of an experiment as this build would.
type Planner struct {
	Experiment func() (*experiment.Experiment, error)
	Builder    *plan.Builder
	HasInputs  bool // known even if the experiment can no longer be read
	// Simulate, if set, does a run again in virtual time. It gives nil if that fails.
	Simulate func(cell, repeat int) (*pb.Plan, *pb.Totals)
}

func (p *Planner) readsTopology(cell int) bool {
	if !p.HasInputs {
		return false
	}
	e, err := p.Experiment()
	return err != nil || cell >= len(e.Cells) || e.Cells[cell].Config.Topology.File != ""
}

// build plans a run with some settings changed. Its controller is only a mark, since the program need not be on this machine.
func (p *Planner) build(r Run, change func(*experiment.Config)) (*plan.Run, error) {
	e, err := p.Experiment()
	if err != nil || r.Cell >= len(e.Cells) {
		return nil, errors.Join(errors.New("the run cannot be planned"), err)
	}
	config := e.Cells[r.Cell].Config
	controlled := config.Controller != nil
	config.Controller = nil
	change(&config)
	run, err := p.Builder.Build(config, r.Repeat+1)
	if err == nil && controlled {
		run.Plan.Controller = new(pb.Controller)
	}
	return run, err
}

// facts are what a correction's condition may ask about a run.
type facts struct {
	Run
	plan      *pb.Plan   // nil if the run is damaged or cannot be done, and so has no values to mix
	totals    *pb.Totals // nil if they are not known
	corrected bool       // the run has the correction in question
	cellSeen  bool       // another repeat has answered the questions that take long, and that concern the whole cell
	today     func() (*plan.Run, error)
}

func newFacts(r Run, corrected bool) *facts {
	f := &facts{Run: r, corrected: corrected}
	f.today = sync.OnceValues(func() (*plan.Run, error) { return r.Planner.build(r, func(*experiment.Config) {}) })
	if r.Stored != nil {
		f.plan, f.totals = r.Stored()
	} else if today, err := f.today(); err == nil {
		f.plan = today.Plan
	}
	return f
}

func (f *facts) anyRouter(is func(*pb.Node) bool) bool {
	return slices.ContainsFunc(f.plan.Nodes, func(n *pb.Node) bool { return n.Role == pb.Role_ROLE_ROUTER && is(n) })
}

// plannedOtherwise reports whether today's plan differs from the stored one. Only a stored
// run from before a correction can show that, so any other counts as differing.
func (f *facts) plannedOtherwise(differs func(today *plan.Run) bool) bool {
	if f.corrected || f.Stored == nil {
		return true
	}
	today, err := f.today()
	return err != nil || differs(today)
}

// measuredOtherwise reports whether some metrics change when the run is simulated again. That
// takes as long as the run did, so it is for what nothing that was stored can tell.
func (f *facts) measuredOtherwise(names ...string) bool {
	if f.corrected || f.Emulated || f.Planner.Simulate == nil {
		return true
	} else if f.cellSeen {
		return false
	}
	plan, totals := f.Planner.Simulate(f.Cell, f.Repeat)
	if totals == nil {
		return true
	}
	before, errBefore := metric.Measure(f.plan, f.totals)
	after, errAfter := metric.Measure(plan, totals)
	return errBefore != nil || errAfter != nil || slices.ContainsFunc(names, func(name string) bool {
		return cmp.Compare(metric.Named(name).Of(before), metric.Named(name).Of(after)) != 0 // under which two NaNs are equal
	})
}
