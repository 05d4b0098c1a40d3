package figure

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

// SVG returns the figure as one svg element, which is also a whole file. It has
// no identifiers or style sheet, so any number can stand in one page.
func (f *Figure) SVG() []byte {
	s := new(svg)
	w, h := length(f.Width), length(f.Height)
	fmt.Fprintf(s, `<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %s %s" role="img" aria-label="%s"`+
		` font-family="%s" style="font-kerning:none" text-rendering="geometricPrecision" fill="none" stroke-linejoin="round">`+"\n",
		w, h, w, h, escape(f.Title), fontFamilies)
	fmt.Fprintf(s, `<rect width="%s" height="%s" fill="#fff"/>`+"\n", w, h)
	f.drawOn(s)
	s.WriteString("</svg>\n")
	return s.Bytes()
}

type svg struct{ bytes.Buffer }

func (s *svg) path(lines [][]Point, closed bool, p Paint) {
	s.WriteString(`<path d="`)
	for _, line := range lines {
		command := "M"
		for _, point := range line {
			s.number(command, point.X)
			s.number(",", point.Y)
			command = " "
		}
		if closed {
			s.WriteByte('Z')
		}
	}
	s.WriteByte('"')
	s.finish("path", p)
}

func (s *svg) circle(centre Point, radius float64, p Paint) {
	s.WriteString("<circle")
	s.attribute("cx", centre.X)
	s.attribute("cy", centre.Y)
	s.attribute("r", radius)
	s.finish("circle", p)
}

// text states its own width, so that it keeps to its room in whatever font the
// viewer has. Embedding the font would add far more to each figure.
func (s *svg) text(at Point, text string, t Type) {
	x, y := length(at.X), length(at.Y)
	shown := strings.Join(words(text), " ") // viewers drop any other spaces
	fmt.Fprintf(s, `<text x="%s" y="%s" font-size="%s" textLength="%s" lengthAdjust="spacingAndGlyphs"`,
		x, y, length(t.Size), length(TextWidth(shown, t.Size)))
	s.color("fill", t.Color)
	switch t.Anchor {
	case Middle:
		s.WriteString(` text-anchor="middle"`)
	case End:
		s.WriteString(` text-anchor="end"`)
	}
	if t.Upward {
		fmt.Fprintf(s, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	s.WriteString(">" + escape(text) + "</text>\n")
}

// finish paints and closes an open element.
func (s *svg) finish(element string, p Paint) {
	s.color("fill", p.Fill)
	if s.color("stroke", p.Stroke); p.Stroke.Opacity > 0 {
		s.attribute("stroke-width", p.Width)
	}
	if p.Dash > 0 {
		fmt.Fprintf(s, ` stroke-dasharray="%s %s"`, length(p.Dash), length(p.gap()))
	}
	if p.Tip == "" {
		s.WriteString("/>\n")
	} else {
		s.write("><title>", escape(p.Tip), "</title></", element, ">\n")
	}
}

func (s *svg) color(attribute string, c Color) {
	if c.Opacity > 0 {
		fmt.Fprintf(s, ` %s="#%06x"`, attribute, c.RGB)
	}
	if 0 < c.Opacity && c.Opacity < 1 {
		s.attribute(attribute+"-opacity", c.Opacity)
	}
}

func (s *svg) attribute(name string, x float64) {
	s.write(" ", name)
	s.number(`="`, x)
	s.WriteByte('"')
}

func (s *svg) number(prefix string, x float64) {
	s.WriteString(prefix)
	s.Write(appendLength(s.AvailableBuffer(), x))
}

func (s *svg) write(parts ...string) {
	for _, part := range parts {
		s.WriteString(part)
	}
}

// appendLength rounds to a hundredth of a point.
func appendLength(to []byte, x float64) []byte {
	return strconv.AppendFloat(to, math.Round(x*100)/100, 'f', -1, 64)
}

func length(x float64) string { return string(appendLength(make([]byte, 0, 24), x)) }

func escape(text string) string { return html.EscapeString(printable(text)) }
