package formats

import (
	"regexp"
	"strings"

	"ndnlab/internal/topology/graph"
)

const listAsCSV = "list its links in a CSV file with the columns from and to"

// foreign is a format that ndnlab recognises but does not read. Without it, a format that is
// hard to recognise, such as an edge list, could misread the file or give a misleading error.
type foreign struct{ sign, name, remedy string }

func findForeign(s *source) (foreign, bool) {
	convert := func(reader string) string {
		return "convert it with " + reader + " and write_graphml"
	}
	const toCSV = "to convert it, " + listAsCSV
	head := strings.Join(s.sample, "\n")
	for _, f := range []foreign{
		{`(?s)\A\s*<.*<gexf`, "GEXF", convert("networkx's read_gexf")},
		{`(?s)\A\s*<.*sndlib\.zib\.de`, "SNDlib's XML", "use the same network in SNDlib's native format"},
		{`\A\s*<\?xml`, "XML, but not GraphML", "export it as GraphML, or " + listAsCSV},
		{`(?i)\A\s*<(!doctype html|html)`, "a web page", "download the raw file"},
		{`\Aversion https://git-lfs`, "a Git LFS pointer", "fetch the file itself with git lfs pull"},
		{`(?im)^\s*\*vertices\s+\d`, "a Pajek network", convert("networkx's read_pajek")},
		{`(?i)\A\s*dl[\s,]+n\s*=`, "UCINET's DL", convert("igraph's Read_DL")},
		{`\A%%MatrixMarket`, "a Matrix Market file", toCSV},
		{`(?m)^p (edge|sp|max|col) \d+ \d+`, "a DIMACS graph", toCSV},
		{`\AGRAPH \(#nodes`, "GT-ITM's output", toCSV},
		{`(?m)\$ns_? (duplex-link|node)|new Simulator`, "a script for ns-2", toCSV},
		{`(?m)^from mininet\b`, "a script for Mininet", toCSV},
		{`(?m)^\s*(package [\w.]+;|network \w+(\s+extends [\w.]+)?\s*\{)|\+\+ *<-->`, "a network of OMNeT++ (NED)", toCSV},
		{`\A\s*NODES \d+\s+label\b`, "a graph of REPETITA", toCSV + ", rate_kbps, delay_us and metric"},
		{`(?m)^network:\s+graph:`, "a configuration of Shadow", "save its graph as a GML file"},
		{`\A\s*LEDA\.GRAPH`, "a LEDA graph", convert("networkx's read_leda")},
		{`(?i)\A\s*(nodedef>|\*node data|\(tlp )`, "a graph of GUESS, NetDraw or Tulip", "convert it to GraphML with Gephi"},
		{`(?m)^(using namespace \w+;|int main ?\(|import networkx)`, "a program", toCSV},
		{`\A\s*\d+\s*\n\s*\d+\s`, "a list or a matrix that starts with counts", toCSV + ", and no counts"},
		{`\A\S+ \S+ \{['}]`, "an edge list with Python dictionaries", convert("networkx's read_edgelist")},
	} {
		if regexp.MustCompile(f.sign).MatchString(head) {
			return f, true
		}
	}
	// Its two parts would pass for one list of pairs, but for a line that looks like a comment.
	if regexp.MustCompile(`\A(\d+[ \t]+[^\d\s].*\n)+#\s*\n\d+[ \t]+\d`).MatchString(s.text) {
		return foreign{name: "in the Trivial Graph Format", remedy: toCSV}, true
	}
	return foreign{}, false
}

func isForeign(s *source) bool {
	_, ok := findForeign(s)
	return ok
}

func refuseForeign(s *source) (*graph.Graph, error) {
	f, _ := findForeign(s)
	return nil, s.errorf(0, "is %s, which ndnlab does not read; %s", f.name, f.remedy)
}
