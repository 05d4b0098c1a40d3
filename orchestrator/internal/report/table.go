package report

import (
	"strconv"
)

// maxRows keeps a browser quick; the CSVs have the rest.
const maxRows = 1000

type table struct {
	Head    []entry
	Rows    [][]entry
	Omitted int // rows
}

// entry is a table cell.
type entry struct {
	Text, Margin string
	Class, Link  string
	Bar          float64 // per cent of the cell's width
}

func (t *table) add(row []entry) {
	if len(t.Rows) < maxRows {
		t.Rows = append(t.Rows, row)
	} else {
		t.Omitted++
	}
}

// plain gives the head and the rows as text for a terminal.
func (t table) plain() (rows [][]string) {
	for _, entries := range append([][]entry{t.Head}, t.Rows...) {
		row := make([]string, len(entries))
		for i, e := range entries {
			row[i] = sentences(e.Text, e.Margin)
		}
		rows = append(rows, row)
	}
	if t.Omitted > 0 {
		rows = append(rows, []string{"Rows left out, which the CSVs have: " + strconv.Itoa(t.Omitted) + "."})
	}
	return rows
}

func number(text string) entry { return entry{Text: text, Class: "number"} }

func texts(all []string) []entry {
	entries := make([]entry, len(all))
	for i, text := range all {
		entries[i].Text = text
	}
	return entries
}
