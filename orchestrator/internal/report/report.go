// Package report owns report.html and its figures, which it builds from a result
// set's CSVs.
//
// Different settings are never averaged: each point is one cell of the sweep,
// over its repeats.
package report

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/atomicfile"
	"ndnlab/orchestrator/internal/report/figure"
	"ndnlab/orchestrator/internal/store"
)

const (
	pageFile   = "report.html"
	figuresDir = "figures"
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

func (p *page) write(dir string) error {
	if err := publish(dir, p); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	return nil
}

// section is a group of figures under a heading.
type section struct {
	Heading, Note string
	Figures       []*captionedFigure
	Table         table
	remark        bool // show the section for its note, even without figures
}

// captionedFigure is a figure with its caption and the stem of its file names.
type captionedFigure struct {
	Name, Caption string
	figure        *figure.Figure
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
	return p, p.show(s)
}

// show adds the table of a sweep's cells, and its figures.
func (p *page) show(s *sweep) error {
	p.Repeated, p.Comparison, p.Sections = s.repeated(), comparison(s, s.metrics()), sweepSections(s)
	v := s.detailView()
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

func publish(dir string, p *page) error {
	stale := linkedFigures(dir)
	if err := os.MkdirAll(filepath.Join(dir, figuresDir), 0o777); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0) + 2) // some wait for the disk
	var taken []string
	svgs := make(map[*captionedFigure]*[]byte)
	for _, fig := range p.figures() {
		fig.Name = freeName(fig.Name, taken)
		taken = append(taken, fig.Name)
		stem, svg := filepath.Join(dir, figuresDir, fig.Name), new([]byte)
		svgs[fig] = svg
		group.Go(func() error { return savePDF(stem+".pdf", fig.figure) })
		group.Go(func() error {
			*svg = fig.figure.SVG()
			return atomicfile.Write(stem+".svg", bytes.NewReader(*svg))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if err := p.save(filepath.Join(dir, pageFile), func(fig *captionedFigure) []byte { return *svgs[fig] }); err != nil {
		return err
	}
	for _, file := range stale {
		if !slices.Contains(taken, strings.TrimSuffix(file, filepath.Ext(file))) {
			if err := os.Remove(filepath.Join(dir, figuresDir, file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return nil
}

func savePDF(path string, f *figure.Figure) error {
	pdf, err := f.PDF()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, bytes.NewReader(pdf))
}

var (
	figureLink = regexp.MustCompile(`href="` + figuresDir + `/([a-z0-9_-]+\.(?:svg|pdf))"`)
	notInName  = regexp.MustCompile(`[^a-z0-9_]+`)
)

// linkedFigures lists the files of the previous report. Whatever else is in
// figures/ is the user's.
func linkedFigures(dir string) (files []string) {
	html, _ := os.ReadFile(filepath.Join(dir, pageFile)) // no report, no files
	for _, match := range figureLink.FindAllSubmatch(html, -1) {
		files = append(files, string(match[1]))
	}
	return files
}

// freeName makes a stem that is not taken and that LaTeX accepts: it has no dot.
func freeName(wanted string, taken []string) string {
	stem := notInName.ReplaceAllString(strings.ToLower(wanted), "-")
	stem = strings.Trim(stem[:min(len(stem), 100)], "-")
	name := stem
	for n := 2; slices.Contains(taken, name); n++ {
		name = fmt.Sprintf("%s-%d", stem, n)
	}
	return name
}
