package fairshare

import (
	"math/rand/v2"
	"testing"
	"time"

	"ndnlab/policy"
)

// router answers every miss at once, a request a millisecond, with hosts 0, 1, ... behind one face.
type router struct {
	*fairShare
	now    time.Duration
	cached map[policy.Key]bool
}

func newRouter(capacity int) *router {
	return &router{fairShare: newFairShare(capacity, true, 1000*capacity), cached: map[policy.Key]bool{}}
}

func (r *router) ask(host, content int) (hit bool) {
	key := name(content)
	r.now += time.Millisecond
	hit = r.cached[key]
	r.Requested(policy.Request{Now: r.now, Key: key, Origin: policy.Origin(name(host)), Hit: hit})
	if !hit {
		r.cached[key] = true
		if victim, evict := r.Insert(r.now, key); evict {
			delete(r.cached, victim)
		}
	}
	return hit
}

// hitRatio makes n requests of host 0, with a call of others before each.
func (r *router) hitRatio(n int, content func() int, others func()) float64 {
	hits := 0
	for range n {
		others()
		hits += oneIf(r.ask(0, content()))
	}
	return float64(hits) / float64(n)
}

func alone() {}

// hotOrNew asks for one of hot names from first on, or as often for a name never seen before.
// The best cache that has room for the hot names serves half of it, and LRU far less.
func hotOrNew(random *rand.Rand, first, hot int) func() int {
	return func() int {
		if random.IntN(2) == 0 {
			return first + random.IntN(hot)
		}
		return int(random.Int64())
	}
}

// twice asks for each name two times, with fewer than 2 × lag requests between.
// LRU serves half of it, and any set of names that was elected nothing.
func twice(lag int) func() int {
	i := 0
	return func() int { i++; return 1e6 + i/2 - lag*(i%2) }
}

func atLeast(t *testing.T, what string, got, want float64) {
	t.Helper()
	if got < want {
		t.Errorf("%s: hit ratio %.3f, want at least %v", what, got, want)
	}
}

func TestALoudVoterTakesOnlyItsShareAndLosesItOnLeaving(t *testing.T) {
	r, random := newRouter(40), rand.New(rand.NewPCG(1, 1))
	loud := func() {
		for range 10 {
			r.ask(1, 1000+random.IntN(100))
		}
	}
	demand := hotOrNew(random, 0, 40)
	r.hitRatio(2000, demand, loud)
	if got := r.hitRatio(4000, demand, loud); got < 0.22 || got > 0.28 {
		t.Errorf("hit ratio %.3f, but 20 of the 40 hot names are a quarter of the requests", got)
	}
	r.hitRatio(15_000, demand, alone)
	atLeast(t, "after 15 s of silence", r.hitRatio(2000, demand, alone), 0.47)
}

func TestAChangeOfTasteIsFollowedAtOnce(t *testing.T) {
	r, random := newRouter(20), rand.New(rand.NewPCG(1, 1))
	r.hitRatio(20_000, hotOrNew(random, 0, 20), alone)
	r.hitRatio(400, hotOrNew(random, 100, 20), alone)
	atLeast(t, "400 requests later", r.hitRatio(1000, hotOrNew(random, 100, 20), alone), 0.45)
}

func TestASlowChangeOfTasteIsFollowedToo(t *testing.T) {
	r, random := newRouter(20), rand.New(rand.NewPCG(1, 1))
	requests := 0
	// One of the 20 hot names changes every 1,000 requests.
	demand := func() int { requests++; return hotOrNew(random, requests/1000, 20)() }
	r.hitRatio(30_000, demand, alone)
	atLeast(t, "drifting names", r.hitRatio(20_000, demand, alone), 0.45)
}

func TestNewVotersWipeNoLog(t *testing.T) {
	r, random := newRouter(100), rand.New(rand.NewPCG(1, 1))
	demand := hotOrNew(random, 0, 100)
	r.hitRatio(3000, demand, alone)
	r.hitRatio(3000, demand, func() {
		for host := 1; host <= 9; host++ {
			r.ask(host, 1000*host+random.IntN(50))
		}
	})
	if kept := len(r.voters.byID.Get(name(0)).log); kept != 6000 {
		t.Errorf("%d of 6000 requests are left in the log", kept)
	}
}

func TestAShareGoesToTheLatestNamesWhileThatPays(t *testing.T) {
	r, random := newRouter(40), rand.New(rand.NewPCG(1, 1))
	flood := func() {
		for range 10 {
			r.ask(1, int(random.Int64()))
		}
	}
	recent, popular := twice(8), hotOrNew(random, 0, 20)
	atLeast(t, "recent names", r.hitRatio(5000, recent, alone), 0.49)
	atLeast(t, "recent names under a flood that empties LRU", r.hitRatio(5000, recent, flood), 0.45)
	r.hitRatio(500, popular, flood)
	atLeast(t, "popular names again", r.hitRatio(2000, popular, flood), 0.47)
}

func TestBaitDoesNotKeepAVoterOutOfTheElection(t *testing.T) {
	r, random := newRouter(40), rand.New(rand.NewPCG(1, 1))
	// Host 1 fills LRU with the hot names. Two more hosts use their shares on useless ones.
	bait := func() {
		for range 20 {
			r.ask(1, random.IntN(40))
		}
		if random.IntN(10) == 0 {
			r.ask(2+random.IntN(2), 1000+random.IntN(20))
		}
	}
	demand := hotOrNew(random, 0, 40)
	r.hitRatio(2000, demand, bait)
	abstained := 0
	for range 100 {
		r.hitRatio(100, demand, bait)
		abstained += oneIf(r.voters.byID.Get(name(0)).choice.abstains)
	}
	if abstained > 10 {
		t.Errorf("it abstained %d%% of the time", abstained)
	}
}

func TestClaimsAddUpAndNoRequestWaitsLong(t *testing.T) {
	r, random := newRouter(30), rand.New(rand.NewPCG(1, 1))
	recent := twice(5)
	for i := range 60_000 {
		switch host := random.IntN(2 + i/3000%5); {
		case i%20_000 == 19_999:
			r.now += time.Hour
		case i/7000%2 == 1:
			r.ask(host, recent())
		default:
			r.ask(host, i/5000*100+random.IntN(1+random.IntN(200)))
		}
		if r.due < -20*stepsPerRequest {
			t.Fatalf("request %d did %d steps too many", i, -r.due)
		}
		if i%50 == 0 {
			r.checkClaims(t)
		}
	}
}

func (r *router) checkClaims(t *testing.T) {
	t.Helper()
	s := &r.slots
	claims, inForce := map[policy.Key]int32{}, 0
	for _, key := range s.expired {
		claims[key]++
	}
	for key, seat := range r.election.won.All() {
		if *seat == paidFor {
			claims[key]++
		}
	}
	for key, seat := range r.elected.All() {
		if *seat == paidFor {
			claims[key]++
			inForce++
		}
	}
	for _, v := range r.voters.all {
		inForce += v.latest.size
		for _, key := range v.latest.keys {
			claims[key]++
		}
	}
	if inForce > s.capacity || s.claims.Len() != len(claims) {
		t.Fatalf("shares cover %d of %d slots; %d names are claimed, and %d counted", inForce, s.capacity, len(claims), s.claims.Len())
	}
	for key, n := range claims {
		if s.claims.Get(key) != n {
			t.Fatalf("%d claims are counted as %d", n, s.claims.Get(key))
		}
	}
	for key := range r.cached {
		if oneIf(claims[key] > 0)+oneIf(s.unclaimed.Has(key))+oneIf(s.unelected.Has(key)) != 1 {
			t.Fatal("an entry is not exactly one of claimed, former and loose")
		}
	}
}

func TestEndlessOriginsVoteAsTheirFaceAndDisplaceNobody(t *testing.T) {
	r := newRouter(10)
	for host := range 3 * maxOrigins {
		r.ask(host, host)
	}
	if n := len(r.voters.all); n != maxOrigins+1 || r.voters.byID.Get(name(0)) == nil {
		t.Errorf("%d voters, want the first %d and one face", n, maxOrigins)
	}
}
