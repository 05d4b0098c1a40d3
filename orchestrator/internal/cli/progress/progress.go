// Package progress owns what is shown while a sweep runs: a live line on a
// terminal, and plain lines anywhere else.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

const (
	// plainInterval is the wall time between status lines off a terminal.
	plainInterval = 5 * time.Second
	// quietAbove is the number of runs beyond which those that are ok get no line.
	quietAbove = 20
)

// Display shows the progress of runs. It is the observer of a sweep or a worst-case search.
type Display struct {
	total int
	label func(run int) string
	lines io.Writer
	bar   *bar // nil off a terminal

	mu       sync.Mutex
	running  map[int]*attempt
	ended    int
	reading  string // of the newest sample
	printed  time.Time
	forecast forecast
	advised  bool // sim has been mentioned
}

type attempt struct {
	clock
	slots uint64 // in all its caches
}

// New starts showing the progress of total runs.
func New(out *os.File, total int, label func(run int) string) *Display {
	d := &Display{total: total, label: label, printed: time.Now(), lines: out, running: map[int]*attempt{}}
	if term.IsTerminal(int(out.Fd())) && os.Getenv("TERM") != "dumb" && total > 0 {
		d.bar = newBar(out)
		d.lines = d.bar.progress
	}
	return d
}

// Say prints a line that stays.
func (d *Display) Say(line string) { fmt.Fprintln(d.lines, quote.Printable(line)) }

// Started notes a new attempt, and explains a slowed one.
func (d *Display) Started(run int, plan *pb.Plan, timeScale float64, why string) {
	a := &attempt{}
	for _, node := range plan.Nodes {
		a.slots += uint64(node.GetCache().GetSize())
	}
	if plan.FirstWithSoftware() != nil {
		a.slots = 0 // its pollution is known only at the end
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	a.clock = d.forecast.start(time.Now(), time.Duration(plan.DurationNs), timeScale)
	d.running[run] = a
	switch {
	case why != "":
		d.Say(fmt.Sprintf("%s: %s; trying again at time_scale %g", d.label(run), why, timeScale))
		if !d.advised {
			d.advised = true
			d.Say("This host cannot keep up in real time. --backend sim runs the same experiment in virtual time, and is never late.")
		}
	case timeScale > 1:
		d.Say(fmt.Sprintf("%s: running %g times slower than real time", d.label(run), timeScale))
	}
}

// Sampled shows a run's latest second.
func (d *Display) Sampled(run int, sample *pb.Sample) {
	d.mu.Lock()
	defer d.mu.Unlock()
	a := d.running[run]
	d.forecast.sample(&a.clock, time.Now(), time.Duration(sample.TimeNs))
	if d.bar != nil || time.Since(d.printed) >= plainInterval {
		d.reading = reading(sample, a.slots)
		d.show()
	}
}

// Ended reports a run's verdict.
func (d *Display) Ended(run int, verdict store.Verdict) {
	d.mu.Lock()
	defer d.mu.Unlock()
	delete(d.running, run)
	d.ended++
	switch verdict.Status {
	case store.Degraded, store.Failed:
		d.Say(fmt.Sprintf("%s: %s: %s", d.label(run), verdict.Status, verdict.Error))
	case store.Interrupted, store.OK:
		if d.total <= quietAbove {
			d.Say(fmt.Sprintf("%s: %s", d.label(run), verdict.Status))
		}
	}
}

// Skipped counts runs that turned out not to be needed as done.
func (d *Display) Skipped(runs int) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.ended += runs
}

// Close takes the live line away.
func (d *Display) Close() {
	if d.bar != nil {
		d.bar.close()
	}
}

func (d *Display) show() {
	done := float64(d.ended)
	var clocks []clock
	for _, a := range d.running {
		done += a.reached / a.duration
		clocks = append(clocks, a.clock)
	}
	done /= float64(d.total)
	status := fmt.Sprintf("%d/%d", d.ended, d.total)
	if left, known := d.forecast.left(clocks, d.total-d.ended-len(clocks)); known {
		status += fmt.Sprintf(", %v left", left)
	}
	status += " | " + d.reading
	if d.bar != nil {
		d.bar.set(done, status)
		return
	}
	d.printed = time.Now()
	d.Say(fmt.Sprintf("%3.0f%% %s", 100*done, status))
}

// reading sums up one second of a network.
func reading(s *pb.Sample, slots uint64) string {
	hits, polluted := metric.NetworkHits(s), uint64(0)
	for _, r := range s.Routers {
		polluted += uint64(r.Polluted)
	}
	ratio := func(part float64, whole uint64, unit string) string {
		if whole == 0 {
			return "-"
		}
		return fmt.Sprintf("%.1f%s", part/float64(whole), unit)
	}
	text := fmt.Sprintf("hits %s pollution %s RTT %s", ratio(100*float64(hits), s.Requests, "%"),
		ratio(100*float64(polluted), slots, "%"), ratio(float64(s.RttSumNs)/1e6, s.Satisfied, "ms"))
	if s.LateP99Ns > 0 {
		text += fmt.Sprintf(" late %.2fms", float64(s.LateP99Ns)/1e6)
	}
	return text
}
