package sweep

import (
	"slices"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

func (s *Sweep) noteForwarders(plan *pb.Plan) {
	for _, n := range plan.Nodes {
		if n.Software != nil && !slices.Contains(s.forwarders, string(n.Software.Path)) {
			s.forwarders = append(s.forwarders, string(n.Software.Path))
		}
	}
}

// TryForwarders refuses a real forwarder that does not run on this host. Unlike [Prepare], it
// starts programs that the experiment names.
func (s *Sweep) TryForwarders() error {
	for _, path := range s.forwarders {
		if _, err := software.Version(path); err != nil {
			return err
		}
	}
	return nil
}

// addVersions starts each of a plan's real forwarders, to ask for its version.
func addVersions(plan *pb.Plan) (err error) {
	asked := map[*pb.Software]*pb.Software{} // copies, since other plans share the originals
	for _, n := range plan.Nodes {
		if program := n.Software; program != nil && asked[program] == nil {
			asked[program] = proto.CloneOf(program)
			if asked[program].Version, err = software.Version(string(program.Path)); err != nil {
				return err
			}
		}
		n.Software = asked[n.Software]
	}
	return nil
}
