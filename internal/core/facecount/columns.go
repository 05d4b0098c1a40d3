package facecount

import (
	"strconv"

	"ndnlab/internal/pb"
)

// Columns names the counts, for faces.csv.gz and a controller's questions alike.
func Columns() []string {
	return []string{
		"interests_in", "interests_out", "data_in", "data_out", "nacks_in", "nacks_out",
		"hits", "satisfied", "expired", "pit_entries", "distinct_names", "name_entropy",
	}
}

// AppendValues writes a face's value of each of the [Columns], each after its lead:
// a comma for CSV, or a key for JSON.
func AppendValues(dst []byte, c *pb.FaceCounts, leads []string) []byte {
	whole := [...]uint64{
		c.InterestsIn, c.InterestsOut, c.DataIn, c.DataOut, c.NacksIn, c.NacksOut,
		c.Hits, c.Satisfied, c.Expired, c.PitEntries, c.DistinctNames,
	}
	for i, n := range whole {
		dst = strconv.AppendUint(append(dst, leads[i]...), n, 10)
	}
	return strconv.AppendFloat(append(dst, leads[len(whole)]...), c.NameEntropy, 'f', -1, 64)
}
