package node

import (
	"errors"
	"fmt"

	"ndnlab/internal/pb"
)

// checkPlan refuses a plan whose indexes or shapes the core could not follow.
func checkPlan(plan *pb.Plan) error {
	if plan.GetDurationNs() <= 0 || plan.GetDemand().GetLifetimeNs() <= 0 {
		return errors.New("the plan has no duration or no Interest lifetime")
	}
	if plan.Controller != nil && plan.Controller.WindowNs <= 0 {
		return errors.New("the plan's controller has no window")
	}
	nodes, links := uint32(len(plan.Nodes)), uint32(len(plan.Links))
	for i, link := range plan.Links {
		if link.A >= nodes || link.B >= nodes {
			return fmt.Errorf("link %d of the plan lacks an end", i)
		}
	}
	for _, group := range plan.Groups {
		if group.Attack == nil && group.GetDemand().GetLifetimeNs() <= 0 {
			return fmt.Errorf("the group %s has neither an attack nor an Interest lifetime", group.Name)
		}
	}
	for _, node := range plan.Nodes {
		if int(node.Group) > len(plan.Groups) {
			return fmt.Errorf("node %s is in a group that is not in the plan", node.Name)
		}
		for _, direction := range node.Faces {
			if direction/2 >= links {
				return fmt.Errorf("node %s has a face on a link that is not in the plan", node.Name)
			}
		}
		if node.Role == pb.Role_ROLE_ACCOMPLICE &&
			(len(node.Faces) == 0 || node.Partner >= nodes || len(plan.Nodes[node.Partner].Faces) == 0) {
			return fmt.Errorf("the accomplice %s lacks a link or a partner", node.Name)
		}
	}
	for _, change := range plan.Changes {
		for _, reshape := range change.Links {
			if reshape.Link >= links {
				return fmt.Errorf("the change %q is to an unknown link", change.Label)
			}
		}
	}
	for direction, shape := range plan.Shapes() {
		if shape.GetRateBps() == 0 || shape.GetJitterNs() < 0 || shape.LeastDelay() < 0 {
			return fmt.Errorf("link %d of the plan lacks a rate, or has a delay that can be negative", direction/2)
		}
	}
	return nil
}
