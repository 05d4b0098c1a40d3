package page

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

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/atomicfile"
	"ndnlab/orchestrator/internal/report/figure"
)

// What a report adds to a folder.
const (
	File       = "report.html"
	FiguresDir = "figures"
)

// Write puts the page and its figures in a folder, and removes the figures that only an earlier page had.
func (p *Page) Write(dir string) error {
	if err := publish(dir, p); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	return nil
}

func publish(dir string, p *Page) error {
	stale := linkedFigures(dir)
	if err := os.MkdirAll(filepath.Join(dir, FiguresDir), 0o777); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0) + 2) // some wait for the disk
	var taken []string
	svgs := make(map[*Figure]*[]byte)
	for _, fig := range p.Figures() {
		fig.Name = freeName(fig.Name, taken)
		taken = append(taken, fig.Name)
		stem, svg := filepath.Join(dir, FiguresDir, fig.Name), new([]byte)
		svgs[fig] = svg
		group.Go(func() error { return savePDF(stem+".pdf", fig.Drawing) })
		group.Go(func() error {
			*svg = fig.Drawing.SVG()
			return atomicfile.Write(stem+".svg", bytes.NewReader(*svg))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if err := p.save(filepath.Join(dir, File), func(fig *Figure) []byte { return *svgs[fig] }); err != nil {
		return err
	}
	for _, file := range stale {
		if !slices.Contains(taken, strings.TrimSuffix(file, filepath.Ext(file))) {
			if err := os.Remove(filepath.Join(dir, FiguresDir, file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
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
	figureLink = regexp.MustCompile(`href="` + FiguresDir + `/([a-z0-9_-]+\.(?:svg|pdf))"`)
	notInName  = regexp.MustCompile(`[^a-z0-9_]+`)
)

// linkedFigures lists the files of the previous report. Whatever else is in
// figures/ is the user's.
func linkedFigures(dir string) (files []string) {
	html, _ := os.ReadFile(filepath.Join(dir, File)) // no report, no files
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
