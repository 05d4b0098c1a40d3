package page

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"ndnlab/orchestrator/internal/report/words"
)

// maxRows keeps a browser quick; the CSVs have the rest.
const maxRows = 1000

// shortText is the most characters that an entry keeps on one line.
const shortText = 20

// Table is one of a page, which can also be printed.
type Table struct {
	Head    []Entry
	Rows    [][]Entry
	Omitted int // rows
}

// Entry is a table cell.
type Entry struct {
	Text, Margin string
	Class, Link  string
	Bar          float64 // per cent of the cell's width
}

// Add only counts a row beyond the limit.
func (t *Table) Add(row []Entry) {
	if len(t.Rows) < maxRows {
		t.Rows = append(t.Rows, row)
	} else {
		t.Omitted++
	}
}

// Stacked reports whether the table is so wide that it fits a page only with each margin under its text.
func (t Table) Stacked() bool {
	const pageWidth, padding = 130, 2 // in characters, of a wide font in a window of 1,200 pixels
	total := 0
	for i, head := range t.Head {
		width := 0
		for word := range strings.FieldsSeq(head.Text) {
			width = max(width, len(word))
		}
		for _, row := range t.Rows {
			width = max(width, min(shortText, utf8.RuneCountInString(row[i].Text+row[i].Margin)))
		}
		total += width + padding
	}
	return total > pageWidth
}

// Plain gives the head and the rows as text for a terminal.
func (t Table) Plain() (rows [][]string) {
	for _, entries := range append([][]Entry{t.Head}, t.Rows...) {
		row := make([]string, len(entries))
		for i, e := range entries {
			row[i] = words.Sentences(e.Text, e.Margin)
		}
		rows = append(rows, row)
	}
	if t.Omitted > 0 {
		rows = append(rows, []string{"Rows left out, which the CSVs have: " + strconv.Itoa(t.Omitted) + "."})
	}
	return rows
}

// Number is an entry that is set flush right.
func Number(text string) Entry { return Entry{Text: text, Class: "number"} }

// Texts gives a plain entry for each text. A short one is kept on one line.
func Texts(all []string) []Entry {
	entries := make([]Entry, len(all))
	for i, text := range all {
		if entries[i].Text = text; utf8.RuneCountInString(text) <= shortText {
			entries[i].Class = "name"
		}
	}
	return entries
}
