package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

// timeline is the state of the network as the events so far have left it.
type timeline struct {
	shapes []*pb.Shape   // by link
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
	for _, l := range d.plan.Links {
		now.shapes = append(now.shapes, l.Shape)
	}
	for _, n := range d.plan.Nodes {
		now.routes = append(now.routes, n.Routes)
	}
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
		if e.Link != nil {
			links, err := d.between(key+".link", *e.Link)
			if err != nil {
				return err
			}
			changeLinks(&now, change, e, links)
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

func changeLinks(now *timeline, change *pb.Change, e experiment.Event, links []int) {
	for _, l := range links {
		now.shapes[l] = reshaped(now.shapes[l], e.Shape)
		if e.State != "" {
			now.shapes[l].Down = e.State == experiment.Down
		}
		change.Links = append(change.Links, &pb.Reshape{Link: uint32(l), Shape: now.shapes[l]})
	}
}

func label(e experiment.Event) string {
	if e.Link == nil {
		return "restart " + strings.Join(e.Restart, ", ")
	}
	parts := e.Settings()
	if e.State != "" {
		parts = slices.Insert(parts, 0, e.State)
	}
	return fmt.Sprintf("link %s-%s %s", e.Link[0], e.Link[1], strings.Join(parts, ", "))
}
