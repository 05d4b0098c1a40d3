package report

import (
	_ "embed" // for the page's template and style sheet
	"fmt"
	"html/template"
	"slices"

	"ndnlab/internal/atomicfile"
	"ndnlab/orchestrator/internal/report/figure"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	styleSheet string
)

// page is all that report.html shows.
type page struct {
	Title, Description               string
	Repeated                         bool
	Verdict                          verdict
	Comparison, Problems, Provenance table
	Published                        *published
	Lead                             []section // before the table of all cells
	Sections                         []section
}

func (p *page) figures() (all []*captionedFigure) {
	if p.Published != nil {
		all = slices.Clone(p.Published.Figures)
	}
	for _, s := range slices.Concat(p.Lead, p.Sections) {
		all = append(all, s.Figures...)
	}
	return all
}

// save writes the page, with each figure inline as svg gives it.
func (p *page) save(path string, svg func(*captionedFigure) []byte) error {
	t, err := template.New(pageFile).Funcs(template.FuncMap{
		"style": func() template.CSS { return template.CSS(styleSheet) },
		// The figure has escaped all its text.
		"svg":  func(fig *captionedFigure) template.HTML { return template.HTML(svg(fig)) },
		"wide": func(fig *captionedFigure) bool { return fig.figure.Width > 300 },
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

// published is published.csv as a table, with a figure for each metric.
type published struct {
	Table   table
	Figures []*captionedFigure
}

// verdict says how far the results can be trusted.
type verdict struct {
	Grade, Headline string
	Remarks         []string
}
