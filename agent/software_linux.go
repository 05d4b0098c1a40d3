package agent

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
)

// daemonsAtOnce is how many forwarders one agent starts or surveys at a time.
const daemonsAtOnce = 4

// realRouter is a member that runs a real forwarder. The time from one restart of a router to
// the next is called a life, and each life has a process of its own. All of them start before
// the traffic does. So a restart takes no time, as on sim, and no process starts up while
// packets are being timed.
type realRouter struct {
	member   int
	lives    []*daemon
	reroutes []reroute

	mu     sync.Mutex
	totals *pb.SoftwareTotals // lacks the delays, which the event loop measures
}

type reroute struct {
	atNs   int64
	life   int
	routes []*pb.Route
}

// startSoftware starts the members' real forwarders, each with the routes that hold when its life begins.
func (h *hostedNodes) startSoftware() error {
	var starting errgroup.Group
	starting.SetLimit(daemonsAtOnce)
	for _, member := range h.members {
		node := h.plan.GetNodes()[member]
		if node.GetSoftware() == nil {
			continue
		}
		r := &realRouter{member: member, lives: make([]*daemon, h.plan.Lives(member)), totals: &pb.SoftwareTotals{}}
		h.realRouters = append(h.realRouters, r)
		start := func(life int, routes []*pb.Route) {
			starting.Go(func() (err error) {
				if err = context.Cause(h.tasksContext); err == nil {
					r.lives[life], err = h.startDaemon(member, life, routes)
				}
				return err
			})
		}
		life, routes := 0, node.GetRoutes()
		start(life, routes)
		for _, change := range h.plan.GetChanges() {
			if i := slices.IndexFunc(change.Routes, func(r *pb.Reroute) bool { return int(r.Node) == member }); i >= 0 {
				routes = change.Routes[i].Routes
				r.reroutes = append(r.reroutes, reroute{change.AtNs, life, routes})
			}
			if slices.Contains(change.Restarts, uint32(member)) {
				life++
				start(life, routes)
			}
		}
	}
	return starting.Wait()
}

// applyReroutes keeps a real router's routes in step with the plan.
func (h *hostedNodes) applyReroutes(ctx context.Context, r *realRouter, start time.Time) error {
	for _, change := range r.reroutes {
		if !h.sleepUntil(ctx, start, change.atNs) {
			return nil
		}
		d := r.lives[change.life]
		if err := d.Reroute(change.routes); err != nil {
			_ = h.failDaemon(d, err) // the daemon's own task reports it
			return nil
		}
		late := int64(float64(time.Since(start))/h.request.GetShaping().GetTimeScale()) - change.atNs
		r.mu.Lock()
		r.totals.SlowestRerouteNs = max(r.totals.SlowestRerouteNs, late)
		r.mu.Unlock()
	}
	return nil
}

// survey asks the real forwarders for their counters and their caches.
func (h *hostedNodes) survey(ctx context.Context) error {
	var asking errgroup.Group
	asking.SetLimit(daemonsAtOnce)
	for _, r := range h.realRouters {
		asking.Go(func() error { return h.surveyRouter(ctx, r) })
	}
	return asking.Wait()
}

func (h *hostedNodes) surveyRouter(ctx context.Context, r *realRouter) error {
	contents, refused, err := h.loop.Fetched(ctx, r.member)
	if err != nil {
		return err
	}
	drops, err := r.lives[0].socketDrops()
	if err != nil {
		return h.failDaemon(r.lives[0], err)
	}
	found := &pb.SoftwareTotals{SocketDrops: refused + drops}
	for i, d := range slices.Backward(r.lives) {
		findings, err := d.Survey(contents)
		if err != nil {
			return h.failDaemon(d, err)
		}
		if found.Hits += findings.Hits; i == len(r.lives)-1 {
			found.Polluted, contents = findings.Polluted, nil // only the last life's cache counts
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	proto.Merge(r.totals, found)
	return nil
}

// addSoftware gives the routers' totals what is known of their real forwarders.
func (h *hostedNodes) addSoftware(routers []*pb.RouterTotals) {
	for _, r := range h.realRouters {
		at := slices.IndexFunc(routers, func(t *pb.RouterTotals) bool { return int(t.Node) == r.member })
		r.mu.Lock()
		proto.Merge(routers[at], &pb.RouterTotals{Software: r.totals})
		r.mu.Unlock()
	}
}
