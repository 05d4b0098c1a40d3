package figure

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/width"
)

// fontFamilies by name all have the widths that [TextWidth] gives.
const fontFamilies = "Liberation Sans,Arial,Helvetica,sans-serif"

// advances gives the width, in ems, of each character that the font has.
var advances = sync.OnceValue(func() map[rune]float64 {
	const last, unitsPerEm = 0x26ff, 2048 // the font has Latin, Greek, Cyrillic and symbols
	widths := make(map[rune]float64)
	face, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		return widths
	}
	var buffer sfnt.Buffer
	for r := ' '; r <= last; r++ {
		glyph, err := face.GlyphIndex(&buffer, r)
		if err != nil || glyph == 0 {
			continue
		}
		if advance, err := face.GlyphAdvance(&buffer, glyph, fixed.I(unitsPerEm), font.HintingNone); err == nil {
			widths[r] = float64(advance) / 64 / unitsPerEm
		}
	}
	return widths
})

// TextWidth measures one line of text.
func TextWidth(text string, size float64) float64 {
	ems, known := 0.0, advances()
	for _, r := range text {
		if advance, ok := known[r]; ok {
			ems += advance
		} else {
			ems += likelyAdvance(r)
		}
	}
	return ems * size
}

// likelyAdvance guesses the width, in ems, of a character that the font lacks.
// An SVG viewer stretches its stand-in to this, so too much is as bad as too little.
func likelyAdvance(r rune) float64 {
	switch kind := width.LookupRune(r).Kind(); {
	case isAccent(r):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 1
	}
	return 0.6
}

func isAccent(r rune) bool { return unicode.Is(unicode.Mn, r) }

// Wrap breaks text at spaces into at most limit lines that fit the width. What
// does not fit gives way to an ellipsis.
func Wrap(text string, size, width float64, limit int) []string {
	var lines []string
	for _, word := range words(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) >= limit || TextWidth(lines[last]+" "+word, size) <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = Shorten(line, size, width)
	}
	return lines
}

// words splits at plain spaces only: a no-break space holds a number to its unit.
func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' })
}

// Shorten fits text to the width by taking out its middle: labels that are alike
// tend to differ at one end.
func Shorten(text string, size, width float64) string {
	if TextWidth(text, size) <= width+1e-6 {
		return text
	}
	runes := []rune(text)
	for keep := min(len(runes)-1, int(5*width/size)); keep > 0; keep-- {
		short := string(runes[:(keep+1)/2]) + "…" + string(runes[len(runes)-keep/2:])
		if TextWidth(short, size) <= width {
			return short
		}
	}
	return "…"
}

// Shortened reports whether [Shorten] or [Wrap] took something out of a text.
func Shortened(text string) bool { return strings.Contains(text, "…") }

// printable replaces what XML forbids and what no font draws.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, text)
}
