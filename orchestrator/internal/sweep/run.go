package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/programs"
	"ndnlab/orchestrator/internal/store"
)

// Options say how to run a sweep.
type Options struct {
	Backend  backend.Backend
	Set      *store.Set
	Observer Observer
	Jobs     int      // runs at once; 0 leaves it to the backend
	Capture  []string // nodes
	// Hold, if set, keeps the last run's network up until it returns. The run is stored first.
	Hold func(context.Context)
	// HoldFailed is told why a held network ended by itself. Its run is stored by then.
	HoldFailed func(reason string)
}

// Observer follows a sweep. Different runs call it at the same time.
type Observer interface {
	// Started is called for each attempt at a run. why is empty for the first, and
	// otherwise says what was wrong with the one before.
	Started(run int, plan *pb.Plan, timeScale float64, why string)
	Sampled(run int, sample *pb.Sample)
	Ended(run int, verdict store.Verdict)
}

// Run does the given runs and stores each as it ends. One that fails does not
// stop the rest: the only error is that a run could not be stored. Once the
// context is done, the runs under way are stored as interrupted.
func (s *Sweep) Run(ctx context.Context, runs []int, o Options) error {
	slots := max(1, o.Backend.Slots([]*pb.Plan{s.largest.Plan, s.busiest.Plan}))
	if o.Jobs == 0 {
		o.Jobs = slots
	}
	crowding := max(1, float64(min(o.Jobs, len(runs)))/float64(slots))
	learnt := new(lesson)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(o.Jobs)
	for i, index := range runs {
		if ctx.Err() != nil {
			break
		}
		r := &run{Options: o, sweep: s, lesson: learnt, index: index, crowding: crowding}
		if i < len(runs)-1 {
			r.Hold = nil
		}
		group.Go(func() error {
			if err := r.complete(ctx); err != nil {
				return fmt.Errorf("storing %s: %w", s.Label(index), err)
			}
			return nil
		})
	}
	return group.Wait()
}

// run is one run of a sweep, over all its attempts.
type run struct {
	Options
	sweep    *Sweep
	lesson   *lesson
	index    int
	crowding float64 // how many runs share what the backend would give to one
	planned  *plan.Run
	files    *programs.Run // of the attempt under way
	held     bool          // and so stored
}

func (r *run) complete(ctx context.Context) error {
	if ctx.Err() != nil {
		return nil //nolint:nilerr // a run that never started stays pending
	}
	exp := r.sweep.Experiment
	config := exp.Cells[r.index/exp.Repeats].Config
	var err error
	if r.planned, err = r.sweep.planRun(r.index); err != nil {
		return r.failUnbegun(err)
	}
	capacity := r.Backend.Capacity(r.planned.Plan) / r.crowding
	scale, auto := float64(config.TimeScale), config.TimeScale == 0
	limit, estimate := r.planned.ScaleLimit, timeScale(r.planned.PeakPackets, capacity)
	slowest := min(maxSlowdown*estimate, limit.Scale)
	rehearsed := false
	if math.IsInf(capacity, 1) {
		scale = estimate
	} else if auto {
		estimate, rehearsed = r.rehearse(ctx, capacity)
		scale = min(r.lesson.start(estimate), slowest)
	}
	for attempt, why := 1, ""; ; attempt++ {
		if r.files, err = r.Set.Watch().Begin(r.planned.Plan, r.index/exp.Repeats); err != nil {
			return r.failUnbegun(err)
		}
		recorder, err := r.Set.Begin(r.index, r.planned.Plan)
		if err != nil {
			return err
		}
		r.Observer.Started(r.index, r.planned.Plan, scale, why)
		canRetry := auto && scale < slowest
		conclude := func(outcome backend.Outcome, j judgement) error {
			if j.overloaded {
				j.reason += "; " + remedy(config, r.planned, scale, min(max(scale*slowdown, estimate), limit.Scale))
			} else if j.relaxed && auto && attempt == 1 && scale > estimate {
				r.lesson.learn(scale/slowdown, estimate) // or one busy moment would slow the rest of a long sweep
			}
			return r.commit(recorder, store.Verdict{Status: j.status, Error: j.reason, TimeScale: scale, Attempts: attempt}, outcome)
		}
		outcome, j, err := r.attempt(ctx, recorder, scale, canRetry, conclude)
		switch {
		case err != nil:
			recorder.Discard()
			return err
		case r.held:
			return recorder.Retime(outcome)
		case !j.overloaded || !canRetry || ctx.Err() != nil:
			return conclude(outcome, j)
		}
		recorder.Discard()
		next := scale * slowdown
		if rehearsed && scale == estimate {
			next = slower(scale, nudge)
		}
		scale, why = min(next, slowest), j.reason
		r.lesson.learn(scale, estimate)
	}
}

func (r *run) failUnbegun(cause error) error {
	recorder, err := r.Set.Begin(r.index, nil)
	if err != nil {
		return err
	}
	return r.commit(recorder, store.Verdict{Status: store.Failed, Error: cause.Error()}, backend.Outcome{})
}

// attempt runs the plan once. It is given up early only if it can be tried
// again, since a late run that ends still has measurements. The error is the recorder's.
// It calls conclude only before a hold, which may well end in a kill.
func (r *run) attempt(ctx context.Context, recorder *store.Recorder, scale float64, canRetry bool,
	conclude func(backend.Outcome, judgement) error,
) (backend.Outcome, judgement, error) {
	var storeErr error
	stored := func(err error) error {
		storeErr = cmp.Or(storeErr, err)
		return err
	}
	job := backend.Job{
		Plan: r.planned.Plan, TimeScale: scale, Trace: r.planned.Trace,
		Files: recorder.Files(), Capture: r.Capture,
		OnSample: func(sample *pb.Sample) error {
			r.Observer.Sampled(r.index, sample)
			return stored(recorder.Sample(sample))
		},
		OnLog: func(rows *pb.Log) error { return stored(recorder.Log(rows)) },
	}
	if canRetry {
		job.Review = newReview(r.planned).second
	}
	var before judgement
	job.Hold, job.BeforeHold = r.Hold, func(outcome backend.Outcome) error {
		r.held, before = true, judge(job.Plan, outcome.Totals)
		return stored(conclude(outcome, before))
	}
	outcome, j := runAndJudge(ctx, r.Backend, job)
	if r.held && j.status == store.Failed && j != before && storeErr == nil {
		r.HoldFailed(j.reason)
	}
	return outcome, j, storeErr
}

// Try does one run in virtual time and judges it, but stores nothing.
func Try(ctx context.Context, b backend.Backend, planned *plan.Run, onSample func(*pb.Sample) error) (*pb.Totals, store.Verdict) {
	outcome, j := runAndJudge(ctx, b, backend.Job{Plan: planned.Plan, TimeScale: 1, Trace: planned.Trace, OnSample: onSample})
	return outcome.Totals, store.Verdict{Status: j.status, Error: j.reason}
}

// runAndJudge tells a run that was interrupted from one that failed, and applies the trust check to any other.
func runAndJudge(ctx context.Context, b backend.Backend, job backend.Job) (backend.Outcome, judgement) {
	outcome, err := runJob(ctx, b, job)
	switch {
	case err == nil:
		return outcome, judge(job.Plan, outcome.Totals)
	case ctx.Err() != nil:
		return outcome, judgement{status: store.Interrupted, reason: "interrupted"}
	}
	_, fellBehind := errors.AsType[*backend.OverloadError](err)
	_, gaveUp := errors.AsType[*gaveUpError](err)
	return outcome, judgement{status: store.Failed, reason: err.Error(), overloaded: fellBehind || gaveUp}
}

func (r *run) commit(recorder *store.Recorder, verdict store.Verdict, outcome backend.Outcome) error {
	if r.planned != nil {
		verdict.Warnings = r.warnings()
	}
	if verdict.Status.Measured() {
		var err error
		if verdict.Programs, err = r.files.Keep(); err != nil {
			verdict.Status, verdict.Error = store.Failed, err.Error()
		}
	}
	if err := recorder.Commit(verdict, outcome); err != nil {
		return err
	}
	r.Observer.Ended(r.index, verdict)
	return nil
}

// remedy is for a run that was overloaded at one time scale, and may be tried at the next.
func remedy(config experiment.Config, planned *plan.Run, scale, next float64) string {
	if next <= scale {
		return fmt.Sprintf("it cannot be slowed further, since %s; stop other work on this host, or send less traffic", planned.ScaleLimit.Reason)
	}
	others := ", a lower consumers.rate or --backend sim"
	if planned.Plan.FirstWithSoftware() != nil {
		others = " or a lower consumers.rate"
	}
	if config.TimeScale == 0 {
		return fmt.Sprintf("stop other work on this host, or try --set time_scale=%g%s", next, others)
	}
	return fmt.Sprintf("try --set time_scale=auto (or %g)%s", next, others)
}

// warnings name input files without their folders, so that the CSVs do not depend on
// where those lie.
func (r *run) warnings() []string {
	notices := slices.Concat(r.sweep.Experiment.Notices, r.planned.Notices)
	for _, input := range r.planned.Inputs {
		notices = notices.Renamed(input.Path, filepath.Base(input.Path))
	}
	return notices.Texts(notice.Warning)
}
