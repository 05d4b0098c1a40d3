package fairshare

const (
	// patience is the hits that a voter loses before it spends its share the other way.
	patience = 10
	// lossPenalty makes a voter slower to abstain again after abstaining has hurt it: each hit
	// that it lost that way adds this many to its patience. An attacker who requests popular
	// names can make LRU look good while the voter does not rely on it, and could otherwise
	// lure the voter out of the election again and again.
	lossPenalty = 20
)

// choice is how a share is spent: in the election, or else on the voter's latest names.
// It rests on the voter's own hits alone, so that others cannot outvote it.
type choice struct {
	abstains bool
	regret   int // hits that the other way would have added, over the stretch that favours it most
	loss     int // hits that abstaining has cost in all; below 0 if it has paid
}

// newChoice starts a voter in the election, but close to abstaining, so that one who needs
// recency switches after a few requests.
func newChoice() choice { return choice{regret: patience - 2} }

// heldBy says which caches hold a requested name.
type heldBy struct {
	cache    bool // the real one
	lru      bool // plain LRU
	election bool // the names elected, on paper or not
}

// weigh updates the regret after a request, by comparing what the voter got with what the
// other way of spending its share would have given. For a voter that abstains, a hit on an
// elected name counts only if LRU holds that name too. Otherwise it would stay out and let
// others pay for those names.
func (c *choice) weigh(held heldBy) {
	missed := oneIf(held.lru) - oneIf(held.cache)
	if c.abstains {
		missed = oneIf(held.election) - oneIf(held.cache && (held.lru || !held.election))
		c.loss += missed
	}
	c.regret = max(0, c.regret+missed)
}

// next reports whether to abstain from the next election. A voter gives up its latest
// names only for as many hits as it would cost to fetch them again.
func (c *choice) next(latest int) (abstains bool) {
	if c.abstains {
		return c.regret < max(patience, latest)
	}
	return c.regret >= patience+lossPenalty*max(0, c.loss)
}

func (c *choice) set(abstains bool) {
	if c.abstains != abstains {
		c.abstains, c.regret = abstains, 0
	}
}
