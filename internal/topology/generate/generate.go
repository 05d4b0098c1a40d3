// Package generate owns the topologies that need no file.
package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/suggest"
	"ndnlab/internal/topology/graph"
)

// Generator makes a family of graphs.
type Generator struct {
	Name, Summary string
	Options       []Option
	build         func(*sketch, values)
}

// Option is a whole number that shapes a graph.
type Option struct {
	Name, Doc         string
	Default, Min, Max int
}

type values map[string]int

// All lists the generators.
func All() []Generator {
	count := func(name, doc string, value, least int) Option {
		return Option{name, doc, value, least, graph.MaxNodes}
	}
	return []Generator{
		{"chain", "hosts, routers in a row and a producer", []Option{
			count("routers", "routers in the row", 3, 1),
			count("hosts", "hosts on the first router", 10, 1),
		}, chain},
		{"tree", "a tree of routers, with the producer at its root and hosts at its leaves", []Option{
			count("depth", "levels of routers", 3, 1),
			count("fanout", "children of each router", 2, 1),
			count("hosts", "hosts on each router of the last level", 2, 1),
		}, tree},
		{"grid", "a grid of routers, with hosts on the first column and the producer at the far corner", []Option{
			count("rows", "rows of routers", 3, 1),
			count("columns", "columns of routers", 3, 1),
			count("hosts", "hosts on each router of the first column", 1, 1),
		}, grid},
		{"isp", "a seeded ISP-like map of backbone routers, gateways and hosts", []Option{
			count("nodes", "routers and hosts together", 100, 10),
			{"seed", "which map of that size", 1, 0, 1<<31 - 1},
		}, isp},
	}
}

// Generate makes the graph for options such as "rows=4,columns=5". A bare number
// sets the option that is listed in its position.
func (g Generator) Generate(options string) (*graph.Graph, error) {
	v, err := g.parse(options)
	if err != nil {
		return nil, err
	}
	var s sketch
	if g.build(&s, v); s.err != nil {
		return nil, s.err
	}
	made, err := s.builder.Finish()
	if err != nil {
		return nil, err
	}
	made.Format, made.AttackAt = "generated", s.attackAt
	return made, nil
}

func (g Generator) parse(options string) (values, error) {
	v := values{}
	var names []string
	for _, o := range g.Options {
		names = append(names, o.Name)
	}
	for i, field := range strings.FieldsFunc(options, func(r rune) bool { return r == ',' }) {
		name, text, named := strings.Cut(field, "=")
		if !named {
			name, text = names[min(i, len(names)-1)], field
		}
		name, text = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(text)
		at := slices.Index(names, name)
		if at < 0 {
			return nil, fmt.Errorf("%s has no option %.40q; %s", g.Name, name, suggest.Hint(name, names))
		}
		if _, twice := v[name]; twice {
			return nil, fmt.Errorf("%s is given twice; the options are %s", name, strings.Join(names, ", "))
		}
		n, err := strconv.Atoi(text)
		if o := g.Options[at]; err != nil || n < o.Min || n > o.Max {
			return nil, fmt.Errorf("%s is %.40q; give a whole number from %d to %d", name, text, o.Min, o.Max)
		}
		v[name] = n
	}
	for _, o := range g.Options {
		if _, given := v[o.Name]; !given {
			v[o.Name] = o.Default
		}
	}
	return v, nil
}
