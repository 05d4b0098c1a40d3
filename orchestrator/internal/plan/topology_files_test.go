package plan

import (
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
)

// sent describes what a node sends to a neighbour through.
func sent(p *pb.Plan, from, to string) string {
	for _, direction := range node(p, from).Faces {
		if p.Nodes[p.Receiver(direction)].Name == to {
			s := p.Links[direction/2].Shapes()[direction%2]
			return fmt.Sprintf("%d Mbps, %d ms, jitter %d ms, loss %v", s.RateBps/1e6, s.DelayNs/1e6, s.JitterNs/1e6, s.Loss)
		}
	}
	return "no link"
}

func TestAllThatShadowsGraphStatesIsPlanned(t *testing.T) {
	run := build(t, "topology: net\nconsumers: {at: west}\nproducers: {at: east}", "net", `graph [ directed 1
		node [ id 0 label "west" host_bandwidth_up "18 Mbit" host_bandwidth_down "140 Mbit" ] node [ id 1 label "east" ]
		edge [ source 0 target 1 latency "15 ms" jitter "2 ms" packet_loss 0.1 ]
		edge [ source 1 target 0 latency "25 ms" packet_loss 0.0 ] ]`)
	for way, want := range map[[2]string]string{
		{"west", "east"}:     "50 Mbps, 15 ms, jitter 2 ms, loss 0.1",
		{"east", "west"}:     "50 Mbps, 25 ms, jitter 0 ms, loss 0",
		{"H1", "west"}:       "18 Mbps, 10 ms, jitter 0 ms, loss 0",
		{"west", "H1"}:       "140 Mbps, 10 ms, jitter 0 ms, loss 0",
		{"producer", "east"}: "50 Mbps, 10 ms, jitter 0 ms, loss 0",
	} {
		expect(t, fmt.Sprint(way), sent(run.Plan, way[0], way[1]), want)
	}
	expect(t, "warnings", strings.Join(run.Notices.Texts(notice.Warning), "\n"), "")
}

func TestASwitchCachesOnlyIfAnOverrideSaysSo(t *testing.T) {
	const conf = "[nodes]\na: _\nb: _\n[switches]\ns: _\n[links]\na:s\ns:b\n"
	for overrides, want := range map[string]uint32{"": 0, "{at: switches, size: 7}": 7} {
		p := build(t, "topology: net\ncache: {size: 30, overrides: ["+overrides+"]}", "net", conf).Plan
		expect(t, "the switch", node(p, "s").Cache.Size, want)
		expect(t, "a node", node(p, "a").Cache.Size, 30)
	}
}
