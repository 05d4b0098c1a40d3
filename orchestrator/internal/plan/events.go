package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

// timeline is the state of the network as the events so far have left it.
type timeline struct {
	shapes []*pb.Shape   // by direction
	routes [][]*pb.Route // by node
}

// schedule turns each event into a change. Events at one time keep their order.
func (d *draft) schedule() error {
	events := d.cfg.Events
	order := make([]int, len(events))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(events[a].At, events[b].At) })
	var now timeline
	for direction := range 2 * len(d.plan.Links) {
		now.shapes = append(now.shapes, d.plan.Shape(direction))
	}
	for _, n := range d.plan.Nodes {
		now.routes = append(now.routes, n.Routes)
	}
	seen := map[time.Duration]reversals{}
	for _, i := range order {
		e, key := events[i], fmt.Sprintf("events.%d", i)
		change := &pb.Change{AtNs: int64(e.At), Label: label(e)}
		routers, err := d.choose(key+".restart", e.Restart, "router", pb.Role_ROLE_ROUTER)
		if err != nil {
			return err
		}
		for _, v := range routers {
			change.Restarts = append(change.Restarts, uint32(v))
		}
		if len(e.Restart) == 0 {
			if seen[e.At] == nil {
				seen[e.At] = reversals{}
			}
			d.warnOfReversal(seen[e.At], key, e.Way)
			if err := d.changeLinks(key, &now, change, e); err != nil {
				return err
			}
		}
		if e.State != "" {
			if err := d.reroute(key, &now, change); err != nil {
				return err
			}
		}
		if len(change.Links)+len(change.Restarts) > 0 {
			d.plan.Changes = append(d.plan.Changes, change)
		}
	}
	return nil
}

func (d *draft) changeLinks(key string, now *timeline, change *pb.Change, e experiment.Event) error {
	directions, err := d.directions(key, e.Way)
	if err != nil {
		return err
	}
	var links []int
	for _, direction := range directions {
		shape := reshaped(now.shapes[direction], e.Shape)
		if e.State != "" {
			shape.Down = e.State == experiment.Down
		}
		if err := d.checkJitter(key, direction, shape); err != nil {
			return err
		}
		now.shapes[direction], links = shape, append(links, direction/2)
	}
	for _, l := range slices.Compact(links) {
		shape, back := bothWays(now.shapes, l)
		change.Links = append(change.Links, &pb.Reshape{Link: uint32(l), Shape: shape, Back: back})
	}
	return nil
}

func label(e experiment.Event) string {
	if len(e.Restart) > 0 {
		return "restart " + strings.Join(e.Restart, ", ")
	}
	parts := e.Settings()
	if e.State != "" {
		parts = slices.Insert(parts, 0, e.State)
	}
	if e.Link == nil {
		return fmt.Sprintf("link from %s to %s %s", e.From, e.To, strings.Join(parts, ", "))
	}
	return fmt.Sprintf("link %s-%s %s", e.Link[0], e.Link[1], strings.Join(parts, ", "))
}
