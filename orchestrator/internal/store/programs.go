package store

import (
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

// noteSoftware records the real forwarders of a measured run.
func (m *Manifest) noteSoftware(plan *pb.Plan) {
	for _, n := range plan.Nodes {
		if n.Software == nil {
			continue
		}
		if s := (Software{n.Software.Name, n.Software.Version, string(n.Software.Path), n.Software.Sha256}); !slices.Contains(m.Software, s) {
			m.Software = append(m.Software, s)
		}
	}
}
