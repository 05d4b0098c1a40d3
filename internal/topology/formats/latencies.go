package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

func isLatencies(s *source) bool { return mostlyLatencies(s.sample) }

// mostlyLatencies looks for lines of "from to number". Half will do, so that a bad line
// is reported as one. "a, b, 5" is CSV, whose third column could mean anything.
func mostlyLatencies(sample []string) bool {
	good := 0
	for _, line := range sample {
		if w := words(line); len(w) == 3 && strings.TrimRight(w[0], ",;") == w[0] && units.IsNumber(w[2]) {
			good++
		}
	}
	return 2*good >= len(sample)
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

func readLatencies(s *source, b *graph.Builder) error {
	dir, name := filepath.Split(s.path)
	// Only its name tells a file of weights from one of latencies.
	if strings.Contains(strings.ToLower(name), "weights") {
		return s.errorf(0, "holds routing weights, not delays; name the latencies.intra beside it, which brings it along")
	}
	err := eachDirection(s, column{delay, "ms"}, func(from, to string, a graph.Attributes) error {
		if first := b.Link(from, to); first != nil {
			if *first.Delay != *a.Delay {
				b.Warn("some links have a delay for each direction; the first one stands for both")
			}
			return nil
		}
		return b.Join(from, to, a)
	})
	if err != nil {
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
			link.Metric = a.Metric
			weighed++
		case *link.Metric != *a.Metric:
			b.Warn("some links have a weight for each direction; the first one stands for both")
		}
		return graph.CheckMetric(*a.Metric)
	})
	if err == nil && weighed < b.Links() {
		return s.errorf(0, "has weights for %d of the %d links; check that the file is complete", weighed, b.Links())
	}
	return err
}
