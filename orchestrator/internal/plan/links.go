package plan

import (
	"fmt"

	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// reshaped returns a copy of a shape with the settings that are given.
func reshaped(old *pb.Shape, s experiment.Shape) *pb.Shape {
	shape := &pb.Shape{RateBps: old.RateBps, DelayNs: old.DelayNs, Loss: old.Loss, Queue: old.Queue, Down: old.Down}
	if s.Rate != nil {
		shape.RateBps = uint64(*s.Rate)
	}
	if s.Delay != nil {
		shape.DelayNs = int64(*s.Delay)
	}
	if s.Loss != nil {
		shape.Loss = float64(*s.Loss)
	}
	if s.Queue != nil {
		shape.Queue = uint32(*s.Queue)
	}
	return shape
}

// shapeLinks applies, each over the last: the defaults, the topology's own values,
// the experiment's for all links, and its overrides.
func (d *draft) shapeLinks() error {
	defaults := &pb.Shape{
		RateBps: uint64(experiment.DefaultRate), DelayNs: int64(experiment.DefaultDelay), Queue: experiment.DefaultQueue,
	}
	shapes := map[experiment.Shape]*pb.Shape{} // most links have no values of their own, and share one
	for i, l := range d.plan.Links {
		given := d.given[i]
		own := experiment.Shape{Rate: given.Rate, Delay: given.Delay, Loss: (*units.Share)(given.Loss), Queue: given.Queue}
		if shapes[own] == nil {
			shapes[own] = reshaped(reshaped(defaults, own), d.cfg.Links.Shape)
		}
		l.Shape = shapes[own]
	}
	for i, o := range d.cfg.Links.Overrides {
		links, err := d.between(fmt.Sprintf("links.overrides.%d.link", i), o.Ends)
		if err != nil {
			return err
		}
		for _, l := range links {
			d.plan.Links[l].Shape = reshaped(d.plan.Links[l].Shape, o.Shape)
		}
	}
	return nil
}
