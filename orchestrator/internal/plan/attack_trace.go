package plan

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/trace"
)

// readAttackTraces reads those of attacks without hosts too: a result set keeps every file that its experiment names.
func (d *draft) readAttackTraces() error {
	for _, p := range d.attackers {
		if p.attack.Trace.File == "" {
			continue
		}
		named := d.recorded != nil
		keys, purpose := p.attack.Trace, fmt.Sprint(p.Key, " ", named)
		scan := func(keys experiment.Trace) (*trace.Summary, error) { return trace.ScanAttack(p.Key, keys, named) }
		r, err := d.builder.scanTrace(keys, purpose, scan)
		if err == nil && named && keys.Speed == nil && p.attack.Start == 0 {
			if _, inStep := r.InStep(d.recorded.Summary); inStep { // it stays so only at the consumers' speed
				keys.Speed = d.cfg.Consumers.Trace.Speed
				r, err = d.builder.scanTrace(keys, purpose, scan)
			}
		}
		if err != nil {
			return d.cfg.Errorf(p.Key+".trace", "%w", err)
		}
		p.replay = r
	}
	return nil
}

// longestAttack returns a duration that plays every attack's trace, with the trace that needs it and
// its section. It is the default duration if that is enough.
func (d *draft) longestAttack() (length time.Duration, of *replay, section string) {
	length = experiment.Default().Duration
	for _, p := range d.attackers {
		// An attack without hosts counts too, so that a sweep's quiet runs are as long as the others.
		rate := p.attack.Rate * float64(max(len(p.hosts), 1))
		if p.replay == nil || !p.replay.Timed && rate == 0 {
			continue
		}
		constant := cmp.Or(p.attack.Arrivals, d.cfg.Consumers.Arrivals) == experiment.Constant
		end := p.replay.End(cmp.Or(p.attack.Start, p.replay.Begins(nil)), rate, constant)
		if p.attack.Stop != nil {
			end = min(end, *p.attack.Stop)
		}
		if end > length {
			length, of, section = end, p.replay, p.Key
		}
	}
	return length, of, section
}

// planPlayback decides who plays an attack's trace, when, and what its names stand for.
func (d *draft) planPlayback(p *population, attack *pb.Attack, names *trace.Catalog) error {
	r := p.replay
	ranks, how, err := names.Resolve(r.Summary)
	if err != nil {
		return d.cfg.Errorf(p.Key+".trace", "%w", err)
	}
	if attack.StartNs == 0 {
		attack.StartNs = int64(r.Begins(names.Consumers))
	}
	start, stop := attack.Pulse(0)
	if start >= stop {
		return d.cfg.Errorf(p.Key+".trace", "by its own times %s begins at %s, when the attack is over; give %s.start to play it earlier, or lengthen the run",
			r.Path, units.FormatDuration(start), p.Key)
	}
	p.playback = trace.Playback{
		Rate: attack.Rate, Constant: attack.IsConstant(d.plan.Demand),
		Start: start, Stop: stop, Ranks: ranks, Stream: "attackers " + p.Name,
	}
	for _, v := range slices.Sorted(slices.Values(p.hosts)) {
		p.playback.Hosts = append(p.playback.Hosts, uint32(v))
	}
	played, _ := r.Expect(p.playback)
	d.notices = slices.Concat(d.notices, r.Notes(played), r.Warnings())
	d.notices.Note("%s is the attack of %s, from %s on: %s", r.Name(), p.String(), units.FormatDuration(start), how)
	if played < r.Requests && p.attack.Stop == nil && attack.Rate > 0 {
		d.notices.Warn("the run ends before the attack in %s does, and about %s of its requests are played; raise duration to play them all",
			r.Name(), trace.Share(played, r.Requests))
	}
	if r.Timed && attack.Rate > 0 && d.cfg.Gives(p.Key+".rate") && attack.Rate != experiment.Default().Attackers.Rate {
		d.notices.Warn("%s.rate does not pace %s, which says when each request is made", p.Key, r.Name())
	}
	return nil
}

// attachAttackTraces adds the attacks' requests to those that the consumers replay.
func (d *draft) attachAttackTraces(run *Run) {
	var traces []backend.Trace
	if run.Trace != nil {
		traces = append(traces, run.Trace)
	}
	for _, p := range d.attackers {
		if p.replay == nil {
			continue
		}
		if run.Inputs = append(run.Inputs, p.replay.input); len(p.hosts) > 0 && p.attack.Rate > 0 {
			traces = append(traces, p.replay.Play(d.plan, p.playback))
		}
	}
	if d.plan.HasTrace() {
		run.Trace = trace.Merge(traces)
	}
}
