// Package backend owns the contract between the orchestrator and whatever runs a plan.
package backend

import (
	"cmp"
	"context"
	"iter"
	"time"

	"ndnlab/internal/pb"
)

// Backend runs plans. Run may be called from several goroutines at once.
type Backend interface {
	// Run builds the network, runs it until every answer is in, and removes it.
	// It leaves nothing behind, on an error or a cancelled context too.
	Run(context.Context, Job) (Outcome, error)
	// Capacity estimates the packets per second of wall time that one run can
	// carry on time. It is +Inf in virtual time.
	Capacity(*pb.Plan) float64
	// Slots is how many runs may go on at once unless the user says otherwise.
	Slots([]*pb.Plan) int
	// Close releases what the runs shared.
	Close() error
}

// Trace yields a trace's requests in order of time, from the start at each use.
type Trace = iter.Seq2[*pb.TraceRequest, error]

// Job is one attempt at one run.
type Job struct {
	Plan      *pb.Plan
	TimeScale float64 // at least 1; virtual time ignores it
	Trace     Trace   // set when the plan's demand is a replay

	// OnSample gets each second's sample of the whole network, in order, from one
	// goroutine at a time. An error ends the run.
	OnSample func(*pb.Sample) error
	// OnLog gets the rows of the logs that the plan asks for, likewise.
	OnLog func(*pb.Log) error
	// Ask, which is set when the plan has a controller, gets each window's question in
	// order, one at a time. A backend that can be late skips those that are out of date.
	Ask func(context.Context, *pb.Question) (*pb.Answer, error)
	// Review, if set, may give a run up: its error ends the run. A backend that can be
	// late calls it with each sample, skipping some rather than wait for it. count
	// reads the totals so far.
	Review func(sample *pb.Sample, count func() (*pb.Totals, error)) error

	// Files is an existing folder for captures and external programs' output.
	Files string
	// Capture names the nodes whose packets go to Files/NAME.pcap.
	Capture []string
	// BeforeHold, if set, gets the outcome so far, after the last sample and log. An error ends the run.
	BeforeHold func(Outcome) error
	// Hold, if set, is called once the measurements are in. The network stays up
	// and forwards until it returns.
	Hold func(context.Context)
}

// Outcome is what a finished run measured.
type Outcome struct {
	Totals   *pb.Totals
	Shaper   string   // "netem", "delay-line", or "model" in virtual time
	Machines []string // by node; empty on one host
	// Wall time. Setup lasts until traffic can start, link check included.
	Setup, Traffic, Teardown time.Duration
}

// OverloadError ends a run whose agents fell so far behind that going on would waste time, or
// whose links missed their delays. The orchestrator may try again more slowly.
type OverloadError struct {
	Late   time.Duration // how far behind, in experiment time
	Reason string        // takes the place of the usual words, if set
}

func (e *OverloadError) Error() string {
	return cmp.Or(e.Reason, "the emulator fell "+e.Late.Round(time.Millisecond).String()+" behind, so the run was stopped")
}
