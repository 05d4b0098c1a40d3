package experiment

import (
	"math"

	"ndnlab/internal/units"
)

// TimeScale is how many times slower a network runs; 0 is auto.
type TimeScale float64

// Selector chooses nodes by names, patterns (leaf-*) or groups. Empty is the default choice.
type Selector []string

// Ends are the two ends of a link. Outside the topology each is a name, a pattern or a group.
type Ends [2]string

// Command is a program and its arguments.
type Command []string

// Ranks is a range of popularity ranks from 1, both ends included.
type Ranks struct{ First, Last int }

// Count is a number of hosts or packets, or else a share of some total. A range tag bounds the number.
type Count struct {
	Number int
	Share  units.Share
}

// Of resolves the count against a total. A share is rounded to the nearest
// whole number, but not to 0.
func (c Count) Of(total int) int {
	if c.Share == 0 {
		return c.Number
	}
	return max(1, int(math.Round(float64(c.Share)*float64(total))))
}
