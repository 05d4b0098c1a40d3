package csvfile

import (
	"math"
	"strconv"
	"strings"
)

// FormatNumber gives whole numbers in full and others to seven significant
// digits, never with an exponent.
func FormatNumber(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return ""
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		return strconv.FormatInt(int64(x), 10)
	}
	decimals := max(1, 6-int(math.Floor(math.Log10(math.Abs(x)))))
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', decimals, 64), "0"), ".")
}

// formulaStarts are the characters that make a spreadsheet evaluate a cell.
const formulaStarts = "=+-@\t\r"

// EscapeFormula keeps a spreadsheet from running a user's text as a formula, by the
// spreadsheets' own convention of a leading apostrophe.
func EscapeFormula(text string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// EscapeAll is [EscapeFormula] for several texts.
func EscapeAll(texts []string) []string {
	cells := make([]string, len(texts))
	for i, text := range texts {
		cells[i] = EscapeFormula(text)
	}
	return cells
}

// UnescapeFormula returns the text that a CSV cell stands for.
func UnescapeFormula(cell string) string {
	if text, ok := strings.CutPrefix(cell, "'"); ok && looksLikeFormula(text) {
		return text
	}
	return cell
}

// looksLikeFormula sees through leading apostrophes, so that UnescapeFormula undoes escapeFormula
// for every text.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	if text == "" || !strings.Contains(formulaStarts, text[:1]) {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil
}
