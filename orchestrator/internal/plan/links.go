package plan

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// reshaped returns a copy of a shape with the settings that are given.
func reshaped(old *pb.Shape, s experiment.Shape) *pb.Shape {
	shape := &pb.Shape{RateBps: old.RateBps, DelayNs: old.DelayNs, JitterNs: old.JitterNs, Loss: old.Loss, Queue: old.Queue, Down: old.Down}
	if s.Rate != nil {
		shape.RateBps = uint64(*s.Rate)
	}
	if s.Delay != nil {
		shape.DelayNs = int64(*s.Delay)
	}
	if s.Jitter != nil {
		shape.JitterNs = int64(*s.Jitter)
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
	var current []*pb.Shape                    // by direction
	for _, given := range d.given {
		for _, a := range []*graph.Attributes{&given, cmp.Or(given.Back, &given)} {
			own := experiment.Shape{Rate: a.Rate, Delay: a.Delay, Jitter: a.Jitter, Loss: (*units.Share)(a.Loss), Queue: a.Queue}
			if a.LossUnknown {
				own.Loss = new(units.Share(math.NaN())) // until the experiment gives it
			}
			if shapes[own] == nil {
				shapes[own] = reshaped(reshaped(defaults, own), d.cfg.Links.Shape)
			}
			current = append(current, shapes[own])
		}
	}
	blamed, seen := map[int]string{}, reversals{} // by direction: the last override of its delay or jitter
	for i, o := range d.cfg.Links.Overrides {
		key := fmt.Sprintf("links.overrides.%d", i)
		directions, err := d.directions(key, o.Way)
		if err != nil {
			return err
		}
		d.warnOfReversal(seen, key, o.Way)
		for _, direction := range directions {
			current[direction] = reshaped(current[direction], o.Shape)
			if o.Delay != nil || o.Jitter != nil {
				blamed[direction] = key
			}
		}
	}
	for direction, shape := range current {
		if math.IsNaN(shape.Loss) {
			return d.cfg.Errorf("topology", "the file has the link %s lose packets by their size, in bursts or by a list, and links here lose each with one chance; "+
				"give that chance as loss in links.overrides, or as links.loss for all links", d.fromTo(direction))
		}
		if err := d.checkJitter(cmp.Or(blamed[direction], "links.jitter"), direction, shape); err != nil {
			return err
		}
	}
	for i, l := range d.plan.Links {
		l.Shape, l.Back = bothWays(current, i)
	}
	return nil
}

// bothWays takes the shapes by direction, and returns a link's as a plan holds them.
func bothWays(shapes []*pb.Shape, link int) (shape, back *pb.Shape) {
	if shape, back = shapes[2*link], shapes[2*link+1]; shape == back || proto.Equal(shape, back) {
		return shape, nil
	}
	return shape, back
}

func (d *draft) checkJitter(key string, direction int, shape *pb.Shape) error {
	if shape.LeastDelay() >= 0 {
		return nil
	}
	return d.cfg.Errorf(key, "the link %s would have a jitter of %s and a delay of only %s; give it a smaller jitter or a longer delay",
		d.fromTo(direction), units.FormatDuration(time.Duration(shape.JitterNs)), units.FormatDuration(time.Duration(shape.DelayNs)))
}

func (d *draft) fromTo(direction int) string {
	return "from " + d.name(d.head(uint32(direction^1))) + " to " + d.name(d.head(uint32(direction)))
}

// reversals holds the key that last gave each pair of ends as a link.
type reversals map[experiment.Ends]string

// warnOfReversal spots [A, B] followed by [B, A], which is surely meant as the two directions.
func (d *draft) warnOfReversal(seen reversals, key string, way experiment.Way) {
	if way.Link == nil {
		return
	}
	a, b := graph.Canonical(way.Link[0]), graph.Canonical(way.Link[1])
	if earlier := seen[experiment.Ends{b, a}]; earlier != "" && a != b {
		d.notices.Warn("%s and %s both set both directions of the same links, and the later one wins; for one direction, write from: %s, to: %s in place of link",
			earlier, key, way.Link[0], way.Link[1])
	}
	seen[experiment.Ends{a, b}] = key
}
