// Package sweep owns the course of an experiment: it plans every run,
// has a backend run each, judges how far it can be trusted, and stores it.
package sweep

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/store"
)

// Sweep is an experiment whose every cell has been planned and found sound.
// All plans but the largest are made again when they are run, so that memory does not grow with their number.
type Sweep struct {
	Experiment *experiment.Experiment
	Notices    notice.List // a digest of those of all cells
	Cost       Cost

	builder    *plan.Builder
	virtual    *sim.Backend // for rehearsals
	inputs     []store.Input
	custom     []string // policies
	forwarders []string // the paths of the real ones
	// The plans that ask most of a backend.
	largest, busiest *plan.Run
	largestIndex     int // among the sweep's runs
}

// Cost estimates a whole sweep.
type Cost struct {
	Requests, Packets float64
	LogBytes          float64
	Traffic           time.Duration // the runs' durations, added up
	Nodes, Links      int           // of the largest run
	PeakPackets       float64       // per second, in the busiest run
}

// Prepare plans the first repeat of every cell; the others differ only by chance.
// check, if set, may refuse a plan. Any error but the context's is the user's to mend.
func Prepare(ctx context.Context, exp *experiment.Experiment, registry *policies.Registry, check func(*pb.Plan) error) (*Sweep, error) {
	s := &Sweep{Experiment: exp, custom: customPolicies(exp, registry), builder: plan.New(registry), virtual: sim.New(registry)}
	notices := slices.Clone(exp.Notices)
	// Cells are planned a batch at a time but taken in order, so that the first
	// error and the order of warnings do not depend on timing.
	cells := 0
	for batch := range slices.Chunk(exp.Cells, runtime.GOMAXPROCS(0)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		runs, errs := make([]*plan.Run, len(batch)), make([]error, len(batch))
		var planning sync.WaitGroup
		for i, cell := range batch {
			planning.Go(func() { runs[i], errs[i] = s.builder.Build(cell.Config, 1) })
		}
		planning.Wait()
		for i, err := range errs {
			if err == nil && check != nil {
				err = check(runs[i].Plan)
			}
			if err != nil {
				return nil, s.InCell(batch[i], err)
			}
			s.add(runs[i], cells*exp.Repeats)
			cells++
			notices = append(notices, runs[i].Notices...)
		}
	}
	s.Notices = notices.Digest()
	return s, nil
}

// Plan plans a repeat, counted from 1, of a cell or a variation of one. It reads no input again.
func (s *Sweep) Plan(config experiment.Config, repeat int) (*plan.Run, error) {
	return s.builder.Build(config, repeat)
}

// planRun plans one of the sweep's runs, which is about to be done.
func (s *Sweep) planRun(index int) (run *plan.Run, err error) {
	run = s.largest
	if exp := s.Experiment; index != s.largestIndex {
		if run, err = s.Plan(exp.Cells[index/exp.Repeats].Config, index%exp.Repeats+1); err != nil {
			return nil, err
		}
	}
	return run, addVersions(run.Plan)
}

// InCell adds to an error which cell it is in.
func (s *Sweep) InCell(cell experiment.Cell, err error) error {
	if len(s.Experiment.Keys) == 0 {
		return err
	}
	return fmt.Errorf("%w (in the run with %s)", err, s.Describe(cell))
}

func (s *Sweep) add(run *plan.Run, index int) {
	repeats := float64(s.Experiment.Repeats)
	s.Cost.Requests += run.Requests * repeats
	s.Cost.Packets += run.Packets * repeats
	s.Cost.LogBytes += run.LogBytes * repeats
	s.Cost.Traffic += time.Duration(run.Plan.DurationNs) * time.Duration(s.Experiment.Repeats)
	if s.largest == nil || len(run.Plan.Nodes) > s.Cost.Nodes {
		s.largest, s.largestIndex, s.Cost.Nodes, s.Cost.Links = run, index, len(run.Plan.Nodes), len(run.Plan.Links)
	}
	if s.busiest == nil || run.PeakPackets > s.Cost.PeakPackets {
		s.busiest, s.Cost.PeakPackets = run, run.PeakPackets
	}
	s.noteForwarders(run.Plan)
	for _, input := range run.Inputs {
		if in := (store.Input{Path: input.Path, SHA256: input.SHA256}); !slices.Contains(s.inputs, in) {
			s.inputs = append(s.inputs, in)
		}
	}
}

// Design describes the result set that the sweep fills.
func (s *Sweep) Design(backend string, shard store.Shard) store.Design {
	exp := s.Experiment
	d := store.Design{
		Name: exp.Name, Description: exp.Description, Keys: exp.Keys, Repeats: exp.Repeats, Published: exp.Published,
		Backend: backend, Shard: shard, Inputs: s.inputs, Custom: s.custom, Resolved: exp.Resolved,
		Warnings: s.Notices.Texts(notice.Warning), Notes: s.Notices.Texts(notice.Note),
		Planner: &correction.Planner{
			Experiment: func() (*experiment.Experiment, error) { return exp, nil },
			Builder:    s.builder, HasInputs: len(s.inputs) > 0, Simulate: s.simulate,
		},
	}
	for _, n := range s.Notices {
		if slices.Contains(exp.Keys, n.Ignored) {
			d.Ignored = append(d.Ignored, n.Ignored)
		}
	}
	for _, cell := range exp.Cells {
		d.Cells = append(d.Cells, cell.Values)
	}
	return d
}

// simulate is a [correction.Planner]'s Simulate.
func (s *Sweep) simulate(cell, repeat int) (*pb.Plan, *pb.Totals) {
	planned, err := s.Plan(s.Experiment.Cells[cell].Config, repeat+1)
	if err != nil {
		return nil, nil
	}
	totals, verdict := Try(context.Background(), s.virtual, planned, func(*pb.Sample) error { return nil })
	if verdict.Status != store.OK {
		return nil, nil
	}
	return planned.Plan, totals
}

// Describe gives a cell's swept values: "cache.size=100 attackers.count=1".
func (s *Sweep) Describe(cell experiment.Cell) string {
	parts := make([]string, len(cell.Values))
	for i, value := range cell.Values {
		parts[i] = s.Experiment.Keys[i] + "=" + value
	}
	return strings.Join(parts, " ")
}

// Label names a run for people: "run 3 (cache.size=100 repeat=1)".
func (s *Sweep) Label(run int) string {
	exp := s.Experiment
	detail := s.Describe(exp.Cells[run/exp.Repeats])
	if exp.Repeats > 1 {
		detail = strings.TrimSpace(fmt.Sprintf("%s repeat=%d", detail, run%exp.Repeats+1))
	}
	if detail == "" {
		return fmt.Sprintf("run %d", run+1)
	}
	return fmt.Sprintf("run %d (%s)", run+1, detail)
}
