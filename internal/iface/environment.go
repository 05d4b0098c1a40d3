package iface

import "ndnlab/internal/pb"

// Environment tells a program in a node where it is. The router is the far end of
// the node's first link.
func Environment(plan *pb.Plan, node int, files string) []string {
	n := plan.GetNodes()[node]
	env := []string{"NDNLAB_NODE=" + n.GetName(), "NDNLAB_FILES=" + files}
	if len(n.GetFaces()) == 0 {
		return env
	}
	direction := int(n.GetFaces()[0])
	return append(env,
		"NDNLAB_ADDR="+Addr(direction).String(),
		"NDNLAB_ROUTER="+plan.GetNodes()[Sender(plan, direction^1)].GetName(),
		"NDNLAB_ROUTER_ADDR="+Addr(direction^1).String())
}
