// Package metric owns what is measured in a run: the one table of metrics, how each is
// computed from the run's totals, and their means over repeats.
package metric

import (
	"cmp"
	"slices"
)

// Metric is one row of [All]: a quantity that is measured in a run.
type Metric struct {
	Name    string // of its columns
	Title   string // in a report
	Heading string // in the terminal
	Unit    Unit
	In      Place
	// Answered is set if it covers only the requests that got their Data. It is then far from 0, and lost requests flatter it.
	Answered bool
	// firstAttempts is set if it leaves out what became of retransmissions.
	firstAttempts bool

	// show decides whether a cell's value is worth a reader's time. If it is nil, every value is.
	show func(Setting, float64) bool

	// A metric is read off the whole run, off some routers or off some hosts. For the whole network,
	// the first of these that is set is used, with all routers or with all consumers.
	run     func(*Run) float64
	routers func(Routers) float64
	hosts   func(Hosts) float64
}

// Unit says what kind of number a metric is.
type Unit int

// The units. Files hold a Share or a Load as a fraction, and readers see it in per cent.
const (
	Count        Unit = iota
	Size              // a count that only says how much was measured, and so gets no interval or figure
	Number            // a mean of counts
	Share             // from 0 to 1
	Load              // a ratio that may exceed 1
	Milliseconds      // milliseconds
	PerSecond         // a rate
)

// Symbol is "" for a bare number.
func (u Unit) Symbol() string {
	switch u {
	case Share, Load:
		return "%"
	case Milliseconds:
		return "ms"
	case PerSecond:
		return "per s"
	}
	return ""
}

// Shown converts a value of a file to the unit of [Unit.Symbol].
func (u Unit) Shown(x float64) float64 {
	if u == Share || u == Load {
		return 100 * x
	}
	return x
}

// Place is a set of the files and tables that have a metric.
type Place uint

// The places.
const (
	Summary    Place = 1 << iota // summary.csv and aggregate.csv
	PerRouter                    // routers.csv
	PerHost                      // consumers.csv
	PerGroup                     // groups.csv
	PerTrial                     // tried.csv and the journal of a search
	Terminal                     // the table that a run prints
	Report                       // the report's table and figures, and differences.csv
	Detail                       // differences.csv, after the others
	Headline                     // the tables that a comparison prints, and the figures that a report leads with
	GroupTable                   // the tables of groups, in the terminal and in the report
)

// In lists the metrics that any of the places has, in the order of [All].
func In(places Place) []Metric {
	return slices.DeleteFunc(All(), func(m Metric) bool { return m.In&places == 0 })
}

// Names gives the metrics' names.
func Names(metrics []Metric) []string {
	names := make([]string, len(metrics))
	for i, m := range metrics {
		names[i] = m.Name
	}
	return names
}

// Named describes any column. One that has no title stands under its name.
func Named(name string) Metric {
	m, all := Metric{Name: name, Unit: Number}, All()
	if i := slices.IndexFunc(all, func(m Metric) bool { return m.Name == name }); i >= 0 {
		m = all[i]
	}
	m.Title = cmp.Or(m.Title, name)
	return m
}

// Of is the value for the whole network. The metric must be in [Summary].
func (m Metric) Of(r *Run) float64 {
	switch {
	case m.run != nil:
		return m.run(r)
	case m.routers != nil:
		return m.routers(r.Routers)
	}
	return m.hosts(r.consumers)
}

// OfRouters is for a metric in [PerRouter].
func (m Metric) OfRouters(routers Routers) float64 { return m.routers(routers) }

// OfHosts is for a metric in [PerHost] or [PerGroup].
func (m Metric) OfHosts(hosts Hosts) float64 { return m.hosts(hosts) }
