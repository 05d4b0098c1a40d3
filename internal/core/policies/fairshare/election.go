package fairshare

import (
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

const (
	quorum = 2 // requests that a name needs
	rounds = 4 // the first, and those that share out what is left
)

// ballot is one voter's part in one election.
type ballot struct {
	requests []policy.Key // at least one
	abstains bool

	money  float64 // in slots
	served int     // requests for the names elected so far
	drift  drift   // in those
	wants  bool    // a name that its voters could not afford in this round
}

// seat says whether an elected name gets a slot.
type seat bool

const (
	paidFor seat = false
	// onPaper is a name that the abstainers would have bought if they had voted. It gets no
	// slot, and only lets them count the hits that they miss.
	onPaper seat = true
)

// election chooses names by the method of equal shares. It runs in small pieces: each
// of the methods from clear to endRound does one, and returns its steps of work.
type election struct {
	slots int
	claim func(policy.Key) // is told of each name that is paid for
	next  func() int       // nil once the election has ended

	ballots  []ballot
	requests int // in all of them
	tally    tally
	names    []policy.Key // with a quorum
	won      keyed.Queue[seat]

	seats     seat // being filled
	vacant    int  // of those
	round     int
	voter, at int // how far clear, count or nominate has come
	queue     candidates
	votes     []vote // reused for each name
}

func (e *election) open(ballots []ballot) {
	e.ballots, e.requests, e.names = ballots, 0, e.names[:0]
	for _, b := range ballots {
		e.requests += len(b.requests)
	}
	e.won.Clear()
	e.next, e.voter, e.at = e.clear, 0, 0
}

func (e *election) clear() int {
	steps := e.tally[e.at].clear()
	if e.at++; e.at == len(e.tally) {
		e.next, e.at = e.count, 0
	}
	return steps
}

func (e *election) count() int {
	if e.voter == len(e.ballots) {
		e.fund(paidFor)
		return 1 + len(e.ballots)
	}
	log := e.ballots[e.voter].requests
	rest := log[e.at:]
	batch := rest[:min(len(rest), stepsPerRequest)]
	for i, key := range batch {
		newer := e.at+i >= len(log)/2
		if e.tally.add(int32(e.voter), key, int32(2*oneIf(newer)-1)) == quorum {
			e.names = append(e.names, key)
		}
	}
	if e.at += len(batch); len(batch) == len(rest) {
		e.voter, e.at = e.voter+1, 0
	}
	return 1 + len(batch)
}

// spends reports whether a voter pays for the seats that are being filled.
func (e *election) spends(b *ballot) bool { return b.abstains == (e.seats == onPaper) }

// fund gives each voter that pays for such seats its share of the cache.
func (e *election) fund(seats seat) {
	e.seats, e.round = seats, 0
	spenders := 0
	for i := range e.ballots {
		b := &e.ballots[i]
		b.money = 0
		if e.spends(b) {
			b.money = float64(e.slots) / float64(len(e.ballots))
			spenders++
		}
	}
	e.vacant = e.slots * spenders / len(e.ballots)
	e.startRound()
}

func (e *election) startRound() {
	for i := range e.ballots {
		e.ballots[i].wants = false
	}
	e.next, e.round, e.at, e.queue = e.nominate, e.round+1, 0, e.queue[:0]
}

// nominate queues a name at the most that it can be worth, which is all its requests.
func (e *election) nominate() int {
	if e.at == len(e.names) || e.vacant == 0 {
		e.next = e.elect
		return 1
	}
	if key := e.names[e.at]; !e.won.Has(key) {
		e.queue.push(candidate{key, float64(e.tally.total(key))})
	}
	e.at++
	return 1
}

// elect gives a seat to the name that is worth most. Worth only falls as money is
// spent, so the first name in the queue is that one unless its own has fallen.
func (e *election) elect() int {
	if len(e.queue) == 0 || e.vacant == 0 {
		e.next = e.endRound
		return 1
	}
	first := e.queue.pop()
	e.votes = e.tally.appendVotes(e.votes[:0], first.key)
	switch now := worth(e.votes, e.ballots); {
	case now == 0:
		for _, v := range e.votes {
			b := &e.ballots[v.voter]
			b.wants = e.spends(b)
		}
	case now < first.worth:
		e.queue.push(candidate{first.key, now})
	default:
		pay(e.votes, e.ballots, now)
		e.vacant--
		if *e.won.Push(first.key) = e.seats; e.seats == paidFor {
			e.claim(first.key)
		}
	}
	return 2 + len(e.votes)
}

// endRound shares the vacant slots out among the voters that want more, as further money.
func (e *election) endRound() int {
	wanting := 0
	for _, b := range e.ballots {
		wanting += oneIf(b.wants)
	}
	switch {
	case e.vacant > 0 && wanting > 0 && e.round < rounds:
		for i := range e.ballots {
			if b := &e.ballots[i]; b.wants {
				b.money += float64(e.vacant) / float64(wanting)
			}
		}
		e.startRound()
	case e.seats == paidFor:
		e.fund(onPaper)
	default:
		e.next = nil
	}
	return 1 + len(e.ballots)
}
