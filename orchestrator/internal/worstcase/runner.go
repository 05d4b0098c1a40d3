package worstcase

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"strings"
	"sync"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
)

// runner does the runs of all cells: so many at once, and each only once.
type runner struct {
	*Search
	Options
	slots chan struct{}
	stop  context.CancelCauseFunc // for a run that cannot be stored

	mutex sync.Mutex
	runs  map[string]*run // by ID
}

// run may serve several cells.
type run struct {
	begin   sync.Once
	refusal error         // the planner's; set within begin
	done    chan struct{} // closed once the next two are set
	verdict store.Verdict
	reading store.Reading
}

// identify returns a run's ID: a hash of its settings and of its input files' contents. Runs
// with the same ID give the same results, so each is done only once.
func (s *Search) identify(config experiment.Config, repeat int) (string, error) {
	config.Record, config.TimeScale = experiment.Record{}, 0
	text, err := s.sweep.Experiment.MinimalFile("", "", repeat, config, func(path string) string { return s.digests[path] })
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:])[:store.RunIDLength], err
}

// start begins a trial's run, unless that is done or under way already. It blocks until
// the run has a core. number is the trial's for the observer.
func (r *runner) start(ctx context.Context, number int, config experiment.Config, t results.Trial) *run {
	r.mutex.Lock()
	u := r.runs[t.ID]
	if u == nil {
		u = &run{done: make(chan struct{})}
		r.runs[t.ID] = u
	}
	r.mutex.Unlock()
	fresh := false
	u.begin.Do(func() {
		if reading, ok := r.Folder.Known(t.ID); ok {
			u.verdict.Status, u.reading = store.OK, reading
			close(u.done)
			return
		}
		r.slots <- struct{}{} // before planning, so that no more plans are in memory than runs
		planned, err := r.plan(ctx, config, t.Repeat)
		if u.refusal, fresh = err, err == nil; err != nil {
			<-r.slots
			return
		}
		go func() {
			r.complete(ctx, number, planned, t.ID, u)
			<-r.slots
			close(u.done)
		}()
	})
	if !fresh && u.refusal == nil {
		r.Observer.Skipped(1)
	}
	return u
}

func (r *runner) plan(ctx context.Context, config experiment.Config, repeat int) (*plan.Run, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	config.Record = experiment.Record{}
	if err := config.Check(); err != nil {
		return nil, err
	}
	return r.sweep.Plan(config, repeat)
}

func (r *runner) complete(ctx context.Context, number int, planned *plan.Run, id string, u *run) {
	files, err := r.Folder.Begin(planned.Plan)
	if err != nil {
		r.stop(err)
		u.verdict.Status = store.Interrupted
		return
	}
	r.Observer.Started(number, planned.Plan, 1, "")
	totals, verdict := sweep.Try(ctx, r.Backend, planned, func(sample *pb.Sample) error {
		r.Observer.Sampled(number, sample)
		return nil
	})
	if verdict.Status == store.OK {
		if u.reading, err = store.NewReading(planned.Plan, totals); err != nil {
			verdict = store.Verdict{Status: store.Failed, Error: err.Error()}
		} else if math.IsNaN(store.HitRatio.Of(u.reading)) {
			verdict = store.Verdict{Status: store.Failed, Error: "no consumer made a request after the warm-up, so there is nothing to measure"}
		}
	}
	if u.verdict = verdict; verdict.Status == store.OK {
		if _, err = files.Keep(); err == nil {
			err = r.Folder.Remember(id, u.reading)
		}
		if err != nil {
			r.stop(fmt.Errorf("storing a run: %w", err))
		}
	}
	verdict.Error, _, _ = strings.Cut(verdict.Error, "\n") // the first failure of each cell is shown in full at the end
	r.Observer.Ended(number, verdict)
}
