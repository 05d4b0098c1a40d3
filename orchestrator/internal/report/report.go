// Package report owns report.html and its figures, which it builds from a result
// set's CSVs.
//
// Different settings are never averaged: each point is one cell of the sweep,
// over its repeats.
package report

import (
	"errors"
	"slices"
	"sync"

	"ndnlab/orchestrator/internal/store"
)

// Write builds report.html and figures/ in a result set's folder. A fault in the
// CSVs is a [store.InputError], and leaves an earlier report as it was.
func Write(dir string, curves Curves) error {
	p, err := compose(dir, curves)
	if err != nil {
		return store.Refuse("%v", err)
	}
	return p.write(dir)
}

func compose(dir string, curves Curves) (*page, error) {
	s, err := readSweep(dir)
	if err != nil {
		return nil, err
	}
	p := &page{Title: "Results", Verdict: judge(s), Problems: problemTable(s.problems)}
	if m := s.source.manifest; m != nil {
		p.Title, p.Description, p.Provenance = m.Name, m.Description, provenance(m)
	}
	remarks, err := s.choose(curves)
	if err != nil {
		return nil, err
	}
	p.Verdict.Remarks = append(p.Verdict.Remarks, remarks...)
	if p.Published, err = comparePublished(s); err != nil {
		return nil, err
	}
	return p, show(p, s)
}

// show adds the table of a sweep's cells, and its figures.
func show(p *page, s *sweep) error {
	p.Repeated, p.Comparison, p.Sections = s.repeated(), comparison(s, shownScales(s)), sweepSections(s)
	v := detailView(s)
	// Each reads files of its own, so they can run side by side.
	var groups, trends, distributions, maps, filling section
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
	p.Sections = slices.DeleteFunc(p.Sections, func(s section) bool { return len(s.Figures) == 0 && !s.remark })
	return nil
}

// routerSections makes the two sections that need routers.csv from one reading of it.
func routerSections(s *sweep) (maps, filling section, err error) {
	networks, err := readNetworks(s)
	var caches worstCaches
	err = errors.Join(err, scanCells(s.cells, "routers.csv", []string{"node", "pollution"}, func(c *cell, r *row) {
		networks.addRouter(c, r)
		caches.add(c, r)
	}))
	if err != nil {
		return maps, filling, err
	}
	filling, err = fillingSection(s, caches.overall, caches.logged)
	return networks.section(), filling, err
}

// sweepSections shows each metric against each swept key.
func sweepSections(s *sweep) (sections []section) {
	// Quantities come first: their curves are easier to read than the bars, which show the same points.
	keys := s.varied()
	if i := slices.IndexFunc(keys, (*key).continuous); i > 0 {
		keys = slices.Concat(keys[i:], keys[:i])
	}
	for _, k := range keys {
		v := viewAlong(s, k)
		sec := section{Heading: "By " + nounOf(k.name), Note: v.omitted}
		if s.repeated() {
			sec.Note = sentences("Means over the repeats, with 95% confidence intervals.", sec.Note)
		}
		for _, m := range shownScales(s) {
			if fig := v.figureByKey(m); fig != nil {
				sec.Figures = append(sec.Figures, fig)
			}
		}
		sections = append(sections, sec)
	}
	return sections
}
