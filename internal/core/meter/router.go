package meter

import (
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// Router measures one router. It outlives the router's restarts.
type Router struct {
	tally *Tally

	// What nearly every packet adds to is kept apart from the totals, where it would be scattered.
	anyone, all, top100, top50 hitCount
	second                     hitCount // consumers', in the present second
	aggregated                 uint64

	totals pb.RouterTotals
	labels []label              // by face, in the present window; nil unless faces are logged
	delays *histogram.Histogram // of a real forwarder; nil until it has one
}

type hitCount struct{ interests, hits uint64 }

func (c *hitCount) add(interests, hits uint64) {
	c.interests, c.hits = c.interests+interests, c.hits+hits
}

func (c *hitCount) encode() *pb.HitCount { return &pb.HitCount{Interests: c.interests, Hits: c.hits} }

// Router starts measuring a node.
func (t *Tally) Router(node int) *Router {
	return &Router{tally: t, totals: pb.RouterTotals{Node: uint32(node)}}
}

// Interest counts an arriving Interest.
func (r *Router) Interest(now time.Duration, item catalog.Item, mark Mark, hit bool) {
	var hits uint64
	if hit {
		hits = 1
	}
	r.add(now, item, mark, 1, hits)
}

// Hit counts a hit for an Interest that was counted as a miss when it arrived.
func (r *Router) Hit(now time.Duration, item catalog.Item, mark Mark) { r.add(now, item, mark, 0, 1) }

func (r *Router) add(now time.Duration, item catalog.Item, mark Mark, interests, hits uint64) {
	r.anyone.add(interests, hits)
	if !mark.Has(Counted) {
		return
	}
	r.second.add(interests, hits)
	if !mark.Has(Measured) {
		return
	}
	r.all.add(interests, hits)
	rank, ok := r.rank(now, item, mark)
	if !ok {
		return
	}
	if rank <= 100 {
		r.top100.add(interests, hits)
	}
	if rank <= 50 {
		r.top50.add(interests, hits)
	}
	if hits > 0 {
		r.tally.bin(rank).hits += hits
	}
}

// rank returns a content's rank at the time that it was requested.
func (r *Router) rank(now time.Duration, item catalog.Item, mark Mark) (rank uint64, ok bool) {
	if !item.Is(catalog.Content) {
		return 0, false
	}
	contents, epochs := r.tally.catalog, r.tally.epochs
	return contents.Rank(item, epochs.sentIn(contents.Epoch(min(now, epochs.last)), mark)), true
}

// CopyHit follows [Router.Interest] for a hit by one of several copies of a request. The hit
// stays this router's, but is taken back from the network's.
func (r *Router) CopyHit(now time.Duration, item catalog.Item, mark Mark) {
	r.addSurplus(now, item, mark, 1)
}

// SplitHit gives the network a hit for a request that this router sent on several paths.
func (r *Router) SplitHit(now time.Duration, item catalog.Item, mark Mark) {
	r.addSurplus(now, item, mark, -1)
}

func (r *Router) addSurplus(now time.Duration, item catalog.Item, mark Mark, hits int64) {
	if mark.Has(Counted) {
		r.tally.surplusHits += hits
	}
	if mark.Has(Counted | Measured) {
		r.tally.allSurplusHits += hits
		if rank, ok := r.rank(now, item, mark); ok {
			r.tally.bin(rank).hits -= uint64(hits)
		}
	}
}

// Guarded counts an Interest that the guard refused, or kept until it expired.
func (r *Router) Guarded() { r.totals.GuardDrops++ }

// Signalled counts a signal that the guard sent.
func (r *Router) Signalled() { r.totals.Signals++ }

// Aggregated counts an Interest that joined a pending one and went no further.
func (r *Router) Aggregated(mark Mark) {
	if mark.Has(Measured | Counted) {
		r.aggregated++
	}
}

// Cached counts a content that enters the cache.
func (r *Router) Cached(now time.Duration) { r.afterWarmup(now, &r.totals.Cached) }

// FirstHit counts a content, cached since the given time, that has begun to serve requests.
func (r *Router) FirstHit(since time.Duration) { r.afterWarmup(since, &r.totals.Serving) }

// Dropped counts an Interest that a controller did not accept.
func (r *Router) Dropped() { r.totals.ControllerDrops++ }

func (r *Router) afterWarmup(now time.Duration, counter *uint64) {
	if now >= r.tally.warmup {
		*counter++
	}
}

// Data counts Data that answers a pending Interest.
func (r *Router) Data(now time.Duration) { r.afterWarmup(now, &r.totals.DataReceived) }

// Verified counts a signature check.
func (r *Router) Verified(now time.Duration, valid bool) {
	r.afterWarmup(now, &r.totals.Verifications)
	if !valid {
		r.afterWarmup(now, &r.totals.ForgeriesFound)
	}
}

// ServedForgery counts a hit on forged Data.
func (r *Router) ServedForgery(now time.Duration) { r.afterWarmup(now, &r.totals.ForgeriesServed) }

// PitFull counts an Interest that found no room.
func (r *Router) PitFull() { r.totals.PitDrops++ }

// Unsolicited counts Data that was not waited for from its face.
func (r *Router) Unsolicited() { r.totals.Unsolicited++ }

// Malformed counts a datagram that could not be read.
func (r *Router) Malformed() { r.totals.Malformed++ }

// Delayed notes how long a real forwarder took over a packet.
func (r *Router) Delayed(delay time.Duration) {
	if r.delays == nil {
		r.delays = &histogram.Histogram{}
	}
	r.delays.Add(delay)
}

// Sample ends the second that lasts until now, and starts the next.
func (r *Router) Sample(now time.Duration, polluted, pitEntries int) *pb.RouterSample {
	if now > r.tally.warmup {
		r.totals.Samples++
		r.totals.PollutedSum += uint64(polluted)
		r.totals.PollutedFinal = uint32(polluted)
	}
	s := &pb.RouterSample{
		Node: r.totals.Node, Interests: r.second.interests, Hits: r.second.hits,
		Polluted: uint32(polluted), PitEntries: uint32(pitEntries),
	}
	r.second = hitCount{}
	return s
}

// Totals returns a copy of the counts so far.
func (r *Router) Totals() *pb.RouterTotals {
	t := proto.CloneOf(&r.totals)
	t.Anyone, t.All, t.Top100, t.Top50 = r.anyone.encode(), r.all.encode(), r.top100.encode(), r.top50.encode()
	t.Aggregated = new(r.aggregated)
	if r.delays != nil {
		t.Software = &pb.SoftwareTotals{Delays: r.delays.Encode()}
	}
	return t
}
