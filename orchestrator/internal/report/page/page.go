// Package page owns report.html and the files of its figures, whatever they show.
package page

import (
	_ "embed" // for the page's template and style sheet
	"fmt"
	"html/template"
	"slices"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/figure"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	styleSheet string
)

// Page is all that report.html shows.
type Page struct {
	Title, Description               string
	ComparisonNote                   string
	Verdict                          Verdict
	Comparison, Problems, Provenance Table
	Published                        *Published
	Lead                             []Section // before the table of all cells
	Sections                         []Section
	// Shorten takes the user's folders out of the text. The figures must be drawn without them.
	Shorten func(string) string
}

// Figures lists all that the page has.
func (p *Page) Figures() (all []*Figure) {
	if p.Published != nil {
		all = slices.Clone(p.Published.Figures)
	}
	for _, s := range slices.Concat(p.Lead, p.Sections) {
		all = append(all, s.Figures...)
	}
	return all
}

// save writes the page, with each figure inline as svg gives it.
func (p *Page) save(path string, svg func(*Figure) []byte) error {
	t, err := template.New(File).Funcs(template.FuncMap{
		"style": func() template.CSS { return template.CSS(styleSheet) },
		// The figure has escaped all its text.
		"svg":   func(fig *Figure) template.HTML { return template.HTML(svg(fig)) },
		"wide":  func(fig *Figure) bool { return fig.Drawing.Width > 300 },
		"count": quote.Count,
		"short": p.Shorten,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := t.Execute(file, p); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return file.Commit()
}

// Section is a group of figures under a heading.
type Section struct {
	Heading, Note string
	Figures       []*Figure
	Table         Table
	Remark        bool // show the section for its note, even without figures
	Folded        bool // show only its heading, until the reader opens it
}

// Figure is a figure with its caption and the stem of its file names.
type Figure struct {
	Name, Caption string
	Drawing       *figure.Figure
}

// Published is published.csv as a table, with a figure for each metric.
type Published struct {
	Table   Table
	Figures []*Figure
}

// Verdict says how far the results can be trusted.
type Verdict struct {
	Grade, Headline string
	Remarks         []string
}
