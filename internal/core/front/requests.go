package front

import (
	"iter"
	"slices"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

// leastMemory is how long a request is remembered even if its lifetime is shorter, since a cache may still answer it.
const leastMemory = 100 * time.Millisecond

// requests are the Interests that a [Front] has passed in and has seen no answer to.
type requests struct {
	topics   map[string]*topic // by encoded name; none is empty
	expiries agenda.Queue[*request]
	prefixes int               // requests with CanBePrefix
	counts   *facecount.Router // may be nil
}

// topic is the requests for one name.
type topic struct {
	name     string
	requests []*request  // oldest first
	sent     []departure // since the last Data came: the latest, and those whose requests last
}

type request struct {
	face     int    // noFace if the Interest began inside the forwarder
	open     uint64 // the Interests whose fate it decides: its own, and those that it has repeated
	nonce    uint32 // as passed in
	arrived  uint32 // as it came, for a Nack
	expiry   time.Duration
	token    []byte
	topic    *topic // nil once it has ended
	serial   uint64
	since    time.Duration
	trail    ndn.Trail
	origin   policy.Origin
	delivery *delivery // Data that has gone in after it, if any

	canBePrefix bool
	forwarded   bool
	covered     bool // Data for an earlier request has left by its face
	looped      bool // another face waits with the same Nonce, so it counts as an Interest only if it hits
}

// departure is an Interest that the forwarder has sent on.
type departure struct {
	face          int
	request       *request
	chosen, nonce uint32 // the Nonce as the forwarder gave it, and as it left
	split         bool
}

const noFace = -1

// delivery is Data that has gone in. The forwarder reads its faces in an order of its
// own, so Data that came just after a request may have been handled before it.
type delivery struct {
	since     time.Duration
	trail     ndn.Trail
	echo      uint32
	hitFor    int  // the face to pass on a split request's hit by, or noFace
	fetched   bool // the forwarder had asked for it. Other Data, such as a second copy, does not stop a request from being a hit
	overtaken bool // an Interest went out after it, so its requests may still be waiting
}

func (r *request) fetched() bool { return r.delivery != nil && r.delivery.fetched }

// waits reports whether the forwarder can still be waiting for Data for it.
func (r *request) waits(now time.Duration) bool {
	return now < r.expiry && (!r.fetched() || r.delivery.overtaken)
}

// accepts takes the name of Data, which starts with the request's.
func (r *request) accepts(name ndn.Name) bool { return r.canBePrefix || len(name) == len(r.topic.name) }

// topic returns an empty one for a name without requests.
func (q *requests) topic(name ndn.Name) *topic {
	if t := q.topics[string(name)]; t != nil {
		return t
	}
	return &topic{name: string(name)}
}

// matching yields the topics whose requests Data of a name may answer.
func (q *requests) matching(name ndn.Name) iter.Seq[*topic] {
	return func(yield func(*topic) bool) {
		for prefix := range name.Prefixes {
			if q.prefixes == 0 && len(prefix) < len(name) {
				continue
			}
			if t := q.topics[string(prefix)]; t != nil && !yield(t) {
				return
			}
		}
	}
}

func (q *requests) add(now time.Duration, name ndn.Name, r *request) {
	t := q.topic(name)
	r.looped = slices.ContainsFunc(t.requests, func(other *request) bool {
		return other.nonce == r.nonce && other.face != r.face && other.waits(now)
	})
	if !r.looped && r.face != noFace {
		r.open = 1
	}
	r.topic, t.requests, q.topics[t.name] = t, append(t.requests, r), t
	q.expiries.Push(max(r.expiry, now+leastMemory), r)
	if r.canBePrefix {
		q.prefixes++
	}
}

// end forgets a request, and if asked the earlier ones of its face. It returns how many Interests they stand for.
func (q *requests) end(last *request, earlier bool) (interests uint64) {
	t := last.topic
	t.requests = slices.DeleteFunc(t.requests, func(r *request) bool {
		if r != last && (!earlier || r.face != last.face || r.serial > last.serial) {
			return false
		}
		r.topic, interests = nil, interests+r.open
		if r.canBePrefix {
			q.prefixes--
		}
		return true
	})
	if len(t.requests) == 0 {
		delete(q.topics, t.name)
	}
	return interests
}

// satisfy ends a request whose Data leaves, and returns how many Interests that satisfies. NFD
// names the last of a face's requests and ndnd the first, so later ones may get no Data of their
// own. They stay, in case the forwarder took them after the Data and does answer.
func (q *requests) satisfy(named *request, data ndn.Name) uint64 {
	t := named.topic
	interests := q.end(named, true)
	for _, r := range t.requests {
		if r.face != named.face || !r.accepts(data) {
			continue
		}
		if r.covered = true; r.fetched() { // or else it may yet be a hit
			interests, r.open = interests+r.open, 0
		}
	}
	return interests
}

// expire ends the requests whose time is up. As in a PIT, one that its face has repeated shares the repeat's fate.
func (q *requests) expire(now time.Duration) {
	for q.expiries.Next() <= now {
		at, r := q.expiries.Pop()
		t := r.topic
		if t == nil {
			continue
		}
		interests := q.end(r, false)
		heir := slices.IndexFunc(t.requests, func(other *request) bool { return other.face == r.face && other.waits(at) })
		switch {
		case q.counts == nil || interests == 0:
		case r.covered && !r.forwarded:
			q.counts.Faces[r.face].Satisfied += interests
		case heir >= 0:
			t.requests[heir].open += interests
		default:
			q.counts.Faces[r.face].Expired += interests
		}
	}
}

func (q *requests) countPending(now time.Duration) {
	q.expire(now)
	clear(q.counts.Pending)
	for _, t := range q.topics {
		var faces []int
		for _, r := range t.requests {
			if r.waits(now) && r.open > 0 && !slices.Contains(faces, r.face) {
				faces = append(faces, r.face)
				q.counts.Pending[r.face]++
			}
		}
	}
}

func (t *topic) waitsOn(now time.Duration, face int) bool {
	return slices.ContainsFunc(t.requests, func(r *request) bool { return r.face == face && r.waits(now) })
}

// cause returns the request that an outgoing Interest stands for: the latest with its Nonce, or else the latest of all.
func (t *topic) cause(nonce uint32) (latest *request) {
	for _, r := range slices.Backward(t.requests) {
		if r.nonce == nonce && !r.looped {
			return r
		}
		if latest == nil || r.nonce == nonce {
			latest = r
		}
	}
	return latest
}

func (t *topic) depart(now time.Duration, sent departure) {
	t.sent = append(slices.DeleteFunc(t.sent, func(old departure) bool { return now >= old.request.expiry }), sent)
	if d := sent.request.delivery; d != nil {
		d.fetched, d.overtaken = true, true
	}
}

// deliver gives Data of a name to the requests that wait for it, and returns the first of them.
func (t *topic) deliver(now time.Duration, d *delivery, name ndn.Name) (first *request) {
	for _, r := range t.requests {
		if r.waits(now) && r.accepts(name) {
			if r.delivery = d; first == nil && !r.looped {
				first = r
			}
		}
	}
	if first != nil {
		t.sent = nil
	}
	return first
}
