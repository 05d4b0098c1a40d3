package pb

// Capacity is the packets that can be left at a node: none if its cache never admits one.
func (x *Node) Capacity() uint32 {
	if x.GetCache().GetAdmission().GetName() == "never" {
		return 0
	}
	return x.GetCache().GetSize()
}
