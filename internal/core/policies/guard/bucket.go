package guard

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// bucketOptions are those of the three guards by Afanasyev and others (IFIP Networking 2013).
// Equation and pseudocode numbers in this package refer to that paper.
// Its delay is 80 ms for its tree, and 330 ms for its ISP map.
type bucketOptions struct {
	delay    time.Duration
	dataSize int // bytes
	wait     time.Duration
	refusal  policy.Verdict
}

func readBucketOptions(o policy.Options) bucketOptions {
	return bucketOptions{
		delay:    o.Duration("delay", 330*time.Millisecond, time.Millisecond, time.Minute, "the round trip that the limit allows for; about the longest in the network"),
		dataSize: o.Int("data_size", 1100, 1, 65536, "bytes that a Data packet is taken to have"),
		wait:     o.Duration("wait", 100*time.Millisecond, 0, time.Minute, "how long an Interest may wait for a token; 0s is no queue"),
		refusal:  readRefusal(o),
	}
}

// linkLimit is L of Equation 1: the Interests that may be pending on a link whose Data travels at a rate.
func (o bucketOptions) linkLimit(rate float64) float64 {
	return o.delay.Seconds() * rate / 8 / float64(o.dataSize)
}

// bucket is Pseudocode 1 for one outgoing face. An Interest holds a token from the time that it
// leaves until it ends. Without a token it waits in the queue of its incoming face, and the
// queues are served in turn. No queue takes an Interest once it holds as many as the limit.
type bucket struct {
	bucketOptions
	gate      policy.Gate
	limit     func() float64       // L
	forwarded func(in policy.Face) // is told of each Interest that leaves

	pending int // O
	lanes   map[policy.Face]*lane
	turns   keyed.Queue[*lane]  // by face: the lanes that are not empty, the next to be served first
	waiting keyed.Queue[waiter] // by ticket; all wait equally long, so the oldest is due first
	timed   bool                // a call of giveUp is on its way
}

// lane holds one incoming face's Interests in a bucket.
type lane struct {
	face    policy.Face
	pending int
	queue   keyed.Keys // tickets
}

type waiter struct {
	lane  *lane
	until time.Duration
}

func newBucket(o bucketOptions, gate policy.Gate, limit func() float64, forwarded func(policy.Face)) *bucket {
	return &bucket{bucketOptions: o, gate: gate, limit: limit, forwarded: forwarded, lanes: map[policy.Face]*lane{}}
}

func (b *bucket) check(d policy.Departure) policy.Verdict {
	l := b.lanes[d.Face]
	if l == nil {
		l = &lane{face: d.Face}
		b.lanes[d.Face] = l
	}
	b.serve() // if the limit has risen, those that wait go first
	limit := b.limit()
	switch {
	case float64(b.pending) < limit:
		b.lend(l)
		return policy.Pass
	case b.wait > 0 && float64(l.queue.Len()) < limit:
		b.enqueue(policy.Key(d.Ticket), waiter{l, d.Now + b.wait})
		return policy.Wait
	}
	return b.refusal
}

func (b *bucket) ended(e policy.Ending) {
	if ticket := policy.Key(e.Ticket); b.waiting.Has(ticket) {
		b.dequeue(ticket)
		return
	}
	b.pending--
	b.lanes[e.Face].pending--
	b.serve()
}

// held counts an incoming face's Interests that are pending or wait.
func (b *bucket) held(in policy.Face) int {
	if l := b.lanes[in]; l != nil {
		return l.pending + l.queue.Len()
	}
	return 0
}

func (b *bucket) lend(l *lane) {
	b.pending++
	l.pending++
	b.forwarded(l.face)
}

// serve hands the free tokens to the queues in turn.
func (b *bucket) serve() {
	for b.turns.Len() > 0 && float64(b.pending) < b.limit() {
		face, _ := b.turns.Oldest()
		l := *b.turns.Touch(face)
		ticket, _ := l.queue.Oldest()
		b.dequeue(ticket)
		b.lend(l)
		b.gate.Release(policy.Ticket(ticket), policy.Pass)
	}
}

// giveUp refuses the Interests that have waited too long.
func (b *bucket) giveUp(now time.Duration) {
	b.serve()
	for ticket, w := range b.waiting.All() {
		if w.until > now {
			b.gate.At(w.until, b.giveUp)
			return
		}
		b.dequeue(ticket)
		b.gate.Release(policy.Ticket(ticket), b.refusal)
	}
	b.timed = false
}

func (b *bucket) enqueue(ticket policy.Key, w waiter) {
	if w.lane.queue.Len() == 0 {
		*b.turns.Push(policy.Key(w.lane.face)) = w.lane
	}
	w.lane.queue.Push(ticket)
	*b.waiting.Push(ticket) = w
	if !b.timed {
		b.timed = true
		b.gate.At(w.until, b.giveUp)
	}
}

func (b *bucket) dequeue(ticket policy.Key) {
	l := b.waiting.Get(ticket).lane
	b.waiting.Remove(ticket)
	l.queue.Remove(ticket)
	if l.queue.Len() == 0 {
		b.turns.Remove(policy.Key(l.face))
	}
}
