package formats

import (
	"errors"
	"slices"
	"strings"

	"ndnlab/internal/topology/graph"
)

func isSNDlib(s *source) bool {
	return strings.HasPrefix(strings.ToLower(s.first()), "?sndlib") || strings.Join(words(s.first()), "") == "NODES("
}

// readSNDlib reads the sections NODES and LINKS of SNDlib's native format.
func readSNDlib(s *source, b *graph.Builder) error {
	if header := strings.ToLower(s.first()); strings.Contains(header, "type:") && !strings.Contains(header, "network") {
		return s.errorf(0, "is a model or a solution of SNDlib; name the network that it belongs to")
	}
	doc := &document{}
	b.Warn("SNDlib's capacities have no unit, so they are ignored, as are its costs and demands; links take the default rate")
	spaced := strings.NewReplacer("(", " ( ", ")", " ) ", ",", " ")
	section := ""
	for number, line := range s.lines() {
		var err error
		switch w := words(spaced.Replace(line[:min(len(line), maxLine)])); {
		case len(w) == 0:
		case len(w) == 1 && w[0] == ")":
			section = ""
		case section == "" && len(w) == 2 && w[1] == "(":
			section = strings.ToUpper(w[0])
		case section == "NODES":
			err = sndlibNode(doc, number, w)
		case section == "LINKS":
			err = sndlibLink(doc, number, w)
		}
		if err != nil {
			return s.errorf(number, "%w", err)
		}
	}
	if section == "NODES" || section == "LINKS" {
		return s.errorf(0, "the section %s is never closed; check that the file is complete", section)
	}
	if len(doc.nodes) > 0 && !slices.ContainsFunc(doc.nodes, func(n *element) bool { return !onWholeDegrees(n) }) {
		b.Warn("the coordinates are read as degrees, but all are whole numbers; " +
			"if they are points of a drawing, set links.delay")
	}
	return doc.build(s, b)
}

func onWholeDegrees(n *element) bool {
	latitude, longitude := shortCoordinates(n)
	whole := func(text string) bool {
		_, decimals, _ := strings.Cut(text, ".")
		return strings.Trim(decimals, "0") == ""
	}
	_, err := parsePosition(latitude, longitude)
	return err == nil && whole(latitude) && whole(longitude)
}

func sndlibNode(doc *document, line int, w []string) error {
	located := len(w) == 5 && w[1] == "(" && w[4] == ")"
	if len(w) != 1 && !located {
		return errors.New(`a node of SNDlib is "name ( longitude latitude )"`)
	}
	n, err := doc.addNode(line)
	if err != nil {
		return err
	}
	if n.id = w[0]; located {
		n.data = []datum{{"lon", w[2]}, {"lat", w[3]}}
	}
	return nil
}

func sndlibLink(doc *document, line int, w []string) error {
	if len(w) < 5 || w[1] != "(" || w[4] != ")" {
		return errors.New(`a link of SNDlib is "name ( source target )" and its capacities and costs`)
	}
	e, err := doc.addEdge(line)
	if err == nil {
		e.source, e.target = w[2], w[3]
	}
	return err
}
