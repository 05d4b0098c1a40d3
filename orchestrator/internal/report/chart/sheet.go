package chart

import (
	"ndnlab/orchestrator/internal/report/figure"
)

// Heading is what every kind of chart has besides its panels.
type Heading struct {
	Title   string // for screen readers and the PDF's properties; a paper has its own caption
	Legend  Legend
	Columns int    // of panels, where they form a table; 0 leaves it to their number
	Warning string // printed under the panels, so that it travels with the figure
}

// sheet is a figure that is filled from the top down.
type sheet struct {
	*figure.Figure
	columns int
	warning string
}

func newSheet(h Heading, panels int) *sheet {
	s := &sheet{&figure.Figure{Title: h.Title, Width: pageWidth, Height: margin}, 3, h.Warning}
	switch {
	case panels <= 1 && len(h.Legend.Entries) > 8:
		s.columns = 1
	case panels <= 1:
		s.Width, s.columns = columnWidth, 1
	case h.Columns > 0:
		s.columns = h.Columns
	case panels == 2:
		s.columns = 2
	case panels > 9 || panels == 4 || panels == 7 || panels == 8:
		s.columns = 4
	}
	return s
}

// box is a panel's plotting area.
type box struct {
	left, top, width, height float64
	first, last              bool // it is the first of its row; the last of its column
}

func (b box) right() float64  { return b.left + b.width }
func (b box) bottom() float64 { return b.top + b.height }

// grid says how much room panels need, in points.
type grid struct {
	left, right float64 // beside all panels
	height      float64
	above       float64 // between a title and its panel
	below       float64 // under each panel
	foot        float64 // further, under the last of a column
}

func (s *sheet) panelWidth(g grid) float64 {
	return (s.Width - g.left - g.right - gutter*float64(s.columns-1)) / float64(s.columns)
}

// panels sets the titles and returns the boxes under them.
func (s *sheet) panels(titles []string, g grid) []box {
	width := s.panelWidth(g)
	boxes := make([]box, len(titles))
	for start := 0; start < len(titles); start += s.columns {
		row := titles[start:min(start+s.columns, len(titles))]
		wrapped, tallest := make([][]string, len(row)), 0
		for i, title := range row {
			wrapped[i] = figure.Wrap(title, labelSize, width, 4)
			tallest = max(tallest, len(wrapped[i]))
		}
		top := s.Height + float64(tallest)*lineHeight + 4 + g.above
		for i, lines := range wrapped {
			b := box{g.left + float64(i)*(width+gutter), top, width, g.height, i == 0, start+i+s.columns >= len(titles)}
			for j, line := range lines {
				s.Text(lettering(labelSize, figure.Middle), at(b.left+width/2, top-g.above-5-float64(len(lines)-1-j)*lineHeight), line)
			}
			boxes[start+i] = b
		}
		s.Height = top + g.height + g.below
	}
	s.Height += g.foot
	return boxes
}

// Room under a panel for the ticks of a horizontal axis, and for its label.
const tickRoom, labelRoom = 16, 8

// xAxis draws a horizontal axis under b.
func (s *sheet) xAxis(b box, x scale, gridlines bool) {
	var marks, rules [][]figure.Point
	for _, t := range x.spaced(b.width) {
		position, reach := b.left+x.share(t.Value)*b.width, 1.5
		if t.Label != "" {
			reach = 3
			rules = append(rules, []figure.Point{at(position, b.top), at(position, b.bottom())})
		}
		marks = append(marks, []figure.Point{at(position, b.bottom()), at(position, b.bottom()+reach)})
		// A label at an end may not reach into the next panel or off the page.
		half := figure.TextWidth(t.Label, tickSize) / 2
		centre := max(min(position, b.right()+gutter/2-2-half), b.left-gutter/2+2+half)
		s.Text(lettering(tickSize, figure.Middle), at(centre, b.bottom()+10.5), t.Label)
	}
	if gridlines {
		s.Lines(stroke(faint, 0.4), rules...)
	}
	s.Lines(stroke(ink, 0.5), append(marks, []figure.Point{at(b.left, b.bottom()), at(b.right(), b.bottom())})...)
	if b.last {
		s.Text(lettering(labelSize, figure.Middle), at(b.left+b.width/2, b.bottom()+21), figure.Shorten(x.Label, labelSize, b.width+gutter))
	}
}

// sideLabel writes upward along the left edge, level with b, in at most that much room.
func (s *sheet) sideLabel(b box, text string, room float64) {
	upward := lettering(labelSize, figure.Middle)
	upward.Upward = true
	s.Text(upward, at(margin+6, b.top+b.height/2), figure.Shorten(text, labelSize, room))
}

// finish adds the warning.
func (s *sheet) finish() *figure.Figure {
	for _, line := range figure.Wrap(s.warning, tickSize, s.Width-2*margin, 3) {
		s.Height += lineHeight
		s.Text(figure.Type{Size: tickSize, Color: figure.Solid(alarm)}, at(margin, s.Height-1), line)
	}
	s.Height += margin / 2
	return s.Figure
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
