package fairshare

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"ndnlab/policy"
)

// poll is an election as docs/worst-case.md words it, in exact fractions and with no queue.
type poll struct {
	votes map[policy.Key][]int // by voter; only names that are not elected yet
	money []*big.Rat
}

func newPoll(ballots []ballot) *poll {
	p := &poll{votes: votesOf(ballots), money: make([]*big.Rat, len(ballots))}
	maps.DeleteFunc(p.votes, func(_ policy.Key, votes []int) bool { return sum(votes) < 2 })
	return p
}

func votesOf(ballots []ballot) map[policy.Key][]int {
	votes := map[policy.Key][]int{}
	for i, b := range ballots {
		for _, key := range b.requests {
			if votes[key] == nil {
				votes[key] = make([]int, len(ballots))
			}
			votes[key][i]++
		}
	}
	return votes
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

// price returns the least price of a request at which a name's voters raise 1, or nil.
// It tries the voters as broke one by one, from the one with the least money a request.
func (p *poll) price(key policy.Key) *big.Rat {
	votes := p.votes[key]
	limit := func(i int) *big.Rat { return new(big.Rat).Quo(p.money[i], ratio(votes[i], 1)) }
	var voters []int
	for i, n := range votes {
		if n > 0 {
			voters = append(voters, i)
		}
	}
	slices.SortFunc(voters, func(i, j int) int { return limit(i).Cmp(limit(j)) })
	cost, requests := ratio(1, 1), sum(votes)
	for _, i := range voters {
		if price := new(big.Rat).Quo(cost, ratio(requests, 1)); price.Cmp(limit(i)) <= 0 {
			return price
		}
		cost.Sub(cost, p.money[i])
		requests -= votes[i]
	}
	return nil
}

func (p *poll) cheapest() (keys []policy.Key) {
	var least *big.Rat
	for key := range p.votes {
		switch price := p.price(key); {
		case price == nil:
		case least == nil || price.Cmp(least) < 0:
			keys, least = []policy.Key{key}, price
		case price.Cmp(least) == 0:
			keys = append(keys, key)
		}
	}
	return keys
}

func (p *poll) buy(key policy.Key) {
	price := p.price(key)
	for i, n := range p.votes[key] {
		if p.money[i].Sub(p.money[i], new(big.Rat).Mul(price, ratio(n, 1))); p.money[i].Sign() < 0 {
			p.money[i] = new(big.Rat)
		}
	}
	delete(p.votes, key)
}

func (p *poll) shareOut(vacant int, spends func(voter int) bool) {
	var wanting []int
	for i := range p.money {
		for _, votes := range p.votes {
			if votes[i] > 0 && spends(i) {
				wanting = append(wanting, i)
				break
			}
		}
	}
	for _, i := range wanting {
		p.money[i].Add(p.money[i], ratio(vacant, len(wanting)))
	}
}

// follow fails unless the fast election's winners are the rule's. It takes their order only
// to settle ties. before is called ahead of each purchase of the first round, and after the last.
func follow(t *testing.T, slots int, ballots []ballot, before func(*poll)) {
	t.Helper()
	winners, p := hold(slots, ballots), newPoll(ballots)
	for _, seats := range []seat{paidFor, onPaper} {
		spends := func(i int) bool { return ballots[i].abstains == (seats == onPaper) }
		spenders := 0
		for i := range ballots {
			p.money[i] = ratio(slots*oneIf(spends(i)), len(ballots))
			spenders += oneIf(spends(i))
		}
		vacant := slots * spenders / len(ballots)
		for round := range 4 {
			for ; ; vacant-- {
				if seats == paidFor && round == 0 {
					before(p)
				}
				best := p.cheapest()
				if vacant == 0 || len(best) == 0 {
					break
				}
				if len(winners) == 0 || winners[0].seat != seats || !slices.Contains(best, winners[0].key) {
					t.Fatalf("round %d of %d slots: the rule elects one of %v, the code %v\n%+v", round+1, slots, best, winners, ballots)
				}
				p.buy(winners[0].key)
				winners = winners[1:]
			}
			p.shareOut(vacant, spends)
		}
	}
	if len(winners) > 0 {
		t.Fatalf("with %d slots the code also elects %v\n%+v", slots, winners, ballots)
	}
}

type winner struct {
	key  policy.Key
	seat seat
}

// hold runs the fast election to its end.
func hold(slots int, ballots []ballot) (winners []winner) {
	e := election{slots: slots, tally: newTally(2 * shardRequests), claim: func(policy.Key) {}}
	for e.open(slices.Clone(ballots)); e.next != nil; {
		e.next()
	}
	for key, seat := range e.won.All() {
		winners = append(winners, winner{key, *seat})
	}
	return winners
}

// name spreads small numbers over the shards of the tally.
func name(n int) policy.Key { return policy.Key(uint64(n+1) * 0x9e3779b97f4a7c15) }

// randomBallots differ in length, in skew and in where their favourites lie.
func randomBallots(r *rand.Rand, voters int) []ballot {
	ballots := make([]ballot, voters)
	for i := range ballots {
		first, names := 4*r.IntN(3), 1+r.IntN(20)
		for range 1 + r.IntN(1<<r.IntN(8)) {
			ballots[i].requests = append(ballots[i].requests, name(first+r.IntN(1+r.IntN(names))))
		}
	}
	return ballots
}

func TestElectionMatchesItsNaiveTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		ballots := randomBallots(r, 1+r.IntN(7))
		for i := range ballots {
			ballots[i].abstains = r.IntN(4) == 0
		}
		follow(t, 1+r.IntN(16), ballots, func(*poll) {})
	}
}
