package store

import (
	"fmt"
	"slices"

	"ndnlab/internal/pb"
)

// Software is a real forwarder that some routers ran.
type Software struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	Path    string `json:"path"`
	SHA256  string `json:"sha256"`
}

// noteSoftware records the real forwarders of a measured run, and warns of one that was rebuilt between two runs.
func (m *Manifest) noteSoftware(run int, plan *pb.Plan) {
	for _, n := range plan.Nodes {
		if n.Software == nil {
			continue
		}
		s := Software{n.Software.Name, n.Software.Version, n.Software.Path, n.Software.Sha256}
		if slices.Contains(m.Software, s) {
			continue
		}
		if slices.ContainsFunc(m.Software, func(other Software) bool { return other.Path == s.Path }) {
			m.rebuilt = append(m.rebuilt, fmt.Sprintf("run %d used another build of %s than the runs before it; "+
				"if that changed its behaviour, run the experiment afresh", run+1, s.Name))
		}
		m.Software = append(m.Software, s)
	}
}
