package apps

import (
	"math/rand/v2"
	"slices"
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
	toHosts                  []int // the faces whose neighbours are no routers
	suspicion                suspicion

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
	for face, direction := range node.Faces {
		if env.Plan.Nodes[env.Plan.Receiver(direction)].Role != pb.Role_ROLE_ROUTER {
			r.toHosts = append(r.toHosts, face)
		}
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
		r.suspicion.hasLost = true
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
	if earlier := r.pending.byKey.Get(a.key).first; earlier != 0 && r.suspicion.suspects(now-r.pending.at(earlier).Sent) {
		interest.Release()
		a.nonce |= uint32(meter.Follows)
		interest = r.env.Packets.Interest(a.item, a.nonce, r.lifetime, r.mustBeFresh)
	}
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
func (r *Requester) Receive(now time.Duration, face int, m *packet.Message) {
	if m.IsData {
		r.onData(now, face, m)
	} else if m.Nack {
		r.onNack(m.Packet)
	}
}

func (r *Requester) onData(now time.Duration, face int, data *packet.Message) {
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
	// Data that no router has forwarded is the neighbour's own.
	trail, answered := &data.Trail, r.suspicion.answered(now, attempts, data.Echo)
	answer := meter.Answer{Hops: int(trail.Routers) + 1, FromCache: trail.FromCache || trail.Routers == 0 && !slices.Contains(r.toHosts, face)}
	for i := range attempts {
		answer.ByLater = i < answered && attempts[i].Sent < attempts[answered].Sent
		r.meter.Satisfied(now, &attempts[i].Request, answer)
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
		if !again { // before any is pending again, or this would pass for a later request
			r.express(now, &attempt{item: a.item, nonce: nonce}, false)
		}
		a.retries, a.nonce, a.expiry, a.repeated, again = a.retries+1, nonce, now+r.lifetime, true, true
		r.await(now, &a, wait)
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
