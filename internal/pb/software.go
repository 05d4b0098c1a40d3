package pb

import "slices"

// FirstWithSoftware returns the first router that runs a real forwarder, or nil.
func (x *Plan) FirstWithSoftware() *Node {
	if i := slices.IndexFunc(x.GetNodes(), func(n *Node) bool { return n.Software != nil }); i >= 0 {
		return x.Nodes[i]
	}
	return nil
}

// Lives is the number of a router's restarts plus one. A real forwarder needs a process for
// each.
func (x *Plan) Lives(node int) int {
	lives := 1
	for _, change := range x.GetChanges() {
		if slices.Contains(change.Restarts, uint32(node)) {
			lives++
		}
	}
	return lives
}
