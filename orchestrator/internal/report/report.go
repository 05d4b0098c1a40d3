// Package report owns what report.html says of a result set: its verdict, and each of its sections.
//
// Different settings are never averaged: each point is one cell of the sweep,
// over its repeats.
package report

import (
	"errors"
	"slices"
	"sync"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/store"
)

// Write builds report.html and figures/ in a result set's folder. A fault in the
// CSVs is a [store.InputError], and leaves an earlier report as it was.
func Write(dir string, choice resultset.Choice) error {
	p, err := compose(dir, choice)
	if err != nil {
		return store.Refuse("%v", err)
	}
	return p.Write(dir)
}

func compose(dir string, choice resultset.Choice) (*page.Page, error) {
	s, err := resultset.Read(dir)
	if err != nil {
		return nil, err
	}
	p := &page.Page{Title: "Results", Verdict: Judge(s), Problems: ProblemTable(s.Problems)}
	if m := s.Source.Manifest; m != nil {
		p.Title, p.Description, p.Provenance = m.Name, m.Description, Provenance(m)
	}
	remarks, err := s.Choose(choice)
	if err != nil {
		return nil, err
	}
	paths := resultset.PathsIn(dir)
	paths.Rename(s)
	p.Verdict.Remarks, p.Shorten = append(p.Verdict.Remarks, remarks...), paths.Shorten
	if p.Published, err = comparePublished(s); err != nil {
		return nil, err
	}
	return p, Show(p, s, choice.Router)
}

// Show adds the table of a sweep's cells, and its figures. It explains the cache of the router, or if that is "", the worst.
func Show(p *page.Page, s *resultset.Sweep, router string) error {
	shown := view.ShownScales(s)
	p.Comparison, p.ComparisonNote, p.Sections = Comparison(s, shown), comparisonNote(s, shown), sweepSections(s)
	v := view.Detail(s)
	// Each reads files of its own, so they can run side by side.
	var groups, trends, distributions, maps, filling page.Section
	var faults [4]error
	var reading sync.WaitGroup
	reading.Go(func() { groups, faults[0] = groupSection(s) })
	reading.Go(func() { trends, faults[1] = timeSection(s, v) })
	reading.Go(func() { distributions, faults[2] = distributionSection(s, v) })
	reading.Go(func() { maps, filling, faults[3] = routerSections(s, router) })
	reading.Wait()
	if err := errors.Join(faults[:]...); err != nil {
		return err
	}
	// With several keys each of these has a panel for each setting.
	many := len(s.Varied()) > 1
	trends.Folded, distributions.Folded, maps.Folded = many, many, many
	p.Sections = append(p.Sections, groups, trends, distributions, maps, filling)
	p.Sections = slices.DeleteFunc(p.Sections, func(s page.Section) bool { return len(s.Figures) == 0 && !s.Remark })
	return nil
}

// routerSections makes the two sections that need routers.csv from one reading of it.
func routerSections(s *resultset.Sweep, router string) (maps, filling page.Section, err error) {
	networks, err := readNetworks(s)
	caches := worstCaches{router: router, names: make(map[string]bool)}
	addRouter := networks.ofFirstRun((*network).addRouter)
	err = errors.Join(err, resultset.ScanCells(s.Cells, "routers.csv", []string{"node", "pollution"}, func(c *resultset.Cell, r *csvfile.Row) {
		addRouter(c, r)
		caches.add(c, r)
	}))
	if err != nil {
		return maps, filling, err
	}
	filling, err = caches.section(s)
	return networks.section(), filling, err
}

// sweepSections shows each metric against each swept key. Only the leading metrics against
// one key are in view, since the other keys' figures show the same points again.
func sweepSections(s *resultset.Sweep) (sections []page.Section) {
	keys := s.Varied()
	// Curves are easier to read than bars, if they have a shape. The last key is the quantity with most values.
	if last := len(keys) - 1; last > 0 && keys[last].Continuous() && len(keys[last].Values) > 2 {
		keys = slices.Concat(keys[last:], keys[:last])
	}
	leading, others := view.LeadingScales(s)
	for i, k := range keys {
		v, by := view.Along(s, k), "by "+resultset.NounOf(k.Name)
		add := func(heading string, metrics []view.Scale) {
			sec := page.Section{Heading: heading, Note: v.Omitted, Folded: len(sections) > 0}
			if s.Repeated() {
				sec.Note = words.Sentences("Means over the repeats, with 95% confidence intervals.", sec.Note)
			}
			for _, m := range metrics {
				if fig := v.FigureByKey(m); fig != nil {
					sec.Figures = append(sec.Figures, fig)
				}
			}
			sections = append(sections, sec)
		}
		if i == 0 {
			add(words.UpperFirst(by), leading)
			add("Other measures "+by, others)
		} else {
			add(words.UpperFirst(by), slices.Concat(leading, others))
		}
	}
	return sections
}
