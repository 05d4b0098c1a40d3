package pb

// Receiver returns the index of the node that a direction of a link leads to.
func (p *Plan) Receiver(direction uint32) uint32 {
	link := p.Links[direction/2]
	if direction%2 == 0 {
		return link.B
	}
	return link.A
}
