package admission

import (
	"math/rand/v2"
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

const (
	// cppcDrift is how far above its prediction a flagged name's share is recorded,
	// so that a lasting honest rise is accepted in the end.
	// Equation 10 instead weights that share by 1 / (prediction - share), which amplifies it.
	cppcDrift = 1.02
	// cppcRounding keeps a deviation of exactly the threshold, which small counts do
	// give, from being flagged by the last bit of a prediction.
	cppcRounding = 1e-9
)

func defineCPPC() policy.Definition {
	return policy.Definition{
		Name:    "cppc",
		Summary: "flags names requested well above their predicted share, and rarely caches them",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			const acrossNames, perName = "across-names", "per-name"
			options := cppcOptions{
				cycle:   o.Duration("cycle", 10*time.Second, time.Millisecond, 24*time.Hour, "time over which shares are measured"),
				history: o.Int("history", 2, 1, maxHistory, "past cycles that a prediction uses (m)"),
				perName: o.Choice("fit", acrossNames, []string{acrossNames, perName},
					"one regression with a row per name (equation 5), or one for each name on its own past (equation 8)") == perName,
				threshold: o.Number("threshold", 0.5, 0, 1, "deviation above which a name is flagged"),
				idle:      o.Int("idle_cycles", 3, 1, 1_000_000, "cycles without a request after which a name is forgotten (S)"),
				evict:     o.Bool("evict", false, "also drop flagged names from the cache"),
				limit:     maxNames(o, "names tracked; the least recently requested makes room"),
			}
			if options.threshold == 1 {
				o.Reject("threshold", "no deviation exceeds 1, so nothing would ever be flagged; write a lower value")
			}
			learning := time.Duration(options.learning()) * options.cycle
			traits.Declare(o, traits.Traits{Learning: learning, FirstFlag: learning + options.cycle})
			return func(r policy.Router) policy.Admission {
				return &cppc{cppcOptions: options, rand: r.Rand, faces: make([]faceCounts, r.Faces)}
			}
		},
	}
}

type cppcOptions struct {
	cycle     time.Duration
	history   int
	perName   bool
	threshold float64
	idle      int
	evict     bool
	limit     int
}

// learning is the number of cycles that the first fit needs.
func (o cppcOptions) learning() int {
	if o.perName {
		return o.history + ownRows(o.history)
	}
	return o.history + 1
}

// cppc is content popularity based probabilistic caching (Chen et al.), sections
// 4 and 5. The cycle after the first fit gives the first
// deviations, so everything is admitted until that one ends.
type cppc struct {
	cppcOptions
	rand *rand.Rand

	table     keyed.Queue[cppcName] // the content popularity table
	current   int64                 // number of this cycle
	requests  float64               // in this cycle
	completed int                   // cycles that had requests
	model     regression            // across names
	faces     []faceCounts
	purge     []policy.Key
}

type cppcName struct {
	requests  float64 // in this cycle
	shares    shares  // of past cycles
	deviation float64 // of the last cycle if the name is flagged, or else 0
	seen      int64   // the cycle of its last request
}

// faceCounts counts a face's requests from the time when names can be flagged.
type faceCounts struct{ requests, flagged float64 }

func (c *cppc) Requested(r policy.Request) {
	c.advance(r.Now)
	n := touchOrAdd(&c.table, r.Key, c.limit)
	n.seen = c.current
	n.requests++
	c.requests++

	if c.completed > c.learning() {
		c.faces[r.Face].requests++
		if n.deviation > 0 {
			c.faces[r.Face].flagged++
		}
	}
}

// Admit is equation 15.
func (c *cppc) Admit(a policy.Arrival) bool {
	c.advance(a.Now)
	return !c.Flagged(a.Key) || c.rand.Float64() < 1-c.table.Get(a.Key).deviation
}

func (c *cppc) Flagged(key policy.Key) bool {
	n := c.table.Get(key)
	return n != nil && n.deviation > 0
}

func (c *cppc) Reputation(face policy.Face) (score float64, ok bool) {
	f := c.faces[face]
	if f.requests == 0 {
		return 0, false
	}
	return 1 - f.flagged/f.requests, true
}

func (c *cppc) Purge() []policy.Key {
	keys := c.purge
	c.purge = c.purge[:0]
	return keys
}

// advance ends the cycles that are over. One without requests has no shares to
// learn from: it only lets flags lapse and names go idle.
func (c *cppc) advance(now time.Duration) {
	next := int64(now / c.cycle)
	if next == c.current {
		return
	}
	judged := c.requests > 0
	if judged {
		if flagged, others := c.judge(); !c.perName {
			c.fitAcrossNames(flagged, others)
		}
		c.completed++
	}
	c.purge = c.purge[:0]
	for key, n := range c.table.All() {
		n.requests = 0
		if !judged || next > c.current+1 {
			n.deviation = 0
		}
		if n.deviation > 0 && c.evict {
			c.purge = append(c.purge, key)
		}
		if next-n.seen > int64(c.idle) {
			c.table.Remove(key)
		}
	}
	c.current, c.requests = next, 0
}

// judge flags the names whose share exceeds its prediction (equation 14), and adds
// the cycle to each history: for a flagged name the prediction, not the share. It
// returns the sums of what it added for flagged and for other names.
//
// A shortfall is not a deviation, because an attack lowers every honest share.
func (c *cppc) judge() (flagged, others float64) {
	for _, n := range c.table.All() {
		share := n.requests / c.requests
		n.deviation = 0
		if c.completed >= c.learning() {
			model := c.model
			if c.perName {
				model = fitOwnPast(&n.shares, c.history)
			}
			// The paper lets a prediction be 0 or negative. Ours is at least the share of one request.
			predicted := max(model.predict(&n.shares), 1/c.requests)
			if deviation := min((share-predicted)/predicted, 1); deviation > c.threshold+cppcRounding {
				n.deviation, share = deviation, min(share, predicted*cppcDrift)
			}
		}
		n.shares.push(share)
		if n.deviation > 0 {
			flagged += share
		} else {
			others += share
		}
	}
	return flagged, others
}

// fitAcrossNames gives the other names back the share that flagged ones took from
// them, so that the cycle sums to 1 and the fit stays stable, and fits the model.
func (c *cppc) fitAcrossNames(flagged, others float64) {
	fit := newFit(c.history, 1/float64(c.table.Len()))
	for _, n := range c.table.All() {
		if n.deviation == 0 && others > 0 {
			n.shares[0] *= (1 - flagged) / others
		}
		fit.add(n.shares[:])
	}
	c.model = fit.solve()
}
