// Package figure owns vector drawings, and writes each alike as SVG and as PDF.
//
// Lengths are in points, from the top left corner.
package figure

// Point is a position.
type Point struct{ X, Y float64 }

// Color is 0xRRGGBB with an opacity. The zero value paints nothing.
type Color struct {
	RGB     uint32
	Opacity float64
}

// Solid returns the opaque colour 0xRRGGBB.
func Solid(rgb uint32) Color { return Color{rgb, 1} }

func (c Color) channels() (r, g, b int) {
	return int(c.RGB >> 16 & 0xff), int(c.RGB >> 8 & 0xff), int(c.RGB & 0xff)
}

// Mix returns the opaque colour that lies the share t of the way from c to other.
func (c Color) Mix(other Color, t float64) Color {
	r0, g0, b0 := c.channels()
	r1, g1, b1 := other.channels()
	between := func(a, b int) uint32 { return uint32(float64(a) + t*float64(b-a) + 0.5) }
	return Solid(between(r0, r1)<<16 | between(g0, g1)<<8 | between(b0, b1))
}

// Paint is how a shape is drawn.
type Paint struct {
	Fill, Stroke Color
	Width        float64 // of the stroke
	Dash         float64 // the length of dashes; 0 is a solid stroke
	Tip          string  // shown when pointed at, in SVG only
}

// Anchor is the share of a text's width that lies before its position.
type Anchor float64

// The anchors.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// Type is how text is set.
type Type struct {
	Size   float64
	Color  Color
	Anchor Anchor
	Upward bool // turned to read from bottom to top
}

// Figure is a list of shapes, later ones on top. Its size may change until it is written.
type Figure struct {
	Title         string
	Width, Height float64
	shapes        []func(surface)
}

// surface is an output format.
type surface interface {
	path(lines [][]Point, closed bool, p Paint)
	circle(centre Point, radius float64, p Paint)
	text(at Point, text string, t Type)
}

// Lines draws open lines, each through its points.
func (f *Figure) Lines(p Paint, lines ...[]Point) {
	if len(lines) > 0 {
		f.shapes = append(f.shapes, func(s surface) { s.path(lines, false, p) })
	}
}

// Line draws one line through the points.
func (f *Figure) Line(p Paint, points ...Point) { f.Lines(p, points) }

// Polygon draws a closed shape.
func (f *Figure) Polygon(p Paint, corners ...Point) {
	f.shapes = append(f.shapes, func(s surface) { s.path([][]Point{corners}, true, p) })
}

// Rectangle draws the rectangle with the opposite corners a and b.
func (f *Figure) Rectangle(p Paint, a, b Point) {
	f.Polygon(p, a, Point{b.X, a.Y}, b, Point{a.X, b.Y})
}

// Circle draws a circle.
func (f *Figure) Circle(p Paint, centre Point, radius float64) {
	f.shapes = append(f.shapes, func(s surface) { s.circle(centre, radius, p) })
}

// Text sets one line with its baseline at the given height.
func (f *Figure) Text(t Type, at Point, text string) {
	if text != "" {
		f.shapes = append(f.shapes, func(s surface) { s.text(at, printable(text), t) })
	}
}

func (f *Figure) drawOn(s surface) {
	for _, draw := range f.shapes {
		draw(s)
	}
}

// gap is the space between dashes.
func (p Paint) gap() float64 { return p.Dash * 0.7 }
