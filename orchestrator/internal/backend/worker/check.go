package worker

import (
	"fmt"

	"ndnlab/internal/pb"
)

// Check refuses a plan that containers cannot run.
func Check(plan *pb.Plan) error {
	for _, node := range plan.GetNodes() {
		if node.GetRole() == pb.Role_ROLE_EXTERNAL {
			return fmt.Errorf("the external program of %s is not in the containers' image, which holds ndnlab alone: use --backend netns", node.GetName())
		}
	}
	if n := plan.FirstWithSoftware(); n != nil {
		return fmt.Errorf("%s, which %s is to run, is not in the containers' image, which holds ndnlab alone: use --backend netns", n.Software.Name, n.Name)
	}
	return nil
}
