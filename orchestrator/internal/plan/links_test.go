package plan

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

const shortChain = `
topology:
  nodes: [{name: C, role: consumer}, {name: A}, {name: B}, {name: P, role: producer}]
  links: [{link: [C, A]}, {link: [A, B], jitter: 3ms}, {link: [B, P]}]
`

func describeShapes(shapes [2]*pb.Shape) string {
	var parts []string
	for _, s := range shapes {
		parts = append(parts, fmt.Sprintf("%dMbps %d±%dms", s.RateBps/1e6, s.DelayNs/1e6, s.JitterNs/1e6))
	}
	return strings.Join(parts, ", ")
}

func TestEachDirectionKeepsWhatWasNotChanged(t *testing.T) {
	run := build(t, shortChain+`
links:
  overrides:
    - {from: B, to: A, rate: 2Mbps, delay: 30ms}
    - {from: routers, to: hosts, jitter: 1ms}
    - {link: [P, B], jitter: 0s}
events:
  - {at: 1s, link: [A, B], jitter: 5ms}
  - {at: 2s, from: A, to: B, rate: 7Mbps}
`)
	p := run.Plan
	expect(t, "C-A", describeShapes(p.Links[0].Shapes()), "50Mbps 10±0ms, 50Mbps 10±1ms")
	expect(t, "A-B", describeShapes(p.Links[1].Shapes()), "50Mbps 10±3ms, 2Mbps 30±3ms")
	expect(t, "B-P is stored as one shape", p.Links[2].Back, nil)
	expect(t, "A-B at 1s", describeShapes(p.Changes[0].Links[0].Shapes()), "50Mbps 10±5ms, 2Mbps 30±5ms")
	expect(t, "A-B at 2s", describeShapes(p.Changes[1].Links[0].Shapes()), "7Mbps 10±5ms, 2Mbps 30±5ms")
	expect(t, "label", p.Changes[1].Label, "link from A to B rate 7Mbps")
}

func TestWarningsKnowTheDirections(t *testing.T) {
	for yaml, want := range map[string]string{
		"links: {overrides: [{link: [A, B], rate: 9Mbps}, {link: [B, A], rate: 20Mbps}]}":   "from: B, to: A",
		"events: [{at: 1s, link: [A, B], delay: 5ms}, {at: 1s, link: [B, A], delay: 8ms}]":  "from: B, to: A",
		"events: [{at: 1s, link: [A, B], delay: 5ms}, {at: 2s, link: [B, A], delay: 8ms}]":  "",
		"links: {overrides: [{link: [A, B], rate: 9Mbps}, {from: B, to: A, rate: 20Mbps}]}": "",
		"links: {overrides: [{from: A, to: B, rate: 500kbps}]}\nconsumers: {rate: 200}":     "", // Interests are small
		"links: {overrides: [{from: B, to: A, rate: 500kbps}]}\nconsumers: {rate: 200}":     "from B to A, which has 500kbps",
		"links: {overrides: [{link: [A, B], rate: 500kbps}]}\nconsumers: {rate: 200}":       "the rates in links.overrides",
	} {
		got := strings.Join(build(t, shortChain+yaml).Notices.Texts(notice.Warning), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: warned %q, want %q", yaml, got, want)
		}
	}
}

func TestImpossibleLinkSettingsAreRefused(t *testing.T) {
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	for yaml, want := range map[string]string{
		"links: {delay: 10ms 2ms}":                                 "links.jitter",
		"links: {jitter: 11ms}":                                    "links.jitter: the link from C to A would have a jitter of 11ms and a delay of only 10ms",
		"links: {delay: 2ms}":                                      "from A to B would have a jitter of 3ms",
		"links: {overrides: [{from: B, to: A, delay: 1ms}]}":       "links.overrides.0: the link from B to A",
		"events: [{at: 1s, link: [A, B], delay: 1ms}]":             "events.0: the link from A to B",
		"links: {overrides: [{from: B, delay: 5ms}]}":              "both from: A and to: B",
		"links: {overrides: [{link: [A, B], to: A, delay: 5ms}]}":  "either link",
		"links: {overrides: [{from: B, to: A}]}":                   "changes nothing",
		"links: {overrides: [{from: C, to: B, delay: 5ms}]}":       "no link joins",
		"links: {overrides: [{from: C, to: Z, delay: 5ms}]}":       "links.overrides.0.to",
		"events: [{at: 1s, to: B, delay: 5ms}]":                    "both from: A and to: B",
		"events: [{at: 1s, from: A, to: B, state: down}]":          "loss: 100%",
		"events: [{at: 1s, from: A, to: B, loss: 1%, restart: A}]": "either link or restart",
	} {
		path := filepath.Join(t.TempDir(), "x.yaml")
		if err := os.WriteFile(path, []byte(shortChain+yaml), 0o600); err != nil {
			t.Fatal(err)
		}
		e, err := experiment.Load(path, nil, registry)
		if err == nil {
			_, err = New(registry).Build(e.Cells[0].Config, 1)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", yaml, err, want)
		}
	}
}

func TestALossThatLinksCannotModelMustBeGiven(t *testing.T) {
	const (
		yaml = "topology: map.txt\n"
		file = "router\na\nb\nc\nlink\na b\nb c 1Mbps 1 1ms 5 ns3::BurstErrorModel,ErrorRate=0.01\n"
	)
	b, cfg := configure(t, yaml, "map.txt", file)
	if _, err := b.Build(cfg, 1); err == nil || !strings.Contains(err.Error(), "from b to c lose packets") {
		t.Errorf("got %v, want a refusal that names the link", err)
	}
	for given, want := range map[string]float64{"links: {loss: 0}": 0, "links: {overrides: [{link: [b, c], loss: 2%}]}": 0.02} {
		expect(t, given, build(t, yaml+given, "map.txt", file).Plan.Links[1].Shape.Loss, want)
	}
}
