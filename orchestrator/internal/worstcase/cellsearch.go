package worstcase

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
	"ndnlab/internal/random"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// The stages of a cell, as tried.csv names them.
const (
	stageQuiet  = "quiet"
	stageBound  = "bound"
	stageSearch = "search"
	stageChoose = "choose"
	stageWorst  = "worst"

	noAttack = "none"
)

// Outcome is all that was learnt of one cell.
type Outcome struct {
	results.Finding
	Notices notice.List
	Failed  bool // some run did

	trials []results.Trial
}

// cellSearch takes one cell from its quiet runs to its finding.
type cellSearch struct {
	*cell
	runner *runner
	split  budgetSplit
	trials []*trial
}

type trial struct {
	results.Trial
	config experiment.Config
	run    *run
}

// wait reports whether the trial has a reading.
func (t *trial) wait() bool {
	if t.run.refusal != nil {
		t.Verdict = store.Verdict{Status: store.Failed, Error: t.run.refusal.Error()}
		return false
	}
	<-t.run.done
	t.Verdict, t.Reading = t.run.verdict, t.run.reading
	return t.Verdict.Status == store.OK
}

func (q *cellSearch) begin(ctx context.Context, stage, attack string, config experiment.Config, repeat int) *trial {
	t := &trial{config: config, Trial: results.Trial{Cell: q.index, Stage: stage, Attack: attack, Seed: config.Seed, Repeat: repeat}}
	var err error
	if t.ID, err = q.runner.identify(config, repeat); err != nil {
		t.run = &run{refusal: err}
	} else {
		t.run = q.runner.start(ctx, q.index*q.runner.budget+len(q.trials), config, t.Trial)
	}
	return t
}

// measure begins the runs of one measurement, on the fresh seeds.
func (q *cellSearch) measure(ctx context.Context, stage, attack string, config experiment.Config) []*trial {
	for repeat := range q.split.fresh {
		q.trials = append(q.trials, q.begin(ctx, stage, attack, config, repeat+1))
	}
	return slices.Clone(q.trials[len(q.trials)-q.split.fresh:])
}

// tally waits for trials and gathers one reading of each. It is empty unless every run is ok,
// since a mean without the failed runs could be biased.
func tally(trials []*trial, of func(store.Reading) float64) (all metric.Tally) {
	for _, t := range trials {
		if !t.wait() {
			return metric.Tally{}
		}
		all.Add(of(t.Reading))
	}
	return all
}

func contrast(quiet, worst []*trial, m store.Measure) results.Contrast {
	return results.Contrast{Quiet: tally(quiet, m.Of), Worst: tally(worst, m.Of)}
}

// objective scores candidates by a reading that attackers want low.
func (q *cellSearch) objective(ctx context.Context, of func(store.Reading) float64) objective {
	return func(c candidate, seed int) func() float64 {
		if ctx.Err() != nil {
			return nil
		}
		config, stage := q.withAttack(c), stageSearch
		if config.Seed = q.searchSeed(seed); seed > 0 {
			stage = stageChoose
		}
		t := q.begin(ctx, stage, q.describe(c), config, 1)
		if t.run.refusal != nil {
			return nil
		}
		q.trials = append(q.trials, t)
		return func() float64 {
			if !t.wait() {
				return math.NaN()
			}
			return of(t.Reading)
		}
	}
}

// complete returns only when all of the cell's runs have ended.
func (q *cellSearch) complete(ctx context.Context) (o Outcome, err error) {
	o.Cell, o.Measure, o.Attackers, o.Hosts = q.index, q.runner.Stored.Measure, q.attackers, q.hosts
	quiet := q.measure(ctx, stageQuiet, noAttack, q.withAttack(nil))
	var bound, worst []*trial
	if q.bounded() {
		bound = q.measure(ctx, stageBound, noAttack, q.bound())
	}
	// A defence that fails with nobody attacking is not worth a search.
	if tally(quiet, o.Measure.Of).Estimate().N > 0 {
		if worst = quiet; len(q.groups) > 0 {
			worst = q.attack(ctx)
		}
	}
	o.HitRatio, o.Satisfaction = contrast(quiet, worst, store.HitRatio), contrast(quiet, worst, store.Satisfaction)
	o.Bound = tally(bound, store.HitRatio.Of)
	var failed []*trial
	for _, t := range q.trials {
		if !t.wait() {
			failed = append(failed, t)
		}
		o.trials = append(o.trials, t.Trial)
	}
	if err := context.Cause(ctx); err != nil {
		return Outcome{}, err
	}
	for _, suffix := range []string{"", "-failed"} { // files from before a resume would mislead
		if err := q.runner.Folder.RemoveAttack(q.fileName(suffix)); err != nil {
			return Outcome{}, err
		}
	}
	o.Runs = len(q.trials)
	if len(worst) > 0 {
		o.Attack = worst[0].Attack
		if cause := congestion(quiet, worst); cause != "" && !q.floods {
			o.Attack += " (" + cause + ")"
			o.Notices.Warn("the attack %s, so the harm is not the cache's alone; "+
				"to judge only the cache, lower attackers.rate, or raise links.rate or forwarding.pit_limit", cause)
		}
		if o.Experiment, err = q.write(q.fileName(""), "The worst attack found", worst[len(worst)-1]); err != nil {
			return Outcome{}, err
		}
	}
	return o, q.reportFailures(&o, failed)
}

// attack searches, and begins the winner's runs on the fresh seeds.
func (q *cellSearch) attack(ctx context.Context) []*trial {
	s := optimiser{space: &q.space, objective: q.objective(ctx, q.runner.Stored.Measure.Of), rng: random.Seed{Value: uint64(q.config.Seed)}.Stream("", "worst-case")}
	s.explore(q.split.explore)
	winner := s.choose(q.split.finalists, q.split.seeds)
	if winner == nil {
		return nil
	}
	return q.measure(ctx, stageWorst, q.describe(winner), q.withAttack(winner))
}

// congestion says how an attack makes consumers lose requests outside the cache; "" if it does not.
func congestion(quiet, worst []*trial) string {
	rise := func(of func(store.Reading) float64) float64 {
		return tally(worst, of).Mean() - tally(quiet, of).Mean()
	}
	var causes []string
	if rise(store.Measure("queue_drops").Of) > 0 {
		causes = append(causes, "saturates a link")
	}
	if rise(store.Measure("pit_drops").Of) > 0 {
		causes = append(causes, "fills a PIT")
	}
	lost := -rise(store.Satisfaction.Of)
	if len(causes) == 0 || lost < metric.NotableLoss {
		return ""
	}
	return fmt.Sprintf("%s, which loses %.0f%% of the consumers' requests", strings.Join(causes, " and "), 100*lost)
}

func (q *cellSearch) reportFailures(o *Outcome, failed []*trial) error {
	if o.Failed = len(failed) > 0; !o.Failed {
		return nil
	}
	file, err := q.write(q.fileName("-failed"), "A run that failed", failed[0])
	count := fmt.Sprintf("%d of %s", len(failed), quote.Count(o.Runs, "run"))
	o.Notices.Warn("%s failed, and are in no figure. %s repeats the first: %s", count, file, failed[0].Verdict.Error)
	// Whoever has only the CSV or the report must see it too, since those runs may have been the most harmful.
	o.Attack = strings.TrimSpace(fmt.Sprintf("%s (%s failed)", o.Attack, count))
	return err
}

func (q *cellSearch) fileName(suffix string) string {
	return fmt.Sprintf("cell-%d%s.yaml", q.index+1, suffix)
}

// write stores an experiment whose last repeat is a trial's run.
func (q *cellSearch) write(name, title string, t *trial) (string, error) {
	exp := q.runner.sweep.Experiment
	if setting := q.runner.sweep.Describe(exp.Cells[q.index]); setting != "" {
		title += " with " + setting
	}
	return q.runner.Folder.WriteAttack(name, func(relocate func(string) string) ([]byte, error) {
		return exp.MinimalFile(exp.Name+"-"+strings.TrimSuffix(name, ".yaml"), title+". Attack: "+t.Attack, t.Repeat, q.withoutWarnings(t.config), relocate)
	})
}
