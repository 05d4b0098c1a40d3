package plan

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/pb"
	"ndnlab/internal/testenv"
)

const content = "/ndnlab/p0"

func TestEveryConsumerOfARealMapReachesEveryProducer(t *testing.T) {
	dir := testenv.Shared(t, "topologies")
	text, err := os.ReadFile(filepath.Join(dir, "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		p := build(t, fmt.Sprintf("topology: %q\nproducers: {count: 3}", filepath.Join(dir, row[0]))).Plan
		consumers := 0
		for _, n := range p.Nodes {
			if n.Role != pb.Role_ROLE_CONSUMER {
				continue
			}
			consumers++
			for k := range 3 {
				path := walk(p, n, catalog.ProducerPrefix(k))
				if end := path[len(path)-1]; end.Role != pb.Role_ROLE_PRODUCER || int(end.Index) != k {
					t.Fatalf("%s: %s asks for producer %d and reaches %s", row[0], n.Name, k, end.Name)
				}
			}
		}
		if consumers < 4 {
			t.Errorf("%s has %d consumers", row[0], consumers)
		}
	}
}

func TestMetricsDecideAndHostsDoNotForward(t *testing.T) {
	const file = "router\nA\nB\nC\nleaf-1\nleaf-2\nlink\n" +
		"A C 1Gbps 9\nA B 1Gbps 4\nB C 1Gbps 4\nleaf-1 A\nleaf-2 A\nleaf-2 C\n"
	p := build(t, "topology: map.txt\nproducers: {at: C}", "map.txt", file).Plan
	expect(t, "around the host", trail(p, "leaf-1", content), "leaf-1 A B C producer")
	expect(t, "over the nearer link", trail(p, "leaf-2", content), "leaf-2 C producer")
}

func TestMobileForwardsByLocator(t *testing.T) {
	p := build(t, "topology: mobile").Plan
	expect(t, "pgw resolves", node(p, "pgw").Resolves, true)
	expect(t, "by name", trail(p, "H1", content), "H1 enodeb pgw router")
	expect(t, "to the mapper", trail(p, "pgw", catalog.MapperPrefix), "pgw mapper")
	expect(t, "by locator", trail(p, "pgw", catalog.Locator(0)), "pgw router producer")

	p = build(t, "topology: mobile\nconsumers: {at: [enodeb, router]}").Plan
	expect(t, "beyond the resolver", trail(p, "H3", content), "H3 router producer")
}

func TestExternalPrograms(t *testing.T) {
	p := build(t, "topology: chain:2\nexternal: [{name: x, router: R2, command: [ping], prefixes: [/a, /b]}]").Plan
	expect(t, "to it", trail(p, "H1", "/b"), "H1 R1 R2 x")
	expect(t, "from it", trail(p, "x", content), "x R2 producer")
	expect(t, "command", node(p, "x").Program.Command[0], "ping")
}

func TestRoutesFollowEvents(t *testing.T) {
	p := build(t, `
topology: {links: [{link: [A, C]}, {link: [A, B]}, {link: [B, C]}]}
consumers: {at: A}
producers: {at: C}
events:
  - {at: 4s, link: [A, C], state: up}
  - {at: 1s, link: [C, A], state: down}
  - {at: 2s, link: [A, C], delay: 3ms}
  - {at: 3s, link: [B, C], state: down}
  - {at: 5s, restart: B}
`).Plan
	var got []string
	for _, c := range p.Changes {
		for _, r := range c.Routes {
			p.Nodes[r.Node].Routes = r.Routes
		}
		for _, l := range c.Links {
			p.Links[l.Link].Shape = l.Shape
		}
		direct := p.Links[0].Shape
		got = append(got, fmt.Sprintf("%s: %s; %v %d %v", c.Label, trail(p, "H1", content), direct.Down, direct.DelayNs/1e6, c.Restarts))
	}
	expect(t, "changes", strings.Join(got, "\n"), `link C-A down: H1 A B C producer; true 10 []
link A-C delay 3ms: H1 A B C producer; true 3 []
link B-C down: H1 A B; true 3 []
link A-C up: H1 A C producer; false 3 []
restart B: H1 A C producer; false 3 [2]`)
}
