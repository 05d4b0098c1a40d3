package pb

// Capacity is how many packets a node's cache can hold. It is 0 if the cache never admits any.
func (x *Node) Capacity() uint32 {
	if x.GetCache().GetAdmission().GetName() == "never" {
		return 0
	}
	return x.GetCache().GetSize()
}
