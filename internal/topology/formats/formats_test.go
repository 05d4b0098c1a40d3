package formats

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"ndnlab/internal/notice"
	"ndnlab/internal/topology/graph"
)

// show gives the links as "a~b rate delay±jitter loss queue metric", with - for what is open.
// A direction back that differs follows a slash.
func show(g *graph.Graph) string {
	direction := func(a graph.Attributes) string {
		delay := strings.TrimSuffix(value(a.Delay)+"±"+value(a.Jitter), "±-")
		return strings.TrimRight(fmt.Sprintf(" %s %s %s %s %s", value(a.Rate), delay, value(a.Loss), value(a.Queue), value(a.Metric)), " -")
	}
	var links []string
	for _, l := range g.Links {
		text := g.Nodes[l.A].Name + "~" + g.Nodes[l.B].Name + direction(l.Attributes)
		if l.Back != nil {
			text += " /" + direction(*l.Back)
		}
		links = append(links, text)
	}
	return strings.Join(links, "; ")
}

func value[T any](v *T) string {
	if v == nil {
		return "-"
	}
	return fmt.Sprint(*v)
}

func sample(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// read saves files, given as name and text in turn, and reads the first.
func read(t *testing.T, files ...string) (*graph.Graph, error) {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Read(filepath.Join(dir, files[0]), noYAML)
}

func TestFormatsHoweverSaved(t *testing.T) {
	for name, want := range map[string]string{
		"annotated.txt":   "bb-1~bb-2 1Gbps 5ms 0.01 20 2.5; bb-2~gw-3 2.5Mbps 750µs - 7 1; gw-3~leaf-4",
		"map.cch":         "1~2; 2~3",
		"latencies.intra": "Oslo,+Norway1~Bergen,+Norway2 - 4ms - - 2.5; Bergen,+Norway2~Bodo,+Norway3 - 7.5ms - - 10",
		"mini.conf":       "a~b 2.5Mbps 10ms 0.01; b~c - 2ms - 30",
		"edges.csv":       "Zürich~Genève 10Mbps 2.5ms 0.01 - 3; Genève~Lyon, Nord 1Gbps 12ms - - 1",
		// From the equator to the pole is 10,007.5 km.
		"zoo.graphml":   "Équateur~Pole-1 2.5Gbps 50.038ms; Pole-1~Pole-2",
		"zoo.gml":       "Équateur~Pole-1 2.5Gbps 50.038ms; Pole-1~Pole-2 1Gbps 4ms - - 3",
		"sndlib.txt":    "Equator~Pole - 50.038ms",
		"nodelink.json": "Tromsø~Bodø 100Mbps 1ms; Bodø~c 10Mbps 3ms 0.01",
		"waxman.brite":  "0~1 10Mbps 1.67ms; 1~2 2.5Mbps 1ms",
		"drawn.dot":     "a~b c 10Mbps 2ms; b c~d 10Mbps 2ms; b c~e 10Mbps 2ms; e~Genève - 5ms; d~Genève - 2ms",
		"inet.txt":      "0~1 - - - - 50; 1~2 - - - - 30",
		"links.json":    "ASH~ELM - - - - 12; ELM~OAK - - - - 7",
		"shadow.gml":    "west~east - 15ms±2ms 0.1",
		"as-rel.txt":    "64500~64501; 64501~64502",
	} {
		text := sample(t, name)
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for how, saved := range map[string]string{
			"as it is": text, "with a mark": "\ufeff" + text, "in UTF-16": wide, "with CRLF": strings.ReplaceAll(text, "\n", "\r\n"),
			"spaced out": strings.ReplaceAll(text, "\n", " \n\n  "), "without a last line end": strings.TrimSpace(text),
		} {
			// One name for all shows that the content decides.
			g, err := read(t, "latencies.intra", saved, "weights.intra", sample(t, "weights.intra"))
			if err != nil {
				t.Errorf("%s %s: %v", name, how, err)
			} else if got := show(g); got != want {
				t.Errorf("%s %s:\n got %s\nwant %s", name, how, got, want)
			}
		}
	}
}

// dialect is a file, its links, and a part of its warnings. An empty part wants no warning at all.
type dialect struct{ text, want, warning string }

func checkDialects(t *testing.T, dialects []dialect) {
	t.Helper()
	for _, c := range dialects {
		g, err := read(t, "map", c.text)
		if err != nil {
			t.Errorf("%.200q: %v", c.text, err)
			continue
		}
		warnings := strings.Join(g.Notices.Texts(notice.Warning), "\n")
		if show(g) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%.200q: got %s with the warnings %q", c.text, show(g), warnings)
		}
	}
}

func TestDialects(t *testing.T) {
	checkDialects(t, []dialect{
		{"sep=;\nMy map;;\nSource;Target;Delay (ms);\n;;\na;b;2,5;\n", "a~b - 2.5ms", "above the header"},
		{"\tTO\tFROM\tbw_Mbps\tcolour\n0\tb\ta\t5\tred\n", "a~b 5Mbps", `"colour" is ignored`},
		{"from,to,delay_ms\n1.500,b,2.500\n", "1.500~b - 2.5ms", ""},
		{"a,b\nb,c\n", "a~b; b~c", ""},
		{"a,\tb\nb,\tc\n", "a~b; b~c", ""},
		{"a\t,b\nb\t,c\n", "a~b; b~c", ""},
		{"a b # one\nb c # two\n", "a~b; b~c", ""},
		{"1 2\n2 3\n", "1~2; 2~3", ""},
		{"ROUTER\na\nb\nLINK\na b 1Mbps # slow\n", "a~b 1Mbps", ""},
		{"router\na\nb\nlink\na b 1Mbps 1 1ms ns3::RedQueue,MeanPktSize=100\n", "a~b 1Mbps 1ms - - 1", "RedQueue"},
		{"router\na\nb\nlink\na b 1Mbps 1 1ms 5 ns3::RateErrorModel,ErrorRate=0\n", "a~b 1Mbps 1ms - 5 1", ""},
		{"router\na\nb\nlink\na b 1Mbps 1 1ms 5 ns3::RateErrorModel,ErrorRate=0.001\n", "a~b 1Mbps 1ms - 5 1", "must give its link's loss"},
		{"; note\n[Links]\na : s Delay=1ms jitter=1ms\n[nodes]\na: _\n[switches]\ns: _\n", "a~s - 1ms±1ms", ""},
		{"<?xml version='1.0' encoding='ISO-8859-1'?><graphml><node id='\xe9'/><node id='b'/>" +
			"<edge source='\xe9' target='b'/></graphml>", "é~b", "1 of 1 links"},
		{strings.Repeat("A title\n", 30) + "link\nrouter\na\nb\nlink\na b\n", "a~b", ""},
		{strings.Repeat("-9 =192.0.2.1 r1\n", 5000) + "1 @x (1) -> <2> =a r0\n2 @x (1) -> <1> =b r0\n", "1~2", ""},
		{"[nodes]\nAnn\nbo _ radius=1\n[links]\nann:BO delay=5msec\n", "Ann~bo - 5ms", ""},
		{"[nodes]\na: _\nb: _\n[links]\na:b delay=500\n", "a~b - 500µs", "read as microseconds"},
		{"[nodes]\na: _\nb: _\n[links]\na:b delay=0\n", "a~b - 0s", ""},
		{"[nodes]\na: _ cache=0\nb: _\n[links]\na:b\n", "a~b", `"cache" is ignored; set cache sizes`},
		{"[nodes]\na: cpu=0.1\nb: _\n[links]\na:b\n", "a~b", `"cpu" is ignored`},
		{"Topology: ( 2 Nodes, 1 Edges )\nModel ( 2 ): 2 1000\x00\n\nNodes: (2)\n0 1.00 1.00\n1 2.00 2.00\n\nEdges: (1):\n0 0 1 1.41 2.34 10.00\n",
			"0~1 10Mbps 2.34ms", ""},
		{"Nodes: (2)\n0 1 1\n1 2 2\nEdges: (1):\n0 0 1 1.4 -1.00 10\n", "0~1 10Mbps", "default delay"},
		{"Nodes: (2)\n0 1 1\n1 2 2\nEdges: (1):\n0 0 1 1.4 1 2.1E-4\n", "0~1 1kbps 1ms", "raised"},
		{"from|to|metric\n1|2|0\n", "1~2 - - - - 0", ""},
	})
}

func TestBadFilesNameTheLine(t *testing.T) {
	const annotated, conf = "router\na\nb\nlink\n", "[nodes]\na: _\nb: _\n[links]\n"
	checkRefusals(t, []refusal{
		{"", "map: is empty"},
		{"hello world\n", "map: unknown topology format"},
		{"<html><body>404: no zoo.graphml</body></html>", "map: is a web page"},
		{"a, b, 5\nb, c, 5\n", "CSV file with the columns from and to"},
		{annotated, "has no links"},
		{annotated + "a c\n", `map:5: a link names node "c", which is not declared`},
		{annotated + "a\n", "map:5: a link is"},
		{annotated + "a b 10\n", `map:5: rate: "10" is not`},
		{annotated + "a b 1Mbps NaN\n", "map:5: metric:"},
		{annotated + "a b 1Mbps -1\n", "map:5: the metric -1 is out of range"},
		{annotated + "a b 1Mbps 1 2h\n", "map:5: the delay 2h0m0s is out of range"},
		{annotated + "a b 1Mbps 1 1ms 0\n", "map:5: the queue of 0 packets"},
		{"router\na\na\n", `map:3: node "a" is declared twice`},
		{"router\nnetwork\n", "map:2: the node name"},
		{"router\nZ\xfcrich\n", "save the file as UTF-8"},
		{"router\na\nb\nc a 1Mbps\n", "map:4: \"1Mbps\" is not a coordinate"},
		{"1 @x (1) -> <2> =a r0\n2 @x (1) -> <1 =b r0\n", `map:2: "<1" is not a neighbour`},
		{"1 @x (1) -> <2> =a r0\n2 @x (2) -> <1>", "map:2: this line ends before"},
		{"a,+x b 1\nb c 1\nc d fast\n", "map:3: delay:"},
		{conf + "a:x delay=1ms\n", `map:5: a link names node "x"`},
		{conf + "a:b delay=soon\n", `map:5: delay: "soon" is not a time with its unit`},
		{"[nodes]\nNew York: _\n", "map:2: a node is"},
		{"[stations]\na: range=5\n[links]\na:b\n", "map: is a wireless network"},
		{"a\nb\nlink\na b\n", `no line "router"`},
		{"-1 =192.0.2.1 r1\n", "read as Rocketfuel cch, the topology has no nodes"},
		{"Nodes: (2)\n0 1 1\n1 2 2\nEdges: (2):\n0 0 1 1 1 1\n", "map: lacks 1 of the edges"},
		{"Nodes: (2)\n0 1 1\n1 2 2\nEdges: (1):\n0 0 1 1\n", "map:5: an edge of BRITE is"},
		{"Topology: (\x00)", "map:1: holds binary data"},
		{"2 2\n0 1 1\n1 2 2\n0 1 5\n", "map: announces 2 nodes and 2 links"},
		{"1|2|-1\n2|3\n", "map:2: a link between two ASes"},
		{"*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "map: is a Pajek network"},
		{"a b {'weight': 1, 'x': 2}\nb c {'weight': 1, 'x': 2}\n", "networkx's read_edgelist"},
		{"<?xml version='1.0'?>\n<gexf/>", "map: is GEXF"},
		{conf + "a:b loss=101\n", "map:5: loss:"},
		{"from,to,delay\na,b,10\n", "map:2: delay is 10, with no unit"},
		{"from;to;delay_ms\na;b;2,500\n", "decimals or thousands"},
		{"from;to;delay_ms\na;b;2.500\n", "decimals or thousands"},
		{"from,to\n" + strings.Repeat("a,b\n", graph.MaxLinks+1), "links, which is the limit"},
		{"<graphml>\n<node " + strings.Repeat("a='' ", maxTag), "map:2: this element is longer"},
		{"from,to\na,b\nc\n", "map:3: this row lacks an end"},
		{"from,to\na,b,c\n", "map:2: this row has 3 cells"},
		{"from,to,delay,latency\n", "map:1: the columns"},
		{"from,to\n\"a,b\n", "map:2: a quote is out of place"},
		{"<graphml>\n<node id='a'/>\n<edge source='a' target='b'/></graphml>", `map:3: an edge names node "b"`},
		{"<graphml>\n<node id='a'>\n", "map:3: this is not well-formed XML"},
		{"<graphml>\n<node/></graphml>", "map:2: the node id"},
		{"<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>", "map:1: XML entities"},
		{"<graphml>" + strings.Repeat("<a>", 100_000), "nested more than"},
		{annotated + strings.Repeat("a ", maxLine), "map:5: this line is longer"},
		{strings.Repeat("#\n", maxBytes/2+1), "larger than the limit"},
	})
}

// refusal is a file and a part of its error.
type refusal struct{ text, want string }

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, c := range refusals {
		if _, err := read(t, "map", c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestWeightsMustFitTheLatencies(t *testing.T) {
	for weights, want := range map[string]string{
		"a b 1\n":         "weights for 1 of the 2 links",
		"a b 1\na c 1\n":  "weights.intra:2: the latencies have no link",
		"a b 1\nb c -1\n": "weights.intra:2: the metric",
	} {
		_, err := read(t, "latencies.intra", "a b 1\nb c 1\n", "weights.intra", weights)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", weights, err, want)
		}
	}
	if _, err := Read("testdata/weights.intra", noYAML); err == nil || !strings.Contains(err.Error(), "not delays") {
		t.Errorf("weights were read as delays: %v", err)
	}
}
