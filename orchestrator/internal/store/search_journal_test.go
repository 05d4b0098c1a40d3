package store

import (
	"fmt"
	"strings"
	"testing"
)

func TestLinesOfTheJournal(t *testing.T) {
	id, metrics := strings.Repeat("7", RunIDLength), []string{"hit_ratio", "satisfaction", "queue_drops", "pit_drops", "later"}
	const want = "map[hit_ratio:0.1234567890123456 later:NaN pit_drops:4 queue_drops:3 satisfaction:0.12345678901234566]"
	for _, line := range []string{
		"0.1234567890123456,0.12345678901234566,3,4," + id,
		"hit_ratio=0.1234567890123456,satisfaction=0.12345678901234566,pit_drops=4,queue_drops=3," + id, // one field is as long as an ID
	} {
		if got, r, ok := parseJournalLine(line, metrics); !ok || got != id || fmt.Sprint(r) != want {
			t.Errorf("%s gave %s, %v", line, got, r)
		}
		for end := range len(line) {
			if _, r, ok := parseJournalLine(line[:end], metrics); ok {
				t.Errorf("%q was cut short, and gave %v", line[:end], r)
			}
		}
	}
}
