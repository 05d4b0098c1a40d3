package pb

import "iter"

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

// Shapes yields every shape that a link has during the run, with the link's index: first the
// shapes at the start, in order, and then those of the changes.
func (p *Plan) Shapes() iter.Seq2[int, *Shape] {
	return func(yield func(int, *Shape) bool) {
		for i, link := range p.GetLinks() {
			if !yield(i, link.GetShape()) {
				return
			}
		}
		for _, change := range p.GetChanges() {
			for _, reshape := range change.GetLinks() {
				if !yield(int(reshape.GetLink()), reshape.GetShape()) {
					return
				}
			}
		}
	}
}
