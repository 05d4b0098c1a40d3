package graph

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/suggest"
)

const (
	maxExamples  = 5
	maxWarnings  = 20
	maxSuggested = 2000 // names compared with a wrong one

	maxDelay  = time.Minute
	maxQueue  = 1_000_000
	maxMetric = 1e7 // keeps the cost of any path within 63 bits
)

// Builder collects nodes and links. Its zero value is ready to use. Its errors
// give the cause and the remedy; the caller adds the place.
type Builder struct {
	graph    Graph
	index    map[string]int // by canonical name
	joined   map[[2]int]int // the link between two nodes, lower index first
	returned map[int]bool   // the links whose second direction is given
	offered  int            // links, dropped ones included
}

// Has reports whether a node is declared.
func (b *Builder) Has(name string) bool {
	_, ok := b.index[Canonical(name)]
	return ok
}

// AddNode declares a node. Without a role it is a router.
func (b *Builder) AddNode(n Node) error {
	if err := CheckName(n.Name); err != nil {
		return err
	}
	if err := n.Access.check(); err != nil {
		return err
	}
	if b.Has(n.Name) {
		return fmt.Errorf("node %q is declared twice; remove or rename one", n.Name)
	}
	if len(b.graph.Nodes) == MaxNodes {
		return fmt.Errorf("there are more than %d nodes, which is the limit", MaxNodes)
	}
	if b.index == nil {
		b.index, b.joined, b.returned = map[string]int{}, map[[2]int]int{}, map[int]bool{}
	}
	if n.Role == "" {
		n.Role = Router
	}
	b.index[Canonical(n.Name)] = len(b.graph.Nodes)
	b.graph.Nodes = append(b.graph.Nodes, n)
	return nil
}

// AddLink joins two declared nodes. It drops a self-loop, and a link between two
// nodes that have one already.
func (b *Builder) AddLink(from, to string, attributes Attributes) error {
	for _, name := range []string{from, to} {
		if !b.Has(name) {
			return b.undeclared(name)
		}
	}
	if err := attributes.check(); err != nil {
		return err
	}
	if b.offered++; b.offered > MaxLinks {
		return fmt.Errorf("there are more than %d links, which is the limit", MaxLinks)
	}
	x, y := b.index[Canonical(from)], b.index[Canonical(to)]
	ends := [2]int{min(x, y), max(x, y)}
	_, parallel := b.joined[ends]
	switch {
	case x == y:
		b.Drop("self-loops", 0, 1, from)
	case parallel:
		b.Drop("parallel links (the first one stands)", 0, 1, from+" - "+to)
	default:
		b.joined[ends] = len(b.graph.Links)
		b.graph.Links = append(b.graph.Links, Link{x, y, attributes})
	}
	return nil
}

// AddDirection is [Builder.AddLink] for sources that may give each direction by itself. A
// direction that is given alone stands for both.
func (b *Builder) AddDirection(from, to string, attributes Attributes) error {
	x, y := b.index[Canonical(from)], b.index[Canonical(to)]
	i, forth := b.joined[[2]int{min(x, y), max(x, y)}], b.Link(from, to)
	if forth == nil || b.graph.Links[i].A == x || b.returned[i] {
		return b.AddLink(from, to, attributes)
	}
	if err := attributes.check(); err != nil {
		return err
	}
	if forth.Cost() != attributes.Cost() {
		return TwoMetrics(from, to, *forth, attributes)
	}
	if b.returned[i] = true; !reflect.DeepEqual(*forth, attributes) {
		forth.Back = &attributes
	}
	return nil
}

// TwoMetrics refuses a link whose directions differ in their routing cost.
func TwoMetrics(from, to string, first, second Attributes) error {
	return fmt.Errorf("the link between %.128q and %.128q has the metrics %v and %v, and routes here take one for both directions; make them equal",
		from, to, first.Cost(), second.Cost())
}

// Join is [Builder.AddLink] for sources in which a mention declares a router.
func (b *Builder) Join(from, to string, attributes Attributes) error {
	for _, name := range []string{from, to} {
		if !b.Has(name) {
			if err := b.AddNode(Node{Name: name}); err != nil {
				return err
			}
		}
	}
	return b.AddLink(from, to, attributes)
}

// Link returns the attributes of the link between two nodes, or nil without one.
// They may be changed until the next link is added.
func (b *Builder) Link(from, to string) *Attributes {
	x, y := b.index[Canonical(from)], b.index[Canonical(to)]
	i, ok := b.joined[[2]int{min(x, y), max(x, y)}]
	if !ok || !b.Has(from) || !b.Has(to) {
		return nil
	}
	return &b.graph.Links[i].Attributes
}

func (b *Builder) undeclared(name string) error {
	var names []string
	for _, n := range b.graph.Nodes[:min(len(b.graph.Nodes), maxSuggested)] {
		names = append(names, n.Name)
	}
	return fmt.Errorf("a link names node %.128q, which is not declared; declare it, or %s", name, suggest.Hint(name, names))
}

// CheckMetric refuses a routing metric out of range.
func CheckMetric(metric float64) error {
	if metric >= 0 && metric <= maxMetric {
		return nil
	}
	return fmt.Errorf("the metric %v is out of range; use 0 to %.0f", metric, maxMetric)
}

func (a Attributes) check() error {
	if a.Back != nil {
		if err := a.Back.check(); err != nil {
			return err
		}
	}
	switch {
	case a.Rate != nil && *a.Rate < MinRate:
		return fmt.Errorf("the rate %v is too low; use 1kbps or more", *a.Rate)
	case a.Delay != nil && (*a.Delay < 0 || *a.Delay > maxDelay):
		return fmt.Errorf("the delay %v is out of range; use 0s to %v", *a.Delay, maxDelay)
	case a.Jitter != nil && (*a.Jitter < 0 || *a.Jitter > maxDelay):
		return fmt.Errorf("the jitter %v is out of range; use 0s to %v", *a.Jitter, maxDelay)
	case a.Loss != nil && !(*a.Loss >= 0 && *a.Loss <= 1):
		return fmt.Errorf("the loss of %v%% is out of range; use 0%% to 100%%", *a.Loss*100)
	case a.Queue != nil && (*a.Queue < 1 || *a.Queue > maxQueue):
		return fmt.Errorf("the queue of %d packets is out of range; use 1 to %d", *a.Queue, maxQueue)
	}
	return CheckMetric(a.Cost())
}

// Drop records nodes and links of the source that the graph leaves out.
func (b *Builder) Drop(reason string, nodes, links int, example string) {
	i := slices.IndexFunc(b.graph.Dropped, func(d Drop) bool { return d.Reason == reason })
	if i < 0 {
		i = len(b.graph.Dropped)
		b.graph.Dropped = append(b.graph.Dropped, Drop{Reason: reason, Examples: []string{}})
	}
	d := &b.graph.Dropped[i]
	d.Nodes += nodes
	d.Links += links
	if example != "" && len(d.Examples) < maxExamples {
		d.Examples = append(d.Examples, example)
	}
}

// Warn records, once, something in the source that has no effect here.
func (b *Builder) Warn(format string, args ...any) {
	n := notice.New(notice.Warning, format, args...)
	same := func(other notice.Notice) bool { return other.Kind == n.Kind && reflect.DeepEqual(other, n) }
	switch kept := &b.graph.Notices; {
	case len(*kept) > maxWarnings || slices.ContainsFunc(*kept, same):
	case len(*kept) == maxWarnings:
		kept.Warn("further warnings are left out")
	default:
		*kept = append(*kept, n)
	}
}

// Links counts the links so far.
func (b *Builder) Links() int { return len(b.graph.Links) }

// Count counts the links so far of which a direction passes a test.
func (b *Builder) Count(test func(Attributes) bool) (n int) {
	for _, l := range b.graph.Links {
		if test(l.Attributes) || l.Back != nil && test(*l.Back) {
			n++
		}
	}
	return n
}
