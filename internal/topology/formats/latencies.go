package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// rocketfuelName matches a router such as Oslo,+Norway12.
var rocketfuelName = regexp.MustCompile(`\S,\+\S`)

func isLatencies(s *source) bool {
	n := triples(s.sample)
	return n > 0 && n >= len(s.sample)-maxMisfits
}

// triples counts the lines of "from to number". "a, b, 5" is CSV, whose third column could mean anything.
func triples(sample []string) int {
	good := 0
	for _, line := range sample {
		if w := words(line); len(w) == 3 && strings.TrimRight(w[0], ",;:") == w[0] && units.IsNumber(w[2]) {
			good++
		}
	}
	return good
}

// eachDirection reads lines of "from to number", where the number is in a column.
func eachDirection(s *source, c column, use func(from, to string, a graph.Attributes) error) error {
	return s.each(func(line string) error {
		w := words(line)
		if len(w) != 3 {
			return fmt.Errorf(`a link is "from to %s", and this line has %d fields`, c.quantity, len(w))
		}
		var a graph.Attributes
		if err := c.set(&a, w[2]); err != nil {
			return err
		}
		return use(w[0], w[1], a)
	})
}

// readLatencies reads delays in ms, or weights. Only a file's name tells which it has.
func readLatencies(s *source, b *graph.Builder) error {
	dir, name := filepath.Split(s.path)
	named := func(word string) bool { return strings.Contains(strings.ToLower(name), word) }
	join := func(from, to string, a graph.Attributes) error { return joinDirection(b, from, to, a) }
	switch {
	case named("weight"):
		if _, err := os.Stat(filepath.Join(dir, strings.Replace(name, "weights", "latencies", 1))); err == nil && strings.Contains(name, "weights") {
			return s.errorf(0, "holds routing weights, not delays; name the latencies.intra beside it, which brings it along")
		}
		b.Warn("the third column is read as the routing metric; links take the default delay")
		return eachDirection(s, column{quantity: metric}, join)
	case !named("latenc") && !named("delay") && !slices.ContainsFunc(s.sample, rocketfuelName.MatchString):
		return s.errorf(0, `has three columns, and does not say what the third is; put a header above them, such as "from to delay_ms", `+
			`"from to metric" or "from to length_km", and remove any line of counts`)
	}
	if err := eachDirection(s, column{delay, "ms", plain}, join); err != nil {
		return err
	}
	if before, after, ok := strings.Cut(name, "latencies"); ok {
		weights, err := open(filepath.Join(dir, before+"weights"+after))
		if err == nil {
			s.files = append(s.files, weights.files...)
			return readWeights(weights, b)
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	b.Warn("the third column is read as delay in ms; routes count hops, " +
		"since this is not a latencies.intra with a weights.intra beside it")
	return nil
}

func readWeights(s *source, b *graph.Builder) error {
	weighed := 0
	err := eachDirection(s, column{quantity: metric}, func(from, to string, a graph.Attributes) error {
		switch link := b.Link(from, to); {
		case from == to:
		case link == nil:
			return fmt.Errorf("the latencies have no link from %.128q to %.128q; use the two files of one map", from, to)
		case link.Metric == nil:
			if link.Metric = a.Metric; link.Back != nil {
				link.Back.Metric = a.Metric
			}
			weighed++
		case *link.Metric != *a.Metric:
			return graph.TwoMetrics(from, to, *link, a)
		}
		return graph.CheckMetric(*a.Metric)
	})
	if err == nil && weighed < b.Links() {
		return s.errorf(0, "has weights for %d of the %d links; check that the file is complete", weighed, b.Links())
	}
	return err
}
