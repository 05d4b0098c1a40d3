package apps

import (
	"math/rand/v2"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// Requester is a consumer or an attacker: it sends Interests and waits for the answers.
type Requester struct {
	env      *Env
	node     *pb.Node
	routes   *fib.Table
	send     packet.Send
	meter    *meter.Host
	schedule schedule
	nonces   *rand.Rand
	pending  pending

	lifetime                 time.Duration
	retries, retransmissions uint32 // the most for one request
	mustBeFresh              bool

	// These serve only a consumer that retransmits.
	timers      agenda.Queue[timer]
	estimator   estimator
	laterNonces *rand.Rand // a stream apart, so that losses do not change the first attempts
}

// NewRequester returns the node with the given index in the plan.
func NewRequester(env *Env, index int, routes *fib.Table, send packet.Send) *Requester {
	node := env.Plan.Nodes[index]
	demand, attack := env.Plan.Behaviour(node)
	r := &Requester{
		env: env, node: node, routes: routes, send: send,
		meter:       env.Tally.Host(index, attack),
		schedule:    newSchedule(env, node),
		nonces:      env.stream(node, "nonces"),
		pending:     newPending(),
		lifetime:    time.Duration(demand.GetLifetimeNs()),
		mustBeFresh: env.Plan.GetCatalog().GetFreshnessNs() > 0,
	}
	if node.Role == pb.Role_ROLE_CONSUMER {
		r.retries, r.retransmissions = demand.GetRetries(), demand.GetRetransmit()
	} else if own := attack.GetLifetimeNs(); own > 0 {
		r.lifetime = time.Duration(own)
	}
	if r.retransmissions > 0 {
		r.laterNonces = env.stream(node, "retransmissions")
	}
	return r
}

// Deadline is when [Requester.Advance] may next have work. [Requester.Receive] never makes it earlier.
func (r *Requester) Deadline() time.Duration {
	return min(r.schedule.due, r.pending.nextExpiry(), r.timers.Next())
}

// Advance does what is due by now.
func (r *Requester) Advance(now time.Duration) {
	if r.retransmissions > 0 {
		r.retransmit(now)
	}
	for r.pending.nextExpiry() <= now {
		r.meter.TimedOut(&r.pending.takeOne(r.pending.first).Request)
	}
	for r.schedule.due <= now {
		r.request(now, r.schedule.take())
	}
}

// Replay makes a request that a trace asks for.
func (r *Requester) Replay(now time.Duration, rank uint64) {
	who := meter.Counted
	if r.node.Role == pb.Role_ROLE_ATTACKER {
		who = meter.Hostile
		r.env.Tally.Attacked(now, r.node.Group)
	}
	r.request(now, r.env.requestFor(now, rank, who))
}

func (r *Requester) request(now time.Duration, w plannedRequest) {
	var a attempt
	a.Request = r.meter.Begin(now, w.who, w.item, w.rank)
	a.item, a.expiry, a.retransmissions = w.item, now+r.lifetime, r.retransmissions
	a.nonce = r.meter.Nonce(&a.Request, r.nonces.Uint32())
	if !r.express(now, &a, false) && a.isLast() {
		r.meter.Nacked(&a.Request)
		return
	}
	r.await(now, &a, r.estimator.timeout())
}

// express sends an attempt's Interest, if there is a route, and notes its key. To have no route counts as a Nack.
func (r *Requester) express(now time.Duration, a *attempt, retransmitted bool) bool {
	interest := r.env.Packets.Interest(a.item, a.nonce, r.lifetime, r.mustBeFresh)
	a.key = interest.Key
	face, ok := r.routes.Lookup(interest.Name)
	if ok {
		r.env.out.Reset(interest).Trail.Retransmitted = retransmitted
		r.send(now, face, &r.env.out)
	}
	interest.Release()
	return ok
}

// Receive handles a message. As on any NDN face, Data satisfies every pending
// request for its name; each has its own round-trip time.
func (r *Requester) Receive(now time.Duration, _ int, m *packet.Message) {
	if m.IsData {
		r.onData(now, m.Packet, int(m.Trail.Routers)+1)
	} else if m.Nack {
		r.onNack(m.Packet)
	}
}

func (r *Requester) onData(now time.Duration, data *packet.Packet, hops int) {
	attempts := r.pending.take(data.Key)
	if len(attempts) == 0 {
		return
	}
	if r.env.Signer.CanVerify(data.Name) && !data.Verify() {
		r.onForgery(now, attempts)
		return
	}
	if r.retransmissions > 0 {
		r.learn(now, attempts)
	}
	for i := range attempts {
		r.meter.Satisfied(now, &attempts[i].Request, hops)
	}
}

// onForgery asks again at once. That Interest is no new request, so it has no marks.
func (r *Requester) onForgery(now time.Duration, attempts []attempt) {
	r.meter.Forgery(&attempts[len(attempts)-1].Request)
	nonce, again := meter.Mark(0).Nonce(r.nonces.Uint32()), false
	// The timers that these attempts had are still queued, so the new ones need not be the earliest.
	wait := max(r.estimator.timeout(), r.timers.Next()-now)
	for _, a := range attempts {
		if a.retries >= r.retries {
			r.meter.Abandoned(&a.Request)
			continue
		}
		a.retries, a.nonce, a.expiry, a.repeated, again = a.retries+1, nonce, now+r.lifetime, true, true
		r.await(now, &a, wait)
	}
	if again {
		r.express(now, &attempt{item: attempts[0].item, nonce: nonce}, false)
	}
}

// onNack ends the refused request and the earlier ones for its name, which the
// router has forgotten with it. Later ones were still on their way there. A request
// with retransmissions left waits for its timer instead.
func (r *Requester) onNack(interest *packet.Packet) {
	refused := r.pending.takeRefused(interest.Key, interest.Interest.Nonce)
	for i := range refused {
		r.meter.Nacked(&refused[i].Request)
	}
}

// Totals returns the counts so far.
func (r *Requester) Totals() *pb.HostTotals { return r.meter.Totals() }
