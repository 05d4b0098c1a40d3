package report

import (
	_ "embed" // for the page's template and style sheet
	"fmt"
	"html/template"
	"slices"

	"ndnlab/internal/atomicfile"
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
