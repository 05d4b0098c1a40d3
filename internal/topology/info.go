package topology

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// Info describes a graph as it was read, before an experiment attaches any host.
// It prints as text, and encodes as JSON.
type Info struct {
	Topology    string             `json:"topology"`
	Format      string             `json:"format"`
	Nodes       int                `json:"nodes"`
	Links       int                `json:"links"`
	NodesInFile int                `json:"nodes_in_file"`
	Roles       map[graph.Role]int `json:"roles"`
	Groups      map[string]int     `json:"groups"`
	// Ranges of what the source gives; absent where it gives nothing.
	RateMbps *Range `json:"rate_mbps,omitempty"`
	DelayMs  *Range `json:"delay_ms,omitempty"`
	JitterMs *Range `json:"jitter_ms,omitempty"`
	Loss     *Range `json:"loss,omitempty"`
	Queue    *Range `json:"queue,omitempty"`
	Metric   *Range `json:"metric,omitempty"`

	Dropped  []graph.Drop `json:"dropped"`
	Promoted []string     `json:"promoted"` // hosts that are routers, being the only way to some node
	Warnings []string     `json:"warnings"`
}

// Range sums up one quantity over both directions of the links that have it.
type Range struct {
	Links  int     `json:"links"`
	Min    float64 `json:"min"`
	Median float64 `json:"median"`
	Max    float64 `json:"max"`
}

// Describe sums up a graph.
func Describe(g *graph.Graph) Info {
	info := Info{
		Topology: g.Name, Format: g.Format, Nodes: len(g.Nodes), Links: len(g.Links), NodesInFile: g.Declared,
		Roles: map[graph.Role]int{}, Groups: map[string]int{},
		RateMbps: span(g, 1e6, func(l graph.Attributes) *units.BitRate { return l.Rate }),
		DelayMs:  span(g, 1e6, func(l graph.Attributes) *time.Duration { return l.Delay }),
		JitterMs: span(g, 1e6, func(l graph.Attributes) *time.Duration { return l.Jitter }),
		Loss:     span(g, 1, func(l graph.Attributes) *float64 { return l.Loss }),
		Queue:    span(g, 1, func(l graph.Attributes) *int { return l.Queue }),
		Metric:   span(g, 1, func(l graph.Attributes) *float64 { return l.Metric }),
		// Scripts find an empty list easier than null.
		Dropped:  append([]graph.Drop{}, g.Dropped...),
		Promoted: append([]string{}, g.Promoted...),
		Warnings: append([]string{}, g.Notices.Texts(notice.Warning)...),
	}
	for _, n := range g.Nodes {
		info.Roles[n.Role]++
		if n.Group != "" {
			info.Groups[n.Group]++
		}
	}
	return info
}

func span[T ~int | ~int64 | ~uint64 | ~float64](g *graph.Graph, unit float64, of func(graph.Attributes) *T) *Range {
	var values []float64
	links := 0
	for _, l := range g.Links {
		before := len(values)
		for _, direction := range []*graph.Attributes{&l.Attributes, cmp.Or(l.Back, &l.Attributes)} {
			if v := of(*direction); v != nil {
				values = append(values, float64(*v)/unit)
			}
		}
		links += min(len(values)-before, 1)
	}
	n := len(values)
	if n == 0 {
		return nil
	}
	slices.Sort(values)
	return &Range{links, values[0], (values[(n-1)/2] + values[n/2]) / 2, values[n-1]}
}

// String gives a line per fact, each ended by a newline.
func (i Info) String() string {
	var text strings.Builder
	line := func(key, value string) {
		if value != "" {
			fmt.Fprintf(&text, "%-9s %s\n", key, value)
		}
	}
	line("topology", i.Topology)
	line("format", i.Format)
	line("nodes", fmt.Sprint(i.Nodes))
	line("links", fmt.Sprint(i.Links))
	line("roles", counts(i.Roles))
	line("groups", counts(i.Groups))
	line("rate", i.RateMbps.text(" Mbps"))
	line("delay", i.DelayMs.text(" ms"))
	line("jitter", i.JitterMs.text(" ms"))
	line("loss", i.Loss.text(""))
	line("queue", i.Queue.text(" packets"))
	line("metric", i.Metric.text(""))
	for _, d := range i.Dropped {
		line("dropped", d.String())
	}
	if len(i.Promoted) > 0 {
		line("promoted", "to routers, being the only way to some node: "+strings.Join(i.Promoted, ", "))
	}
	for _, w := range i.Warnings {
		line("warning", w)
	}
	return text.String()
}

func counts[K ~string](of map[K]int) string {
	var parts []string
	for _, key := range slices.Sorted(maps.Keys(of)) {
		parts = append(parts, fmt.Sprintf("%s %d", key, of[key]))
	}
	return strings.Join(parts, ", ")
}

func (r *Range) text(unit string) string {
	switch {
	case r == nil:
		return ""
	case r.Min == r.Max:
		return fmt.Sprintf("%.6g%s on %s", r.Min, unit, quote.Count(r.Links, "link"))
	}
	return fmt.Sprintf("%.6g to %.6g%s, median %.6g, on %s", r.Min, r.Max, unit, r.Median, quote.Count(r.Links, "link"))
}
