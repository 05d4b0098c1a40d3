package formats

import (
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/topology/graph"
)

// writers give the edge a~b in each format with attributes. These are "key=value ..." for
// the graph, for a, for b and for the edge.
func writers() map[string]func(g, a, b, edge string) string {
	write := func(file, attribute string) func(g, a, b, edge string) string {
		return func(g, a, b, edge string) string {
			spell := func(pairs string) (text string) {
				for pair := range strings.FieldsSeq(pairs) {
					key, value, _ := strings.Cut(pair, "=")
					text += fmt.Sprintf(attribute, key, value)
				}
				return text
			}
			return fmt.Sprintf(file, spell(g), spell(a), spell(b), spell(edge))
		}
	}
	return map[string]func(g, a, b, edge string) string{
		"GraphML": write(`<graphml><graph>%s<node id="a">%s</node><node id="b">%s</node><edge source="a" target="b">%s</edge></graph></graphml>`,
			`<data key=%q>%s</data>`),
		"GML":  write(`graph [ %s node [ id "a" %s ] node [ id "b" %s ] edge [ source "a" target "b" %s ] ]`, `%s %q `),
		"JSON": write(`{"graph": {"x": 1%s}, "nodes": [{"id": "a"%s}, {"id": "b"%s}], "edges": [{"source": "a", "target": "b"%s}]}`, `, %q: %q`),
		"DOT":  write(`graph { graph [%s]; a [%s]; b [%s]; a -- b [%s] }`, `%s=%q `),
	}
}

func TestAttributesMeanTheSameInEveryFormat(t *testing.T) {
	for name, write := range writers() {
		t.Run(name, func(t *testing.T) {
			edge := func(pairs string) string { return write("", "", "", pairs) }
			// A degree of the equator is 111.195 km.
			located := func(pairs string) string { return write("", "latitude=0 longitude=0", "Latitude=0 Longitude=1", pairs) }
			checkDialects(t, []dialect{
				{edge("delay_ms=5 bw_Mbps=10 loss_pct=1 queue=7 cost=2 colour=red"), "a~b 10Mbps 5ms 0.01 7 2", ""},
				{write("delay_unit=us capacity_unit=Gbps", "", "", "delay=5 capacity=2"), "a~b 2Gbps 5µs", ""},
				{located(""), "a~b - 556µs", ""},
				{located("delay=1ms length_km=400"), "a~b - 1ms", ""},
				{located("delay_ms=NaN"), "a~b - 556µs", ""},
				{edge("length=400"), "a~b", `"length" is ignored`},
				{located("speed=fast"), "a~b - 556µs", `"speed" is ignored`},
				{located("LinkSpeed=10 LinkSpeedUnits=G LinkSpeedRaw=1e10"), "a~b 10Gbps 556µs", ""},
				{located("LinkSpeed=2.5 LinkSpeedUnits=G"), "a~b 2.5Gbps 556µs", ""},
				{edge("latency=15ms jitter=1ms packet_loss=0.1"), "a~b - 15ms±1ms 0.1", ""},
				{write("buffer_unit=packets", "", "", "delay=1ms buffer=9"), "a~b - 1ms - 9", ""},
				{write("buffer_unit=bytes", "", "", "delay=1ms buffer=9"), "a~b - 1ms", `"buffer" is ignored`},
				{located("bw_used=0.5"), "a~b - 556µs", `"bw_used" is ignored`},
				{located("cost=2 metric=2"), "a~b - 556µs - - 2", ""},
				{write("", "cache_size=5", "", "delay=1ms"), "a~b - 1ms", `"cache_size" is ignored; set cache sizes`},
				{write("", "role=receiver", "", "delay=1ms"), "a~b - 1ms", "topology.consumers"},
				{write("", "delay=1ms", "", "delay=1ms"), "a~b - 1ms", `node attribute "delay" is ignored`},
			})
			checkRefusals(t, []refusal{
				{edge("delay=5.0"), "delay is 5.0, with no unit; rename it delay_ms"},
				{edge("speed=10"), "speed is 10, with no unit"},
				{edge("cost=1 metric=2"), `"cost" and "metric" both give the link's metric`},
				{located("delay_max=9ms"), `"delay_max" may be the link's delay`},
				{edge("bandwidth=100"), "bandwidth is 100, with no unit"},
				{edge("delay_ms=soon"), `"soon" is not a time`},
				{write("", "latitude=91 longitude=0", "", ""), "not a latitude and a longitude"},
			})
			short := write("", "lat=0 lon=0", "lat=0 lon=1", "")
			checkDialects(t, []dialect{
				{short, "a~b - 556µs", ""},
				{located("length_km=400 length=9"), "a~b - 2ms", ""},
				{write("", "lat=0 lon=0", "lat=500 lon=1", ""), "a~b", "not degrees"},
			})
			checkRefusals(t, []refusal{{edge("length_km=-1"), "is not a length in km"}})
		})
	}
}

func TestOneNameInTwoUnicodeForms(t *testing.T) {
	spell := strings.NewReplacer("ONE", "Caf\u00e9", "TWO", "Cafe\u0301").Replace
	for _, text := range []string{
		"from,to\nONE,a\nTWO,b\n",
		"ONE a,+x 1\nTWO b 1\n",
		"router\nONE\na\nb\nlink\nONE a\nTWO b\n",
		"[nodes]\nONE: _\na: _\nb: _\n[links]\nONE:a\nTWO:b\n",
		`graph { "ONE" -- a; "TWO" -- b }`,
		`graph [ node [ id "ONE" ] node [ id "a" ] node [ id "b" ] edge [ source "ONE" target "a" ] edge [ source "TWO" target "b" ] ]`,
		`{"nodes": [{"id": "ONE"}, {"id": "a"}, {"id": "b"}], "links": [{"source": "ONE", "target": "a"}, {"source": "TWO", "target": "b"}]}`,
		`<graphml><node id="ONE"/><node id="a"/><node id="b"/><edge source="ONE" target="a"/><edge source="TWO" target="b"/></graphml>`,
	} {
		if g, err := read(t, "map", spell(text)); err != nil || len(g.Nodes) != 3 || g.Declared != 3 {
			t.Errorf("%q: got %+v, %v", text, g, err)
		}
	}
}

func TestDocumentsAsToolsWriteThem(t *testing.T) {
	const pair = "node [ id 0 ] node [ id 1 ] "
	checkDialects(t, []dialect{
		// igraph, yEd, TopoHub with points of a plane, and the standard's Latin-1.
		{"Creator \"igraph\"\nVersion 1\ngraph\n[\n node\n [ id 0 name \"a\" ] node [ id 1 name \"b\" ] edge [ source 0 target 1 delayms 2 ] ]", "a~b - 2ms", ""},
		{"graph\n[\n\tnode [ id 0 label \"a\n b\" LabelGraphics [ text \"x\" ] ] node [ id 1 label \"\" ] edge [ source 0 target 1 ] ]", "a b~1", "default delay"},
		{"graph [ stats [ avg_link_len 1 ] node [ id 0 lon 0 lat 0 ] node [ id 1 lon 0 lat 200 ] edge [ source 0 target 1 dist 200 ] ]", "0~1 - 1ms", ""},
		{"graph [ node [ id 0 label \"Z\xfcrich &amp; R&D\" ] node [ id 1 label \"Nan\" ] edge [ source 0 target 1 ] ]", "Zürich & R&D~Nan", "default delay"},
		{"graph [ " + pair + "edge [ source 0 target 1 dist 200 ] ]", "0~1 - 1ms", "dist is read as a length in km"},
		{"graph [ " + pair + "node [ id 2 ] edge [ source 0 target 1 bw_mbps 1 ] edge [ source 1 target 2 ] ]", "0~1 1Mbps; 1~2", "1 of 2 links have no rate"},
		// networkx's tuples, networkx 1 and D3.
		{`{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0,0], "target": [0,1], "delay": null}]}`, "0,0~0,1", "default delay"},
		{`{"graph": [], "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}`, "b~a", "default delay"},
		{`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}`, "a~b", "default delay"},
		{`{"nodes": [{"id": 1, "pos": [0, 0]}, {"id": 0}], "links": [{"source": 0, "target": 1}]}`, "0~1", `"pos" is ignored`},
		{`{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0.0, "target": 1.0}]}`, "0~1", "default delay"},
		{"graph { a\u00a0--\u00a0b }", "a~b", "default delay"},
		{"digraph{a->b[weight=2];a[label=<<b>x}</b>>]}", "a~b - - - - 2", "weight is read as the routing metric"},
		{"NODES (\n a ( 0 0 )\n b ( 1.00 0 )\n)\nLINKS (\n L ( a b )\n)\n", "a~b - 556µs", "all are whole numbers"},
		{"<?xml version='1.0'?>" + strings.Repeat("\n<!-- licence -->", 30) + "<graphml><node id='a'/><node id='b'/>" +
			"<edge source='a' target='b'><data key='dist'>5</data></edge></graphml>", "a~b", `"dist" is ignored`},
	})
}

func TestBadDocuments(t *testing.T) {
	checkRefusals(t, []refusal{
		{"graph [\nnode [ id 0 ]\nedge [ source 0 target 1 ] ]", `map:3: an edge names node "1"`},
		{"graph [\nnode [ id 0 ]\nnode [ id 0 ] ]", `map:3: the node id "0" is missing or used twice`},
		{"graph [\nnode [ id 0 ]\nedge [ source 0 ] ]", "map:3: an edge lacks its source or its target"},
		{"graph [\nnode [ id 0 ]", "map:2: the [ on line 1 is never closed"},
		{"graph [\nnode [ id ] ]", `map:2: the key "id" has no value`},
		{"graph [ node [ label \"a ] ]", "a quote is never closed"},
		{"graph [ ]\n]", `map:2: "]" stands where GML has a key`},
		{"graph [ ]\ngraph [ ]", "map:2: this is a second graph"},
		{"graph [ " + strings.Repeat("a [ ", 100_000), "map:1: this is nested more than 32 deep"},
		{"graph [ " + strings.Repeat("node [ ] ", graph.MaxNodes+1), "nodes, which is the limit"},
		{"graph [ edge [ " + strings.Repeat("delay 1 ", 100), "attributes, which is the limit"},

		{`{"nodes": []}`, "map: is JSON, but not in a format that ndnlab reads: it has no list of links"},
		{`[{"source": 1}]`, "map:1: an edge lacks its source or its target"},
		{"// mine\n{\n\"a\": 1,\n\"b\": 2,\n\"c\": 3\n}", "map:1: this is not valid JSON"},
		{`{"nodes": [{"lat": NaN}]}`, "write null in the place of NaN"},
		{`{"nodes": ["a"]}`, "are not lists of objects"},
		{"{\"nodes\": [\n{\"id\": 1},\n]}", "map:3: this is not valid JSON"},
		{"{\"nodes\": [{\"id\": 1}],\n\"links\": [\n{\"source\": 1, \"target\": 0}]}", `map:3: an edge names node "0"`},
		{"{\"nodes\": [{\"id\": \"Z\xfcrich\"}]}", "save it as UTF-8"},
		{"{\"a\":\n" + strings.Repeat("[", 100_000), "map:2: this is nested more than 32 deep"},

		{"graph {\na -- \n}", "map:3: this is not valid DOT"},
		{"graph {\na -> b }", "map:2: this is not valid DOT: a graph has --"},
		{"graph { a -- b }\ngraph { c }", "map:2: this is a second graph"},
		{"graph { a -- b [delay=5] }", `the edge from "a" to "b": delay is 5, with no unit`},
		{"graph " + strings.Repeat("{ /* } */ ", 100_000), "map:1: this is nested more than 32 deep"},
		{"graph { {" + strings.Repeat("a ", 600) + "} -- {" + strings.Repeat("b ", 600) + "} }", "links, which is the limit"},
		{"graph {" + strings.Repeat("\n", maxDOTBytes), "limit of 2 MiB for DOT"},

		{"?SNDlib native format; type: model; version: 1.0\n", "a model or a solution"},
		{"NODES (\n a\n b\n)\nLINKS (\n L ( a b )\n", "the section LINKS is never closed"},
		{"NODES (\n a ( 1 )\n)\n", "map:2: a node of SNDlib is"},
	})
}
