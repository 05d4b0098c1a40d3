package plan

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/pb"
)

// afterEach applies the changes one by one.
func afterEach(p *pb.Plan, do func()) {
	for _, c := range p.Changes {
		for _, r := range c.Routes {
			p.Nodes[r.Node].Routes = r.Routes
		}
		do()
	}
}

func TestANodeKeepsItsLastWay(t *testing.T) {
	const diamond = `
topology:
  nodes: [{name: H, role: consumer}, {name: A}, {name: B}, {name: C}, {name: D}, {name: P, role: producer}]
  links: [{link: [H, A]}, {link: [A, B]}, {link: [A, C]}, {link: [B, D]}, {link: [C, D]}, {link: [D, P]}]
`
	const twoLinks = `
topology:
  nodes: [{name: H, role: consumer}, {name: A}, {name: B}, {name: P, role: producer}]
  links: [{link: [H, A]}, {link: [H, B]}, {link: [A, B]}, {link: [B, P]}]
`
	for name, c := range map[string]struct{ network, events, want string }{
		"an outage":         {diamond, "1 D P down, 2 D P up", "H A B D, H A B D P"},
		"from the start":    {diamond, "0 D P down", "H A B D"},
		"the last of two":   {diamond, "1 B D down, 2 C D down", "H A C D P, H A C"},
		"two at once":       {diamond, "1 B D down, 1 C D down", "H A C D P, H A B"},
		"a link comes back": {diamond, "1 D P down, 2 A B down, 3 A B up", "H A B D, H A, H A B D"},
		"a host":            {twoLinks, "1 B P down, 2 H B down", "H B, H A B"},
	} {
		yaml := c.network + "events:\n"
		for event := range strings.SplitSeq(c.events, ", ") {
			f := strings.Fields(event)
			yaml += fmt.Sprintf("  - {at: %ss, link: [%s, %s], state: %s}\n", f[0], f[1], f[2], f[3])
		}
		p := build(t, yaml).Plan
		var got []string
		afterEach(p, func() { got = append(got, trail(p, "H", content)) })
		expect(t, name, strings.Join(got, ", "), c.want)
	}
}

func TestALocatorKeepsItsLastWay(t *testing.T) {
	p := build(t, "topology: mobile\nevents: [{at: 1s, link: [router, producer], state: down}]").Plan
	afterEach(p, func() {
		expect(t, "by name", trail(p, "H1", content), "H1 enodeb pgw router")
		expect(t, "by locator", trail(p, "pgw", catalog.Locator(0)), "pgw router")
	})
}

func TestKeptAndNewWaysMakeNoLoop(t *testing.T) {
	p := build(t, "topology: {name: grid, rows: 3, columns: 3}").Plan
	for seed := range uint64(20) {
		r, yaml := rand.New(rand.NewPCG(seed, 0)), "topology: {name: grid, rows: 3, columns: 3}\nevents:\n"
		for i := range 40 {
			l := p.Links[r.IntN(len(p.Links))]
			yaml += fmt.Sprintf("  - {at: %dms, link: [%s, %s], state: %s}\n", 1+i/2, p.Nodes[l.A].Name, p.Nodes[l.B].Name, []string{"up", "down"}[r.IntN(2)])
		}
		p := build(t, yaml).Plan
		afterEach(p, func() {
			for _, n := range p.Nodes {
				var path []string
				for ; n.Role == pb.Role_ROLE_ROUTER && len(n.Routes) > 0; n = p.Nodes[p.Receiver(n.Faces[n.Routes[0].Face])] {
					if slices.Contains(path, n.Name) {
						t.Fatalf("seed %d: %v comes back to %s", seed, path, n.Name)
					}
					path = append(path, n.Name)
				}
			}
		})
	}
}
