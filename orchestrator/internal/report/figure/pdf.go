package figure

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// PDF returns the figure as one page of its own size, with the font embedded as
// publishers demand. The same figure gives the same bytes.
func (f *Figure) PDF() ([]byte, error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: f.Width, Ht: f.Height}})
	epoch := time.Unix(0, 0).UTC()
	doc.SetCreationDate(epoch)
	doc.SetModificationDate(epoch)
	doc.SetCatalogSort(true)
	doc.SetTitle(inFont(f.Title), true)
	doc.SetCreator("ndnlab", true)
	doc.SetAutoPageBreak(false, 0)
	// A copy, because making the subset pads the font's tables in place.
	doc.AddUTF8FontFromBytes("LiberationSans", "", bytes.Clone(liberationsansregular.TTF))
	doc.AddPage()
	doc.SetFont("LiberationSans", "", 8)
	doc.SetLineJoinStyle("round")
	f.drawOn(&pdf{doc: doc, opacity: 1})
	var out bytes.Buffer
	err := doc.Output(&out)
	return out.Bytes(), err
}

type pdf struct {
	doc     *fpdf.Fpdf
	opacity float64
	paint   Paint // that of the last shape, which is still in force
	radius  float64
	outline string // of the last circle, about the origin
}

func (s *pdf) path(lines [][]Point, closed bool, p Paint) {
	operator := s.use(p)
	for _, line := range lines {
		for i, point := range line {
			if i == 0 {
				s.doc.MoveTo(point.X, point.Y)
			} else {
				s.doc.LineTo(point.X, point.Y)
			}
		}
		if closed {
			s.doc.ClosePath()
		}
	}
	s.doc.RawWriteStr(operator)
}

// circle moves one outline to each centre. The same text over and over is far quicker
// to write and to compress than fpdf's own circles, of which a large map has many.
func (s *pdf) circle(centre Point, radius float64, p Paint) {
	if s.outline == "" || radius != s.radius {
		s.radius, s.outline = radius, circleOutline(radius)
	}
	operator := s.use(p)
	_, height := s.doc.GetPageSize()
	s.doc.RawWriteStr("q 1 0 0 1 " + length(centre.X) + " " + length(height-centre.Y) + " cm " + s.outline + operator + " Q")
}

// circleOutline is a path of four Bézier curves about the origin.
func circleOutline(r float64) string {
	k := r * 4 / 3 * (math.Sqrt2 - 1) // how far a control point lies from its end
	return fmt.Sprintf("%.3[1]f 0 m %.3[1]f %.3[2]f %.3[2]f %.3[1]f 0 %.3[1]f c -%.3[2]f %.3[1]f -%.3[1]f %.3[2]f -%.3[1]f 0 c "+
		"-%.3[1]f -%.3[2]f -%.3[2]f -%.3[1]f 0 -%.3[1]f c %.3[2]f -%.3[1]f %.3[1]f -%.3[2]f %.3[1]f 0 c h ", r, k)
}

func (s *pdf) text(at Point, text string, t Type) {
	text = inFont(text)
	s.setOpacity(t.Color.Opacity)
	s.doc.SetTextColor(t.Color.channels())
	s.doc.SetFontSize(t.Size)
	if t.Upward {
		s.doc.TransformBegin()
		defer s.doc.TransformEnd()
		s.doc.TransformRotate(90, at.X, at.Y)
	}
	s.doc.Text(at.X-float64(t.Anchor)*TextWidth(text, t.Size), at.Y, text)
}

// use applies the paint and returns the PDF operator that draws a path with it.
// Fill and stroke share one opacity.
func (s *pdf) use(p Paint) (operator string) {
	s.setOpacity(max(p.Fill.Opacity, p.Stroke.Opacity))
	filled, stroked := p.Fill.Opacity > 0, p.Stroke.Opacity > 0
	if filled && p.Fill != s.paint.Fill {
		s.doc.SetFillColor(p.Fill.channels())
	}
	if stroked && (p.Stroke != s.paint.Stroke || p.Width != s.paint.Width || p.Dash != s.paint.Dash) {
		s.doc.SetDrawColor(p.Stroke.channels())
		s.doc.SetLineWidth(p.Width)
		var dashes []float64
		if p.Dash > 0 {
			dashes = []float64{p.Dash, p.gap()}
		}
		s.doc.SetDashPattern(dashes, 0)
	}
	s.paint = p
	switch {
	case filled && stroked:
		return "B"
	case filled:
		return "f"
	}
	return "S"
}

func (s *pdf) setOpacity(opacity float64) {
	if opacity != s.opacity {
		s.opacity = opacity
		s.doc.SetAlpha(opacity, "Normal")
	}
}

// inFont marks the characters that the embedded font lacks.
func inFont(text string) string {
	return strings.Map(func(r rune) rune {
		if _, ok := advances()[r]; ok {
			return r
		}
		if isAccent(r) {
			return -1 // it was given no room
		}
		return '?'
	}, text)
}
