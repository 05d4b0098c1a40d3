package policies_test

import (
	"math"
	"sort"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/random"
	"ndnlab/policy"
)

// model is one router with Poisson hosts, each on a face of its own, and a
// producer on the last face.
type model struct {
	contents             int
	s, q                 float64
	consumers, attackers int
	rate, attackRate     float64 // per host and second
	attackRanks          [2]int  // both included, from 1
	attackStart          time.Duration
	upstream             time.Duration // round trip to the producer
	warmup, duration     time.Duration
}

// simple has the defaults of an experiment file.
func simple(attackers int) model {
	return model{
		contents: 10_000, s: 0.8, q: 0.7, consumers: 10 - attackers, attackers: attackers, rate: 120, attackRate: 720,
		attackRanks: [2]int{9901, 10_000}, upstream: 20 * time.Millisecond, warmup: 5 * time.Second, duration: 65 * time.Second,
	}
}

func (m model) until(duration time.Duration) model {
	m.duration = duration
	return m
}

func (m model) faces() int { return m.consumers + m.attackers + 1 }

func keyOf(rank int) policy.Key { return policy.Key(random.Mix(uint64(rank))) }

func (model) Epoch(time.Duration) int { return 0 }

func (model) Top(_, n int) []policy.Key {
	keys := make([]policy.Key, n)
	for i := range keys {
		keys[i] = keyOf(i + 1)
	}
	return keys
}

func (m model) future() *belady.Future {
	f := belady.NewFuture(time.Second)
	for _, in := range m.interests() {
		f.Add(in.now, keyOf(in.rank))
	}
	return f
}

type interest struct {
	now     time.Duration
	rank    int
	face    int
	hostile bool
}

func (in interest) origin() policy.Origin { return policy.Origin(random.Mix(uint64(in.face) + 1)) }

func (m model) interests() []interest {
	rng := stream("traffic")
	cumulative := make([]float64, m.contents)
	var sum float64
	for i := range cumulative {
		sum += math.Pow(float64(i+1)+m.q, -m.s)
		cumulative[i] = sum
	}
	honest := float64(m.consumers) * m.rate
	total := honest + float64(m.attackers)*m.attackRate
	var all []interest
	for now := time.Duration(0); now < m.duration; now += time.Duration(rng.ExpFloat64() / total * 1e9) {
		if rng.Float64()*total < honest {
			all = append(all, interest{now, 1 + sort.SearchFloat64s(cumulative, rng.Float64()*sum), rng.IntN(m.consumers), false})
		} else if now >= m.attackStart {
			rank := m.attackRanks[0] + rng.IntN(m.attackRanks[1]-m.attackRanks[0]+1)
			all = append(all, interest{now, rank, m.consumers + rng.IntN(m.attackers), true})
		}
	}
	return all
}

// outcome is what a run measured after its warm-up.
type outcome struct{ hits, pollution, detection, falseAlarms, checks mean }

type mean struct{ sum, n float64 }

func (m *mean) count(yes bool) {
	if m.n++; yes {
		m.sum++
	}
}

func (m mean) percent() float64 { return 100 * m.sum / m.n }

type modelRouter struct {
	policies.Set
	model
	outcome
	cache   map[policy.Key]modelEntry
	waiting map[policy.Key]int
	sent    []interest
}

type modelEntry struct{ hostile, checked bool }

func (m model) run(set policies.Set, capacity int) outcome {
	r := modelRouter{Set: set, model: m, cache: map[policy.Key]modelEntry{}, waiting: map[policy.Key]int{}}
	sample := m.warmup
	for _, in := range m.interests() {
		for len(r.sent) > 0 && r.sent[0].now+m.upstream <= in.now {
			r.data(r.sent[0])
			r.sent = r.sent[1:]
		}
		if in.now >= sample {
			if sample == m.warmup {
				r.outcome = outcome{}
			}
			sample += time.Second
			r.pollution.n += float64(capacity)
			for _, e := range r.cache {
				if e.hostile {
					r.pollution.sum++
				}
			}
		}
		r.interest(in)
	}
	return r.outcome
}

func (r *modelRouter) interest(in interest) {
	key := keyOf(in.rank)
	entry, hit := r.cache[key]
	request := policy.Request{Now: in.now, Key: key, Face: policy.Face(in.face), Hit: hit, Origin: in.origin()}
	if hit && !entry.checked && r.Verification.CheckOnHit(request) {
		r.checks.sum++
		r.cache[key] = modelEntry{entry.hostile, true}
	}
	r.Admission.Requested(request)
	if detector, ok := r.Admission.(policy.Detector); ok && in.hostile {
		r.detection.count(detector.Flagged(key))
	} else if ok {
		r.falseAlarms.count(detector.Flagged(key))
	}
	r.Replacement.Requested(request)
	if purger, ok := r.Admission.(policy.Purger); ok {
		for _, purged := range purger.Purge() {
			if _, cached := r.cache[purged]; cached {
				delete(r.cache, purged)
				r.Replacement.Remove(purged)
			}
		}
	}
	if !in.hostile {
		r.hits.count(hit)
	}
	if !hit {
		if r.waiting[key]++; r.waiting[key] == 1 {
			r.sent = append(r.sent, in)
		}
	}
}

func (r *modelRouter) data(first interest) {
	key := keyOf(first.rank)
	arrival := policy.Arrival{
		Now: first.now + r.upstream, Key: key, Face: policy.Face(r.faces() - 1), Waiting: r.waiting[key],
		HopsFromSource: 1, HopsToConsumer: 1, MostCentral: true,
	}
	delete(r.waiting, key)
	treatment := r.Verification.OnArrival(arrival)
	r.checks.count(treatment == policy.Check)
	if treatment == policy.Bypass || !r.Admission.Admit(arrival) {
		return
	}
	r.cache[key] = modelEntry{first.hostile, treatment == policy.Check}
	if victim, evict := r.Replacement.Insert(arrival.Now, key); evict {
		delete(r.cache, victim)
	}
}
