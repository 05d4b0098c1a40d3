package apps

import (
	"math"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

const runLength = 100 * time.Second

type timedRequest struct {
	at time.Duration
	plannedRequest
}

// requestsOf lists all that one host of a group asks for, from a catalogue of 1,000.
func requestsOf(group *pb.Group, seat uint32) (all []timedRequest) {
	node := &pb.Node{Name: string(rune('A' + seat)), Role: pb.Role_ROLE_CONSUMER, Group: 1, Seat: seat}
	if group.Attack != nil {
		node.Role = pb.Role_ROLE_ATTACKER
	}
	plan := &pb.Plan{
		Seed: 1, DurationNs: int64(runLength), Catalog: &pb.Catalog{Size: 1000}, Demand: &pb.Demand{Rate: 10, Constant: true},
		Groups: []*pb.Group{group}, Nodes: []*pb.Node{node},
	}
	for s := newSchedule(&Env{Plan: plan, Catalog: catalog.New(plan)}, node); s.due != agenda.Never; {
		at := s.due
		all = append(all, timedRequest{at, s.take()})
	}
	return all
}

func attackOf(kind pb.AttackKind, first, last uint64) *pb.Attack {
	return &pb.Attack{Kind: kind, Rate: 500, StopNs: int64(runLength), FirstRank: first, LastRank: last}
}

// expectCount allows four standard deviations of a Poisson count.
func expectCount(t *testing.T, what string, got int, want float64) {
	t.Helper()
	if math.Abs(float64(got)-want) > 4*math.Sqrt(want) {
		t.Errorf("%s: got %d, want about %.0f", what, got, want)
	}
}

func expectZipf(t *testing.T, requests []timedRequest, first, last uint64, s, q float64) {
	t.Helper()
	counts, total := make([]int, last-first+1), 0.0
	for _, r := range requests {
		if r.item.Number < first || r.item.Number > last {
			t.Fatalf("%d is outside %d to %d", r.item.Number, first, last)
		}
		counts[r.item.Number-first]++
	}
	for k := range counts {
		total += math.Pow(float64(k+1)+q, -s)
	}
	for k, got := range counts {
		expectCount(t, "requests for a rank", got, float64(len(requests))*math.Pow(float64(k+1)+q, -s)/total)
	}
}

func TestAGroupOfConsumersHasItsOwnRateTasteAndPeriod(t *testing.T) {
	requests := requestsOf(&pb.Group{Demand: &pb.Demand{
		Rate: 1000, ZipfS: 1.2, ZipfQ: 0.7, FirstRank: 501, LastRank: 520, StartNs: 10e9, StopNs: 50e9,
	}}, 0)
	expectCount(t, "requests", len(requests), 40_000)
	expectZipf(t, requests, 501, 520, 1.2, 0.7)
	if first, last := requests[0].at, requests[len(requests)-1].at; first < 10*time.Second || last >= 50*time.Second {
		t.Errorf("requests run from %v to %v", first, last)
	}
}

func TestAnAttackIsEvenUnlessSkewed(t *testing.T) {
	for _, kind := range []pb.AttackKind{pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, pb.AttackKind_ATTACK_KIND_COLLUDING} {
		for _, s := range []float64{0, 0.8} {
			attack := attackOf(kind, 901, 920)
			attack.ZipfS, attack.ZipfQ = s, 2
			expectZipf(t, requestsOf(&pb.Group{Attack: attack}, 0), 901, 920, s, 2)
		}
	}
}

func TestAnAttackIsOnOnlyDuringItsPulses(t *testing.T) {
	for kind := range pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING {
		for _, constant := range []bool{false, true} {
			// On from 3 to 5 s, 8 to 10 s and so on, and last from 93 to 94 s: for 37 s in all.
			attack := attackOf(kind+1, 1, 10)
			attack.StartNs, attack.StopNs, attack.PulsePeriodNs, attack.PulseOnNs, attack.Constant = 3e9, 94e9, 5e9, 2e9, &constant
			hostile, passing := 0, 0
			for _, r := range requestsOf(&pb.Group{Attack: attack}, 0) {
				on := r.at%(5*time.Second) >= 3*time.Second && r.at < 94*time.Second
				if on != (r.who == meter.Hostile) || r.who == meter.Counted {
					t.Fatalf("%v has the marks %x at %v", attack.Kind, r.who, r.at)
				}
				if on {
					hostile++
				} else {
					passing++
				}
			}
			expectCount(t, "hostile requests", hostile, 37*500)
			if constant != (hostile == 37*500) {
				t.Errorf("%d requests, with constant gaps: %v", hostile, constant)
			}
			if want := map[bool]int{true: 63 * 10}[attack.Kind == pb.AttackKind_ATTACK_KIND_COLLUDING]; passing != want {
				t.Errorf("%v makes %d requests between pulses, want %d", attack.Kind, passing, want)
			}
		}
	}
}

func TestSetsAreDisjointAndRotate(t *testing.T) {
	for _, c := range []struct {
		kind    pb.AttackKind
		ownSets uint32
		rotate  time.Duration
		want    [][]uint64 // the first rank, by attacker and by 20 s from the start
	}{
		{pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, 0, 0, [][]uint64{{401, 401, 401, 401}, {401, 401, 401, 401}}},
		{pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, 2, 0, [][]uint64{{401, 401, 401, 401}, {601, 601, 601, 601}}},
		{pb.AttackKind_ATTACK_KIND_LOCAL_POISONING, 0, 20 * time.Second, [][]uint64{{401, 601, 801, 201}, {401, 601, 801, 201}}},
		{pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, 2, 20 * time.Second, [][]uint64{{401, 801, 1, 601}, {601, 201, 401, 801}}},
		{pb.AttackKind_ATTACK_KIND_COLLUDING, 2, 20 * time.Second, [][]uint64{{401, 801, 1201, 1601}, {601, 1001, 1401, 1801}}},
	} {
		for seat, want := range c.want {
			attack := attackOf(c.kind, 401, 600)
			attack.OwnSets, attack.RotateNs, attack.StartNs, attack.StopNs = c.ownSets, int64(c.rotate), 7e9, 87e9
			seen := make([][]uint64, len(want))
			for _, r := range requestsOf(&pb.Group{Attack: attack}, uint32(seat)) {
				if round := (r.at - 7*time.Second) / (20 * time.Second); r.who == meter.Hostile {
					seen[round] = append(seen[round], r.item.Number)
				}
			}
			for round, first := range want {
				set := slices.Compact(slices.Sorted(slices.Values(seen[round])))
				if len(set) != 200 || set[0] != first || set[199] != first+199 {
					t.Errorf("%+v: attacker %d has %d ranks from %d in round %d", c, seat, len(set), set[0], round)
				}
			}
		}
	}
}
