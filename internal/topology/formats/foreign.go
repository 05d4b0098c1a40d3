package formats

import (
	"regexp"
	"strings"

	"ndnlab/internal/topology/graph"
)

// foreign is a format that ndnlab recognises but does not read. Without it, a format that is
// hard to recognise, such as an edge list, could misread the file or give a misleading error.
type foreign struct{ sign, name, remedy string }

func findForeign(s *source) (foreign, bool) {
	convert := func(reader string) string {
		return "convert it with " + reader + " and write_graphml"
	}
	const toCSV = "list its links in a CSV file with the columns from and to"
	head := strings.Join(s.sample, "\n")
	for _, f := range []foreign{
		{`(?s)\A\s*<.*<gexf`, "GEXF", convert("networkx's read_gexf")},
		{`(?s)\A\s*<.*sndlib\.zib\.de`, "SNDlib's XML", "use the same network in SNDlib's native format"},
		{`\A\s*<\?xml`, "XML, but not GraphML", "export it as GraphML, or " + toCSV},
		{`(?i)\A\s*<(!doctype html|html)`, "a web page", "download the raw file"},
		{`\Aversion https://git-lfs`, "a Git LFS pointer", "fetch the file itself with git lfs pull"},
		{`(?im)^\s*\*vertices\s+\d`, "a Pajek network", convert("networkx's read_pajek")},
		{`(?i)\A\s*dl[\s,]+n\s*=`, "UCINET's DL", convert("igraph's Read_DL")},
		{`\A%%MatrixMarket`, "a Matrix Market file", toCSV},
		{`(?m)^p (edge|sp|max|col) \d+ \d+`, "a DIMACS graph", toCSV},
		{`\AGRAPH \(#nodes`, "GT-ITM's output", toCSV},
		{`(?m)\$ns_? (duplex-link|node)|new Simulator`, "a script for ns-2", toCSV},
		{`(?m)^from mininet\b`, "a script for Mininet", toCSV},
		{`\A\S+ \S+ \{['}]`, "an edge list with Python dictionaries", convert("networkx's read_edgelist")},
	} {
		if regexp.MustCompile(f.sign).MatchString(head) {
			return f, true
		}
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
