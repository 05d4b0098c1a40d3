// Package plan owns the step from an experiment's settings to a run with everything
// decided: nodes, roles, links, routes and scheduled changes.
package plan

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
)

// Run is a plan and what is known of it beforehand. Parts of the plan share
// memory, so treat it as read-only.
type Run struct {
	Plan    *pb.Plan
	Trace   backend.Trace // set when any host replays a trace
	Inputs  []Input
	Notices notice.List

	ScaleLimit ScaleLimit

	// Estimates: the requests of consumers and attackers and the link transmissions
	// in the whole run, and the transmissions per second at its busiest.
	Requests, Packets, PeakPackets float64
	LogBytes                       float64 // also an estimate
	// Rehearsal is how much of the run to play in virtual time for a truer peak. The estimate
	// is up to twice that where links saturate. It is 0 if virtual time cannot tell.
	Rehearsal time.Duration
}

// Builder makes plans. It reads each file once, and is safe for concurrent use.
type Builder struct {
	registry *policies.Registry
	graphs   memo[source]
	traces   memo[*replay]
	programs memo[*pb.Software]
	// These take seconds on a large map and are the same for most runs of a sweep. They
	// are shared, and so read-only.
	centres     memo[[]int]
	betweenness memo[[]float64]
}

// New returns a Builder for the policies of a registry.
func New(registry *policies.Registry) *Builder { return &Builder{registry: registry} }

// Build plans one repeat, counted from 1. Every error is a fault in the user's
// input, and names its key.
func (b *Builder) Build(cfg experiment.Config, repeat int) (*Run, error) {
	from, err := b.source(cfg)
	if err != nil {
		return nil, err
	}
	d := newDraft(cfg, from.graph, random.Seed{Value: uint64(cfg.Seed), Repeat: uint32(repeat)})
	d.builder, d.notices = b, from.notices
	for _, step := range []func() error{
		d.readTrace, d.placeProducers, d.placeConsumers, d.assignRegions, d.placeGroups, d.placeExternals, d.readAttackTraces,
		d.fitDuration, d.shapeLinks, d.setCaches, d.setForwarding, d.setTraffic, d.setRoutes, d.schedule, d.setController, d.checkSoftware,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(d.plan.Nodes, func(n *pb.Node) bool { return n.Cache != nil && b.registry.NeedsCentrality(n.Cache) }) {
		d.rankCentrality()
	}
	d.plan.Forwarding.Origins = d.needsOrigins()

	run := &Run{Plan: d.plan, Inputs: slices.Clone(from.inputs)}
	if d.recorded != nil {
		if err := d.attachTrace(run); err != nil {
			return nil, err
		}
	}
	if err := d.checkFuture(run); err != nil {
		return nil, err
	}
	d.attachAttackTraces(run)
	if run.ScaleLimit, err = d.limitScale(d.estimate(run)); err != nil {
		return nil, err
	}
	d.setRecord(run)
	d.advise()
	run.Notices = d.notices
	return run, nil
}
