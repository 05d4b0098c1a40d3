package chart

import (
	"ndnlab/orchestrator/internal/report/figure"
)

// Legend names the series.
type Legend struct {
	Title   string
	Entries []Entry
}

// Entry is one series in a legend.
type Entry struct {
	Label string
	Style Style
}

// legendItem is a legend entry of any look; draw gets the middle of its symbol.
type legendItem struct {
	label string
	draw  func(figure.Point)
}

func (l Legend) keys(draw func(Style, figure.Point)) []legendItem {
	var keys []legendItem
	for _, e := range l.Entries {
		keys = append(keys, legendItem{e.Label, func(p figure.Point) { draw(e.Style, p) }})
	}
	return keys
}

// swatch draws the symbol of a bar or a layer in the legend.
func (s *sheet) swatch(paint figure.Paint, c figure.Point) {
	s.Rectangle(paint, at(c.X-3, c.Y-3), at(c.X+7, c.Y+3))
}

// Room in points for a key's symbol, and between keys.
const symbolRoom, keyGap = 17, 9

// arrange puts the keys in as few rows as fit. It returns where each column
// starts, and the width of all.
func arrange(keys []legendItem, room float64) (starts []float64, total float64) {
	for rows := 1; ; rows++ {
		widths := make([]float64, ceilDiv(len(keys), rows))
		for i, k := range keys {
			widths[i%len(widths)] = max(widths[i%len(widths)], min(symbolRoom+figure.TextWidth(k.label, labelSize), room))
		}
		starts, total = nil, -keyGap
		for _, width := range widths {
			starts, total = append(starts, total+keyGap), total+keyGap+width
		}
		if total <= room || len(widths) == 1 {
			return starts, total
		}
	}
}

// legend sets the keys in the middle, with the title before them or else above.
func (s *sheet) legend(title string, keys []legendItem) {
	if len(keys) == 0 {
		return
	}
	room := s.Width - 2*margin
	starts, total := arrange(keys, room)
	left := (s.Width - total) / 2
	if title != "" {
		title = figure.Shorten(title+":", labelSize, room)
		caption, lead := figure.Type{Size: labelSize, Color: figure.Solid(muted)}, figure.TextWidth(title, labelSize)+6
		if lead+total <= room {
			s.Text(caption, at(left-lead/2, s.Height+7), title)
			left += lead / 2
		} else {
			s.Text(caption, at(min(left, s.Width-lead), s.Height+7), title)
			s.Height += lineHeight + 1
		}
	}
	for i, k := range keys {
		if i > 0 && i%len(starts) == 0 {
			s.Height += lineHeight + 1
		}
		x := left + starts[i%len(starts)]
		k.draw(at(x+7, s.Height+4.3))
		s.Text(lettering(labelSize, figure.Start), at(x+symbolRoom, s.Height+7), figure.Shorten(k.label, labelSize, room-symbolRoom))
	}
	s.Height += lineHeight + 4
}
