package apps

import (
	"slices"
	"time"

	"ndnlab/internal/core/meter"
)

// timer is the wait for an answer to an attempt that is not a request's last. It is
// shorter than the lifetime, so only last attempts expire.
type timer struct {
	serial uint64 // in pending, where the attempt may have ended since
	wait   time.Duration
}

// retransmit sends again the requests whose timers are due.
func (r *Requester) retransmit(now time.Duration) {
	for r.timers.Next() <= now {
		_, t := r.timers.Pop()
		if !r.pending.has(t.serial) {
			continue
		}
		a := r.pending.takeOne(t.serial)
		// It is no new request, so it has no marks.
		a.nonce, a.expiry, a.repeated = meter.Mark(0).Nonce(r.laterNonces.Uint32()), now+r.lifetime, true
		a.retransmissions--
		r.suspicion.hasLost = true
		if r.express(now, a, true) {
			r.meter.Retransmitted(&a.Request)
		} else if a.isLast() {
			r.meter.Nacked(&a.Request)
			continue
		}
		r.await(now, a, r.estimator.backOff(now, t.wait))
	}
}

// await makes an attempt pending. Unless it is the last, another follows after wait.
func (r *Requester) await(now time.Duration, a *attempt, wait time.Duration) {
	if serial := r.pending.add(a); !a.isLast() {
		wait = min(wait, LongestTimeout(r.lifetime))
		r.timers.Push(now+wait, timer{serial, wait})
	}
}

// learn takes a round trip from the attempts that one Data satisfies. The Data answers the
// oldest and merely cuts short the others' wait. If any was repeated, nobody knows what it answers.
func (r *Requester) learn(now time.Duration, attempts []attempt) {
	if !slices.ContainsFunc(attempts, func(a attempt) bool { return a.repeated }) {
		r.estimator.sample(attempts[0].Sent, now)
	}
}
