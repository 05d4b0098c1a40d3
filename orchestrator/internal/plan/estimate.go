package plan

import (
	"slices"
	"time"

	"ndnlab/internal/core/apps"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
	"ndnlab/internal/units"
)

// Bytes on the wire, roughly.
const (
	headerBytes   = 42 // Ethernet, IPv4 and UDP
	interestBytes = headerBytes + 40
)

// estimate returns each node's worst trip.
func (d *draft) estimate(run *Run) []trip {
	loads := d.loads()
	trips := d.followAll(loads)
	d.expectAttempts(loads, trips, false)
	peak, bits := d.busiest(loads)
	if d.warnOfSaturation(bits) { // full queues lose packets, which consumers may send again
		d.expectAttempts(loads, trips, true)
		peak, _ = d.busiest(loads)
	}
	for _, l := range loads {
		run.Requests += float64(len(l.hosts)) * l.requests
		run.Packets += l.total() * l.asks * l.requests
	}
	run.PeakPackets, run.Rehearsal = peak.total(), d.rehearsal(loads)
	for direction, interests := range peak.interests {
		d.plan.Nodes[d.head(uint32(direction))].Load += interests + peak.data[direction]
	}
	d.warnOfLongTimeseries()
	d.warnOfShortLifetimes(trips)
	return trips
}

// followAll fills in the loads' flows, and returns each node's worst trip by a shortest path.
func (d *draft) followAll(loads []*workload) []trip {
	network, strategies, trips, strayed := d.network(nil), d.strategies(), make([]trip, len(d.plan.Nodes)), false
	for _, s := range d.services {
		if !d.is(s.node, pb.Role_ROLE_PRODUCER, pb.Role_ROLE_COLLUDER) {
			continue
		}
		tree := network.Towards(s.node)
		d.worsenTrips(trips, tree)
		served := slices.DeleteFunc(slices.Clone(loads), func(l *workload) bool { return !d.is(s.node, l.servers) })
		if strategies == nil {
			for _, l := range served {
				d.follow(tree, l)
			}
			continue
		}
		spreader := d.newSpreader(network.Hops(tree), strategies)
		for _, l := range served {
			spreader.follow(l)
		}
		strayed = strayed || spreader.strayed
	}
	if strayed {
		d.warnOfStrayInterests()
	}
	return trips
}

// rises lists in order the moments at which traffic may rise.
func rises(loads []*workload) (moments []time.Duration) {
	for _, l := range loads {
		moments = append(moments, l.start, l.pause[1])
	}
	slices.Sort(moments)
	return slices.Compact(moments)
}

// rehearsal lasts until the traffic has settled after its last rise or event. A trace may peak at any time.
// It is 0 for a run with a controller, an external program or a real forwarder, since
// a user's own code must not run an extra time.
func (d *draft) rehearsal(loads []*workload) time.Duration {
	// Under saturation, requests come back in waves that are an Interest lifetime long.
	settling := 3*time.Duration(d.plan.Demand.LifetimeNs) + time.Second
	p, last := d.plan, slices.Max(rises(loads))
	pulses := func(a *pb.Attack) bool { return a.PulsePeriodNs > 0 } // they may be over within a second
	switch {
	case p.Controller != nil || len(d.cfg.External) > 0 || p.FirstWithSoftware() != nil || slices.ContainsFunc(p.Attacks(), pulses):
		return 0
	case p.HasTrace():
		return time.Duration(p.DurationNs)
	case len(p.Changes) > 0:
		last = max(last, time.Duration(p.Changes[len(p.Changes)-1].AtNs))
	}
	return min(last+settling, time.Duration(p.DurationNs))
}

// busiest returns the flows when the network is busiest, and each direction's highest bit rate,
// which may come at another moment. The bit rates leave out a flood that a guard may hold back:
// only the run can tell, and it reports full queues.
func (d *draft) busiest(loads []*workload) (peak flows, bits []float64) {
	dataBytes := float64(headerBytes + catalog.DataOverhead + d.plan.Catalog.Payload)
	peak, bits = d.noFlows(), make([]float64, 2*len(d.plan.Links))
	answered := slices.DeleteFunc(slices.Clone(loads), func(l *workload) bool { return l.unanswered })
	for _, at := range rises(loads) {
		f := d.flowsAt(at, loads)
		if f.total() > peak.total() {
			peak = f
		}
		guarded := f
		if d.hasGuard() {
			guarded = d.flowsAt(at, answered)
		}
		for direction, interests := range f.interests {
			if d.plan.Nodes[d.head(uint32(direction^1))].Guard != nil {
				interests = guarded.interests[direction]
			}
			bits[direction] = max(bits[direction], 8*(interests*d.interestSize(uint32(direction))+f.data[direction]*dataBytes))
		}
	}
	return peak, bits
}

// interestSize is the bytes that an Interest takes from a direction of a link.
func (d *draft) interestSize(direction uint32) float64 {
	if d.plan.Forwarding.Origins && d.is(d.head(direction), pb.Role_ROLE_ROUTER) && d.is(d.head(direction^1), pb.Role_ROLE_ROUTER) {
		return interestBytes + ndn.OriginOverhead
	}
	return interestBytes
}

func (d *draft) warnOfShortLifetimes(trips []trip) {
	for _, p := range nonEmpty(d.consumers) {
		longest, fate := worstTrip(trips, p.hosts).time, "can only time out"
		if longest < time.Duration(p.demand.Retransmit)*apps.LongestTimeout(p.demand.Lifetime)+p.demand.Lifetime {
			fate = "are sent again before an answer can be back"
		}
		if longest >= p.demand.Lifetime {
			d.notices.Warn("a round trip to the producer takes up to %s, so some requests %s; raise %s.lifetime from %s",
				units.FormatDuration(longest), fate, p.Key, units.FormatDuration(p.demand.Lifetime))
		}
	}
}

// warnOfLongTimeseries tells of a run that fills the disk, however few its requests.
func (d *draft) warnOfLongTimeseries() {
	const manyRows, rowBytes = 3e6, 30 // of an idle router, without the columns of a sweep
	// Each second has a row for each router, and one for the network.
	rows := float64(len(d.with(pb.Role_ROLE_ROUTER))+1) * d.cfg.Duration.Seconds()
	if rows <= manyRows {
		return
	}
	remedy := "shorten duration"
	if d.recorded != nil && d.recorded.Timed {
		remedy += ", or play the trace faster with consumers.trace.speed or with consumers.trace.time: none"
	}
	d.notices.Warn("each run adds %.0f million rows to timeseries.csv, one for each router and second, which take roughly %s and time to write; %s",
		rows/1e6, units.FormatBytes(rows*rowBytes), remedy)
}
