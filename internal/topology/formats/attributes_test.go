package formats

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"ndnlab/internal/topology/graph"
)

func TestHeadingsAsPeopleWriteThem(t *testing.T) {
	row := func(headings, values string) string { return "from,to," + headings + "\na,b," + values + "\n" }
	checkDialects(t, []dialect{
		{row("packetLoss,DataRate,link_delay", "0.1,5Mbps,2ms"), "a~b 5Mbps 2ms 0.1", ""},
		{row("Packet loss (%),Speed [Mbit/s],One-way delay in ms", "2,10,3"), "a~b 10Mbps 3ms 0.02", ""},
		{row("loss_probability,bandwidthMbps,delayMs,jitter_us", "0.5,7,4,250"), "a~b 7Mbps 4ms±250µs 0.5", ""},
		{row("max_queue_size,igp_metric", "9,4"), "a~b - - - 9 4", ""},
		{row("rtt_ms", "30"), "a~b - 15ms", ""},
		{row("rtt_ms,delay_ms", "30,12"), "a~b - 12ms", ""},
		{row("length_km", "400"), "a~b - 2ms", ""},
		{row("delay_stddev,delay", "2ms,10ms"), "a~b - 10ms", `"delay_stddev" is ignored`},
		{row("loss_db,bw_used", "3,4"), "a~b", `"loss_db" is ignored`},
	})
	checkRefusals(t, []refusal{
		{row("delay_min,delay_max", "1,2"), `map:2: "delay_min" may be the link's delay`},
		{row("delays", "1"), `"delays" may be the link's delay`},
		{row("bw_up,bw_down", "1Mbps,8Mbps"), `"bw_up" may be the link's rate`},
		{row("bit_error_rate", "1e-6"), "may be the link's loss"},
		{row("loss,packet_loss", "0,0.1"), "mean the same"},
		{"[nodes]\na: _\nb: _\n[links]\na:b bandwidth=10\n", `map:5: "bandwidth" is not Mini-NDN's name`},
	})
}

func TestALinkWithoutADelayIsPointedOut(t *testing.T) {
	const want, warning = "a~b; b~c - 5ms", "1 of 2 links have no delay, and take the default"
	checkDialects(t, []dialect{
		{"from,to,delay_ms\na,b,\nb,c,5\n", want, warning},
		{"from,to,delay_ms\na,b,NA\nb,c,5\n", want, warning},
		{`[{"from": "a", "to": "b", "delay_ms": null}, {"from": "b", "to": "c", "delay_ms": 5}]`, want, warning},
		{"[nodes]\na\nb\nc\n[links]\na:b\nb:c delay=5ms\n", want, warning},
		{"from,to,delay_ms\na,b,\n", "a~b", "1 of 1 links have no delay"},
	})
}

func TestADelayWithItsJitterIsRefused(t *testing.T) {
	const conf = "[nodes]\nA: _\nB: _\n[links]\n"
	var refusals []refusal
	for _, text := range []string{
		"from,to,delay\nA,B,10ms 2ms\n", "from,to,delay\nA,B,10 ms ± 2 ms\n", "from to delay\nA B 10ms 2ms\n",
		"A,B,10ms 2ms\nB,C,10ms 2ms\n", "A B 10ms 2ms\n", conf + "A:B delay=10ms 2ms\n", conf + "A:B delay='10ms 2ms'\n",
		"router\nA\nB\nlink\nA B 1Mbps 1 10ms 2ms\n", `graph { A -- B [delay="10ms 2ms"] }`,
		`[{"source": "A", "target": "B", "latency": "10ms 2ms"}]`,
	} {
		refusals = append(refusals, refusal{text, "links.jitter"})
	}
	checkRefusals(t, refusals)
}

func TestEachDirectionKeepsItsSettings(t *testing.T) {
	const (
		both = "a~b - 3ms / - 4ms"
		gml  = `node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" delay_ms 3 ] edge [ source "b" target "a" delay_ms 4 ] ]`
	)
	checkDialects(t, []dialect{
		{"from,to,delay_ms\na,b,3\nb,a,4\n", both, ""},
		{"from,to,delay_ms\na,b,3\nb,a,4\nb,a,5\na,b,6\n", both, ""},
		{"from,to,delay_ms\na,b,3\nb,a,3\n", "a~b - 3ms", ""},
		{"graph [ directed 1 " + gml, both, ""},
		{"graph [ " + gml, "a~b - 3ms", ""}, // parallel links
		{"digraph { a -> b [delay_ms=3]; b -> a [delay_ms=4] }", both, ""},
		{`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "delay_ms": 3},
			{"source": "b", "target": "a", "delay_ms": 4}], "directed": true}`, both, ""},
		{`<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"><data key="delay">3ms</data></edge>
			<edge source="b" target="a"><data key="delay">4ms</data></edge></graph></graphml>`, both, ""},
		{"Nodes: (2)\n0 1 1\n1 2 2\nEdges: (2):\n0 0 1 1 3 10 1 1 E_RT D\n1 1 0 1 3 2 1 1 E_RT D\n", "0~1 10Mbps 3ms / 2Mbps 3ms", ""},
	})
	checkRefusals(t, []refusal{{"from,to,metric\na,b,3\nb,a,4\n", `map:3: the link between "b" and "a" has the metrics 3 and 4`}})

	g, err := read(t, "latencies.intra", "a b 3\nb a 4\n", "weights.intra", "a b 2\nb a 2\n")
	if err != nil || show(g) != "a~b - 3ms - - 2 / - 4ms - - 2" {
		t.Errorf("got %+v, %v", g, err)
	}
	if _, err := read(t, "latencies.intra", "a b 3\n", "weights.intra", "a b 2\nb a 5\n"); !strings.Contains(fmt.Sprint(err), "weights.intra:2: the link") {
		t.Errorf("two weights gave %v", err)
	}
}

func TestAThirdColumnIsNotGuessed(t *testing.T) {
	const text = "a b 2.5\nb a 2.5\nb c 4\n"
	for name, want := range map[string]string{
		"lone_weights.txt": "a~b - - - - 2.5; b~c - - - - 4", "net.weighted.edgelist": "a~b - - - - 2.5; b~c - - - - 4",
		"delays.txt": "a~b - 2.5ms; b~c - 4ms",
	} {
		if g, err := read(t, name, text); err != nil || show(g) != want {
			t.Errorf("%s: got %+v, %v", name, g, err)
		}
	}
	checkRefusals(t, []refusal{{text, "map: has three columns, and does not say what the third is"}})
}

func TestALineOfCountsIsNoLink(t *testing.T) {
	const links = "1 2\n2 3\n3 4\n4 1\n1 3\n"
	const want = "may be a link, or the numbers of nodes and links"
	checkRefusals(t, []refusal{
		{"4 5\n" + links, `map:1: "4 5" ` + want},
		{"# mine\n5 4\n" + links, `map:2: "5 4" ` + want},
		{"6 5\n" + links, want}, // two nodes have no link
		{"4 9\n" + links, want}, // cut short
		{"3,2\n0,1\n1,0\n1,2\n2,1\n", `put the header "from,to" above it`},
	})
	checkDialects(t, []dialect{
		{"from to\n4 5\n" + links, "4~5; 1~2; 2~3; 3~4; 4~1; 1~3", ""},
		{links, "1~2; 2~3; 3~4; 4~1; 1~3", ""},
	})
}

func TestNoLineOfAnotherFormatIsBlamed(t *testing.T) {
	connections := strings.Repeat("node[0].face++ <--> { delay = 2ms; } <--> node[1].face++;\n", 9)
	for text, want := range map[string]string{
		"package networks;\nnetwork ring {\nconnections:\n" + connections + "}\n":                     "OMNeT++",
		"NODES 2\nlabel x y\na 0 0\nb 1 1\n\nEDGES 1\nlabel src dest weight bw delay\ne 0 1 1 10 5\n": "REPETITA",
		"# km\n3\n3\n1 2 400\n2 3 900\n1 3 1200\n":                                                    "starts with counts",
		"3\n1 2\n2 3\n":                      "starts with counts",
		"1 Ash\n2 Elm\n3 Oak\n#\n1 2\n2 3\n": "Trivial Graph Format",
		"network:\n  graph:\n    inline: |\n      graph [\n      ]\nhosts:\n": "Shadow",
		"services:\n  a:\n    image: x\n    cpus: 1\n    user: me\n":          "unknown topology format",
		"sites\na b\nb c\nc d\nend\n":                                         "unknown topology format",
		`{"elements": {"nodes": []}, "links": [["a", "b"]]}`:                  "not in a format that ndnlab reads",
	} {
		_, err := read(t, "map", text)
		if got := fmt.Sprint(err); !strings.Contains(got, want) || !regexp.MustCompile(`map: .*(convert|save)`).MatchString(got) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	checkRefusals(t, []refusal{{"a b\nb c\nc\nc d\n", "map:3: this row lacks an end"}})
}

func TestLabelsMayBeOtherNodesIDs(t *testing.T) {
	const edges = "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
	checkDialects(t, []dialect{
		{`graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ] ` + edges, "1~2; 2~3", "default delay"},
		{`graph [ node [ id 0 label "1" ] node [ id 1 ] node [ id 2 label "0" ] ` + edges, "1-0~1; 1~0", "default delay"},
	})
}

func TestWhatFilesSayOfNodes(t *testing.T) {
	g, err := read(t, "map", `graph { a [role=Consumer]; c [role=producer]; a -- b -- c }`)
	if err != nil || g.Nodes[0].Role != graph.Consumer || g.Nodes[1].Role != graph.Producer || g.Nodes[2].Role != graph.Router {
		t.Errorf("roles: got %+v, %v", g, err)
	}
	g, err = read(t, "map", sample(t, "shadow.gml"))
	if err != nil || len(g.Notices) > 0 || value(g.Nodes[0].Access.Rate) != "18Mbps" || value(g.Nodes[0].Access.Back.Rate) != "140Mbps" {
		t.Errorf("hosts' rates: got %+v, %v", g, err)
	}
}
