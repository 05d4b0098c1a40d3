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
func Write(dir string, curves resultset.Curves) error {
	p, err := compose(dir, curves)
	if err != nil {
		return store.Refuse("%v", err)
	}
	return p.Write(dir)
}

func compose(dir string, curves resultset.Curves) (*page.Page, error) {
	s, err := resultset.Read(dir)
	if err != nil {
		return nil, err
	}
	p := &page.Page{Title: "Results", Verdict: Judge(s), Problems: ProblemTable(s.Problems)}
	if m := s.Source.Manifest; m != nil {
		p.Title, p.Description, p.Provenance = m.Name, m.Description, Provenance(m)
	}
	remarks, err := s.Choose(curves)
	if err != nil {
		return nil, err
	}
	p.Verdict.Remarks = append(p.Verdict.Remarks, remarks...)
	if p.Published, err = comparePublished(s); err != nil {
		return nil, err
	}
	return p, Show(p, s)
}

// Show adds the table of a sweep's cells, and its figures.
func Show(p *page.Page, s *resultset.Sweep) error {
	p.Repeated, p.Comparison, p.Sections = s.Repeated(), Comparison(s, view.ShownScales(s)), sweepSections(s)
	v := view.Detail(s)
	// Each reads files of its own, so they can run side by side.
	var groups, trends, distributions, maps, filling page.Section
	var faults [4]error
	var reading sync.WaitGroup
	reading.Go(func() { groups, faults[0] = groupSection(s) })
	reading.Go(func() { trends, faults[1] = timeSection(s, v) })
	reading.Go(func() { distributions, faults[2] = distributionSection(s, v) })
	reading.Go(func() { maps, filling, faults[3] = routerSections(s) })
	reading.Wait()
	if err := errors.Join(faults[:]...); err != nil {
		return err
	}
	p.Sections = append(p.Sections, groups, trends, distributions, maps, filling)
	p.Sections = slices.DeleteFunc(p.Sections, func(s page.Section) bool { return len(s.Figures) == 0 && !s.Remark })
	return nil
}

// routerSections makes the two sections that need routers.csv from one reading of it.
func routerSections(s *resultset.Sweep) (maps, filling page.Section, err error) {
	networks, err := readNetworks(s)
	var caches worstCaches
	addRouter := networks.ofFirstRun((*network).addRouter)
	err = errors.Join(err, resultset.ScanCells(s.Cells, "routers.csv", []string{"node", "pollution"}, func(c *resultset.Cell, r *csvfile.Row) {
		addRouter(c, r)
		caches.add(c, r)
	}))
	if err != nil {
		return maps, filling, err
	}
	filling, err = fillingSection(s, caches.overall, caches.logged)
	return networks.section(), filling, err
}

// sweepSections shows each metric against each swept key.
func sweepSections(s *resultset.Sweep) (sections []page.Section) {
	// Quantities come first: their curves are easier to read than the bars, which show the same points.
	keys := s.Varied()
	if i := slices.IndexFunc(keys, (*resultset.Key).Continuous); i > 0 {
		keys = slices.Concat(keys[i:], keys[:i])
	}
	for _, k := range keys {
		v := view.Along(s, k)
		sec := page.Section{Heading: "By " + resultset.NounOf(k.Name), Note: v.Omitted}
		if s.Repeated() {
			sec.Note = words.Sentences("Means over the repeats, with 95% confidence intervals.", sec.Note)
		}
		for _, m := range view.ShownScales(s) {
			if fig := v.FigureByKey(m); fig != nil {
				sec.Figures = append(sec.Figures, fig)
			}
		}
		sections = append(sections, sec)
	}
	return sections
}
