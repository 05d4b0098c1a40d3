package forwarder_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/policy"
)

// spy is an admission and a verification policy that keeps every request that it is shown.
type spy struct{ seen []policy.Request }

func (s *spy) Requested(r policy.Request)              { s.seen = append(s.seen, r) }
func (s *spy) CheckOnHit(r policy.Request) bool        { s.Requested(r); return false }
func (*spy) Admit(policy.Arrival) bool                 { return true }
func (*spy) OnArrival(policy.Arrival) policy.Treatment { return policy.Trust }

func label(router string, face int) policy.Origin {
	return forwarder.FaceOrigin(random.Seed{Value: 1}, router, face)
}

// twoRouters returns the requests that the policies of "edge" and then of "core" see when a
// consumer on face 0 of edge and a node on face 2 ask. That node writes forge() in its frames.
func twoRouters(t *testing.T, role pb.Role, labelled bool, forge func() uint64) [2][]policy.Request {
	benches := [2]*bench{newBench(t, []string{"cache=2"}), newBench(t, []string{"cache=5"})}
	roles := [2][faces]pb.Role{{0: pb.Role_ROLE_CONSUMER, 2: role, 3: pb.Role_ROLE_ROUTER}, {0: pb.Role_ROLE_ROUTER, 3: pb.Role_ROLE_PRODUCER}}
	var spies [2]spy
	for i, name := range []string{"edge", "core"} {
		router := benches[i].router
		router.Policies.Admission, router.Policies.Verification = &spies[i], &spies[i]
		for face, role := range roles[i] {
			if router.Neighbours[face] = forwarder.NeighbourOf(&pb.Node{Role: role}); labelled {
				router.Neighbours[face].Origin = label(name, face)
			}
		}
	}
	edge, core := benches[0], benches[1]
	var up, down []byte
	benches[0].sink = func(_ time.Duration, face int, header, packet []byte) {
		if face == 3 {
			up = slices.Concat(header, packet)
		}
	}
	benches[1].sink = func(_ time.Duration, face int, header, packet []byte) {
		if face == 0 {
			down = slices.Concat(header, packet)
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		now, from := time.Duration(i)*time.Millisecond, 2*rng.IntN(2)
		name := must(ndn.ParseName(fmt.Sprint("/ndnlab/p0/", 1+rng.IntN(9))))
		frame := ndn.Frame{Payload: benches[0].interest(name, options{"nonce": fmt.Sprint(i)})}
		if from == 2 {
			frame.Origin = forge()
		}
		up, down = nil, nil
		if edge.receive(now, from, append(frame.AppendHeader(nil), frame.Payload...)); up == nil {
			continue
		}
		if core.receive(now, 0, up); down == nil {
			core.receive(now, 3, benches[1].data(name, nil))
		}
		edge.receive(now, 3, down)
	}
	return [2][]policy.Request{spies[0].seen, spies[1].seen}
}

func originsOf(requests []policy.Request) (origins []policy.Origin) {
	for _, r := range requests {
		origins = append(origins, r.Origin)
	}
	return slices.Compact(slices.Sorted(slices.Values(origins)))
}

func TestForgingLabelsGainsNothing(t *testing.T) {
	forgeries := map[string]func() uint64{
		"fresh labels":         rand.New(rand.NewPCG(3, 4)).Uint64,
		"the consumer's label": func() uint64 { return uint64(label("edge", 0)) },
	}
	both := slices.Sorted(slices.Values([]policy.Origin{label("edge", 0), label("edge", 2)}))
	for number := range pb.Role_name {
		for labelled, origins := range map[bool][]policy.Origin{true: both, false: {0}} {
			role := pb.Role(number)
			honest := twoRouters(t, role, labelled, func() uint64 { return 0 })
			for at, requests := range honest {
				if got := originsOf(requests); !slices.Equal(got, origins) {
					t.Errorf("%v: router %d sees the origins %x, want %x", role, at, got, origins)
				}
			}
			believed := labelled && role == pb.Role_ROLE_ROUTER // which shows that the forgeries arrive
			for what, forge := range forgeries {
				for at, requests := range twoRouters(t, role, labelled, forge) {
					if changed := !slices.Equal(requests, honest[at]); changed != believed {
						t.Errorf("%v with %s, labels on: %v; the requests at router %d changed: %v", role, what, labelled, at, changed)
					}
				}
			}
		}
	}
}

func TestTheLargestInterestKeepsItsLabelInFragments(t *testing.T) {
	b := newBench(t, []string{"origins"})
	name := must(ndn.ParseName("/far/" + strings.Repeat("a", ndn.MaxPacket-27)))
	packet := ndn.AppendInterest(nil, name, 1, time.Second, false)
	b.receive(0, 0, packet)
	if len(packet) != ndn.MaxPacket || len(b.out) != 1 || !strings.HasSuffix(b.out[0], " origin=100 fragmented") {
		t.Errorf("%d bytes gave %.40q", len(packet), b.out)
	}
}
