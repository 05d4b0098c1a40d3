package pb

import (
	"cmp"
	"iter"
	"time"
)

// Receiver returns the index of the node that a direction of a link leads to.
func (p *Plan) Receiver(direction uint32) uint32 {
	link := p.Links[direction/2]
	if direction%2 == 0 {
		return link.B
	}
	return link.A
}

// NodeNames lists the names of the nodes, by index.
func (p *Plan) NodeNames() []string {
	names := make([]string, len(p.Nodes))
	for i, node := range p.Nodes {
		names[i] = node.Name
	}
	return names
}

// Shape returns the shape that a direction has at the start.
func (p *Plan) Shape(direction int) *Shape { return p.Links[direction/2].Shapes()[direction%2] }

// Shapes returns the shapes from a to b, and from b to a.
func (l *Link) Shapes() [2]*Shape { return [2]*Shape{l.Shape, cmp.Or(l.Back, l.Shape)} }

// Shapes is as [Link.Shapes].
func (r *Reshape) Shapes() [2]*Shape { return [2]*Shape{r.Shape, cmp.Or(r.Back, r.Shape)} }

// Shapes yields each direction that the change reshapes, with its new shape.
func (c *Change) Shapes() iter.Seq2[int, *Shape] {
	return func(yield func(int, *Shape) bool) {
		for _, reshape := range c.GetLinks() {
			for side, shape := range reshape.Shapes() {
				if !yield(2*int(reshape.Link)+side, shape) {
					return
				}
			}
		}
	}
}

// Shapes yields every shape that a direction has during the run, with the direction: first the
// shapes at the start, in order, and then those of the changes.
func (p *Plan) Shapes() iter.Seq2[int, *Shape] {
	return func(yield func(int, *Shape) bool) {
		for direction := range 2 * len(p.GetLinks()) {
			if !yield(direction, p.Shape(direction)) {
				return
			}
		}
		for _, change := range p.GetChanges() {
			for direction, shape := range change.Shapes() {
				if !yield(direction, shape) {
					return
				}
			}
		}
	}
}

// Delays lists the delay of each direction at the start.
func (p *Plan) Delays() []time.Duration {
	delays := make([]time.Duration, 2*len(p.GetLinks()))
	for direction := range delays {
		delays[direction] = time.Duration(p.Shape(direction).GetDelayNs())
	}
	return delays
}

// MeanDelay is half of a round trip over the link, at the start.
func (l *Link) MeanDelay() time.Duration {
	shapes := l.Shapes()
	return time.Duration(shapes[0].GetDelayNs()+shapes[1].GetDelayNs()) / 2
}

// LeastDelay is the delay less the jitter.
func (s *Shape) LeastDelay() time.Duration { return time.Duration(s.GetDelayNs() - s.GetJitterNs()) }

// MostDelay is the delay plus the jitter.
func (s *Shape) MostDelay() time.Duration { return time.Duration(s.GetDelayNs() + s.GetJitterNs()) }
