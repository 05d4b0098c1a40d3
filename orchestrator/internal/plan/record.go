package plan

import (
	"math"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

// The compressed size of a row of each log, in bytes, as measured on the built-in
// topologies and an ISP map. Idle faces take less.
const (
	faceRowBytes    = 16
	requestRowBytes = 15
	cacheRowBytes   = 14
)

// setRecord also estimates the size of the logs, from the run's other estimates.
func (d *draft) setRecord(run *Run) {
	r := d.cfg.Record
	if r == (experiment.Record{}) {
		return
	}
	d.plan.Record = &pb.Record{FacesNs: int64(r.Faces), Requests: r.Requests, CacheNs: int64(r.Cache)}
	times := func(period time.Duration) float64 {
		if period == 0 {
			return 0
		}
		return math.Ceil(float64(d.cfg.Duration) / float64(period))
	}
	var faces, cached float64
	for _, v := range d.with(pb.Role_ROLE_ROUTER) {
		n := d.plan.Nodes[v]
		faces += float64(len(n.Faces))
		// Half of the packets that reach a router are Data, and a cache holds no more than it is sent.
		cached += min(float64(n.Cache.GetSize()), n.Load/2*d.cfg.Duration.Seconds())
	}
	run.LogBytes = times(r.Faces)*faces*faceRowBytes + times(r.Cache)*cached*cacheRowBytes
	if r.Requests {
		run.LogBytes += run.Requests * requestRowBytes
	}
}
