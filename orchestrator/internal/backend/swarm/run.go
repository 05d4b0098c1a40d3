package swarm

import (
	"context"
	"math"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/worker"
)

// Run implements backend.Backend.
func (c *cluster) Run(ctx context.Context, job backend.Job) (backend.Outcome, error) {
	if err := worker.Check(job.Plan); err != nil {
		return backend.Outcome{}, err
	}
	machines, err := c.pool.take(ctx, c.splits(job.Plan))
	if err != nil {
		return backend.Outcome{}, err
	}
	defer c.pool.release(machines)
	outcome, err := c.runOn(ctx, job, machines)
	if err != nil {
		// The loss of a machine is the cause of whatever else went wrong.
		for _, m := range machines {
			if lost := m.worker.Lost(); lost != nil {
				return outcome, lost
			}
		}
	}
	return outcome, err
}

// machineRun is the part of a run that one machine hosts.
type machineRun struct {
	*machine
	request *rpc.HostRequest
	part    *worker.Part
	offset  time.Duration
}

func (c *cluster) runOn(ctx context.Context, job backend.Job, machines []*machine) (outcome backend.Outcome, err error) {
	began := time.Now()
	shaping := emulation.NewShaping(job.Plan, job.TimeScale, c.netem)
	delays, err := measureUnderlay(ctx, machines, shaping)
	if err != nil {
		return outcome, err
	}
	machineOf, err := place(job.Plan, shaping, machines, delays)
	if err != nil {
		return outcome, err
	}
	shares := c.divide(job.Plan, shaping, machines, machineOf)
	defer func() {
		ended := time.Now()
		dismantle(shares)
		outcome.Teardown += time.Since(ended)
	}()
	agents, err := build(ctx, shares)
	if err != nil {
		return outcome, err
	}
	built := time.Since(began) + time.Duration(c.deployTime.Swap(0))

	outcome, err = emulation.Run(ctx, job, shaping, agents)
	outcome.Setup += built
	for _, home := range machineOf {
		outcome.Machines = append(outcome.Machines, machines[home].name)
	}
	return outcome, err
}

func (c *cluster) divide(plan *pb.Plan, shaping *rpc.Shaping, machines []*machine, machineOf []int) []*machineRun {
	nodes := make([][]uint32, len(machines))
	for node, home := range machineOf {
		nodes[home] = append(nodes[home], uint32(node))
	}
	shares := make([]*machineRun, len(machines))
	for i, m := range machines {
		agents := int(math.Ceil(m.cores))
		if c.options.PerNode {
			agents = len(nodes[i])
		}
		teams := emulation.Split(plan, nodes[i], agents)
		shares[i] = &machineRun{machine: m, request: &rpc.HostRequest{Plan: plan, Shaping: shaping, Teams: teams}}
	}
	for i, link := range plan.GetLinks() {
		a, b := shares[machineOf[link.GetA()]], shares[machineOf[link.GetB()]]
		if a == b {
			continue
		}
		vni, mtu := c.lastVNI.Add(1)%(1<<24-1), uint32(min(a.overlayMTU(), b.overlayMTU())-vxlanOverhead)
		a.request.Tunnels = append(a.request.Tunnels, &rpc.Tunnel{Link: uint32(i), Peer: b.overlay, Vni: vni, Mtu: mtu})
		b.request.Tunnels = append(b.request.Tunnels, &rpc.Tunnel{Link: uint32(i), Peer: a.overlay, Vni: vni, Mtu: mtu})
	}
	return shares
}

func build(ctx context.Context, shares []*machineRun) ([]emulation.Agent, error) {
	builds, ctx := errgroup.WithContext(ctx)
	for _, s := range shares {
		builds.Go(func() (err error) {
			if s.offset, err = s.worker.ClockOffset(ctx); err == nil {
				s.part, err = s.worker.Host(ctx, s.request)
			}
			return err
		})
	}
	if err := builds.Wait(); err != nil {
		return nil, err
	}
	var agents []emulation.Agent
	for _, s := range shares {
		for i, conn := range s.part.Agents {
			agents = append(agents, emulation.Agent{Name: "an agent on machine " + s.name, Conn: conn, Nodes: s.request.Teams[i].GetNodes(), ClockOffset: s.offset})
		}
	}
	return agents, nil
}

func dismantle(shares []*machineRun) {
	var closing sync.WaitGroup
	for _, s := range shares {
		if s.part != nil {
			closing.Go(s.part.Close)
		}
	}
	closing.Wait()
}
