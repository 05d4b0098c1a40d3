package plan

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/trace"
)

// replay is a trace that has been read once.
type replay struct {
	*trace.Summary
	input  Input
	counts memo[int] // of the requests before a time, if the trace has times
}

// readTrace reads the consumers' trace, if there is one.
func (d *draft) readTrace() (err error) {
	if keys := d.cfg.Consumers.Trace; keys.File != "" {
		if d.recorded, err = d.builder.scanTrace(keys, "consumers", trace.Scan); err != nil {
			return d.cfg.Errorf("consumers.trace", "%w", err)
		}
	}
	return nil
}

// scanTrace scans a file once for each way of reading it. purpose stands for the scan.
func (b *Builder) scanTrace(keys experiment.Trace, purpose string, scan func(experiment.Trace) (*trace.Summary, error)) (*replay, error) {
	spelled, _ := json.Marshal(keys) // text and numbers cannot fail
	return b.traces.get(purpose+string(keys.File)+string(spelled), func() (*replay, error) {
		summary, err := scan(keys)
		if err != nil {
			return nil, err
		}
		in, err := input(summary.Path)
		return &replay{Summary: summary, input: in}, err
	})
}

// requestsBefore counts the trace's requests that are sent before a time.
func (d *draft) requestsBefore(end time.Duration) (n int, err error) {
	r := d.recorded
	count := func() (int, error) { return r.Before(d.plan, end) }
	switch {
	case end == 0:
	case r.Timed:
		n, err = r.counts.get(end.String(), count)
	default: // the pace differs from run to run
		n, err = count()
	}
	if err != nil {
		return 0, d.cfg.Errorf("consumers.trace", "%w", err)
	}
	return n, nil
}

// jointRate is the pace of a trace without times.
func (d *draft) jointRate() float64 {
	return d.cfg.Consumers.Rate * float64(len(d.with(pb.Role_ROLE_CONSUMER)))
}

// traceLength is a duration that plays the whole trace.
func (d *draft) traceLength() time.Duration {
	return d.recorded.Length(d.jointRate(), d.cfg.Consumers.Arrivals == experiment.Constant)
}

// fitDuration gives "duration: trace" its length. That of a trace without times
// depends on the number of hosts, so it follows the steps that place them.
func (d *draft) fitDuration() error {
	switch {
	case d.recorded == nil:
	case len(d.with(pb.Role_ROLE_CONSUMER)) == 0:
		return d.cfg.Errorf("consumers.trace", "there is no consumer to replay it; raise consumers.count")
	case !d.recorded.Timed && d.cfg.Consumers.Rate == 0:
		return d.cfg.Errorf("consumers.rate", "the trace has no times, so it needs a rate above 0")
	}
	if d.cfg.Duration != experiment.WholeTrace {
		return nil
	}
	// An attack that outlasts the consumers' trace would have nobody to harm.
	length, of, key := d.longestAttack()
	if d.recorded != nil {
		length, of, key = d.traceLength(), d.recorded, "consumers"
	}
	if length > experiment.MaxDuration {
		return d.cfg.Errorf(key+".trace", "%s", tooLong(length, of, key))
	}
	if d.cfg.Duration, d.plan.DurationNs = length, int64(length); of != nil {
		d.notices.Note("the run lasts %s, to play all of %s", units.FormatDuration(length), of.Name())
	}
	return d.cfg.Check() // the warm-up, an attack or an event may not fall within it
}

// tooLong takes the section that has the trace, such as consumers.
func tooLong(length time.Duration, r *replay, section string) string {
	remedy := "raise " + section + ".rate"
	if r.Timed {
		remedy = fmt.Sprintf("check %[1]s.trace.time_unit, play it faster with %[1]s.trace.speed (%[2]s would take a day at most), or at %[1]s.rate with %[1]s.trace.time: none",
			section, units.FormatNumber(r.SpeedFor(24*time.Hour)))
	}
	return "the whole trace would take " + units.FormatDuration(length) + ", more than the limit of 720h; " + remedy
}

func (d *draft) attachTrace(run *Run) (err error) {
	r := d.recorded
	if d.played, err = d.requestsBefore(d.cfg.Duration); err != nil {
		return err
	}
	if d.played < r.Requests {
		d.warnOfCut()
	}
	if err := d.checkMeasured(); err != nil {
		return err
	}
	d.notices = slices.Concat(r.Notes(d.played), d.notices, r.Warnings())
	if r.Timed && d.cfg.Consumers.Rate != experiment.Default().Consumers.Rate && d.cfg.Attackers.Kind != experiment.Colluding {
		d.notices.NoEffect("consumers.rate", "%s says when each request is made", r.Name())
	}
	run.Trace, run.Inputs = r.Replay(d.plan), append(run.Inputs, r.input)
	return nil
}

// warnOfCut says that the results are those of the trace's start alone.
func (d *draft) warnOfCut() {
	r, length := d.recorded, d.traceLength()
	remedy := "duration: " + units.FormatDuration(length) + " plays it all, as does duration: trace"
	if length > experiment.MaxDuration {
		remedy = tooLong(length, r, "consumers")
	}
	left := r.Requests - d.played
	d.notices.Warn("only %d of the %d requests of %s are played: the run ends after %s, which leaves out %d (%s); %s",
		d.played, r.Requests, r.Name(), units.FormatDuration(d.cfg.Duration), left, trace.Share(left, r.Requests), remedy)

	var misled []string
	if name := d.knowerOfRanks(); name != "" {
		misled = append(misled, name+" keeps")
	}
	if slices.ContainsFunc(d.plan.Attacks(), func(a *pb.Attack) bool { return a.LastRank > 0 && a.Kind != pb.AttackKind_ATTACK_KIND_COLLUDING }) {
		misled = append(misled, "attackers ask for")
	}
	if len(misled) > 0 {
		d.notices.Warn("names are ranked by the whole trace, so what %s may be more or less popular in the part that is played; play it all, or cut the file",
			strings.Join(misled, " and what "))
	}
}

// checkMeasured compares the trace's end with the warm-up and with the run's end.
func (d *draft) checkMeasured() error {
	r := d.recorded
	seconds := r.Span.Seconds()
	if !r.Timed {
		seconds = float64(r.Requests) / d.jointRate()
	}
	if seconds < d.cfg.Duration.Seconds() {
		end := time.Duration(seconds * float64(time.Second))
		text := units.FormatDuration(end.Round(time.Millisecond))
		if end < d.cfg.Warmup {
			return d.cfg.Errorf("warmup", "the trace ends after %s, which leaves nothing to measure; shorten the warm-up", text)
		}
		if d.cfg.Duration > d.traceLength() && d.cfg.Duration-end > time.Second {
			d.notices.Warn("the trace ends after %s, and consumers are idle for the rest of the %s; duration: trace ends the run with it",
				text, units.FormatDuration(d.cfg.Duration))
		}
	}
	early, err := d.requestsBefore(d.cfg.Warmup)
	if err == nil && early == d.played {
		d.notices.Warn("%s has no request between the warm-up and the end of the run, so there is nothing to measure", r.Name())
	}
	return err
}
