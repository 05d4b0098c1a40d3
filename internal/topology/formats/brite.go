package formats

import (
	"errors"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// briteHeading matches "Nodes: ( 3 )" and "Edges: (2):".
var briteHeading = regexp.MustCompile(`(?i)^\s*(nodes|edges)\s*:\s*\(\s*(\d{1,9})\s*\)`)

func isBRITE(s *source) bool { return slices.ContainsFunc(s.sample, briteHeading.MatchString) }

// briteWithZeros returns the text of a file from BRITE's C++ version, which ends each
// line about a model with a zero byte, and so looks binary.
func briteWithZeros(path string) (text string, ok bool) {
	// A pipe cannot be read again.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxBytes {
		return "", false
	}
	raw, err := os.ReadFile(path)
	text = strings.NewReplacer("\x00\r", "", "\x00\n", "\n", "\r", "").Replace(string(raw))
	return text, err == nil && strings.HasPrefix(text, "Topology:") && !strings.Contains(text, "\x00")
}

func readBRITE(s *source, b *graph.Builder) error {
	section, due := "", map[string]int{} // the lines that each section still owes
	err := s.each(func(line string) error {
		if m := briteHeading.FindStringSubmatch(line); m != nil {
			section = strings.ToLower(m[1])
			due[section], _ = strconv.Atoi(m[2])
			return nil
		}
		due[section]--
		switch w := words(line); section {
		case "nodes":
			if len(w) < 3 || !units.IsNumber(w[1]) || !units.IsNumber(w[2]) {
				return errors.New(`a node of BRITE is "id x y indegree outdegree AS type", and edges follow a line "Edges: ( count )"`)
			}
			return b.AddNode(graph.Node{Name: w[0]})
		case "edges":
			return briteEdge(b, w)
		}
		return nil // the model's parameters
	})
	for _, section := range []string{"nodes", "edges"} {
		if err == nil && due[section] > 0 {
			err = s.errorf(0, "lacks %d of the %s that it announces; check that the file is complete, or correct the count", due[section], section)
		}
	}
	return err
}

// briteEdge reads delays in ms and bandwidths in Mbit/s, the units of BRITE's own export to ns.
func briteEdge(b *graph.Builder, w []string) error {
	if len(w) < 6 {
		return errors.New(`an edge of BRITE is "id from to length delay bandwidth AS AS type"`)
	}
	var a graph.Attributes
	if ms, err := units.ParseNumber(w[4]); err == nil && ms == -1 {
		b.Warn("some links have a delay of -1, which stands for none, and take the default delay")
	} else if err := (column{delay, "ms", plain}).set(&a, w[4]); err != nil {
		return err
	}
	// Its heavy-tailed and exponential draws can be as good as zero.
	if mbps, err := units.ParseNumber(w[5]); err == nil && mbps >= 0 && mbps*1e6 < float64(graph.MinRate) {
		b.Warn("some links have a bandwidth below the least rate, %v, and are raised to it", graph.MinRate)
		a.Rate = new(graph.MinRate)
	} else if err := (column{rate, "Mbps", plain}).set(&a, w[5]); err != nil {
		return err
	}
	if w[len(w)-1] == "D" {
		return b.AddDirection(w[1], w[2], a)
	}
	return b.AddLink(w[1], w[2], a)
}
