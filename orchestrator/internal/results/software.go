package results

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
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

func (r router) softwareName() string { return cmp.Or(r.program.GetName(), software.Own) }

// ownForwarderOnly makes a value absent for a router that runs a real forwarder, which does not report it.
func ownForwarderOnly[N number](get func(router) N) func(router) float64 {
	return func(r router) float64 { return optional(get(r), r.program == nil) }
}

// ifKnownEverywhere makes a value of the whole network absent if any cache lacks its own value.
// Otherwise the mean of some routers would be taken for that of all.
func ifKnownEverywhere(get func(router) float64, whole gauge) gauge {
	return func(m *measurements) float64 {
		unknown := func(r router) bool { return r.program != nil && r.slots > 0 && math.IsNaN(get(r)) }
		return optional(whole(m), !slices.ContainsFunc(m.routers, unknown))
	}
}
