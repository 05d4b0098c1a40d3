package acceptance

import (
	"path/filepath"
	"testing"
)

// An archive holds the compared result sets, and the comparison in a folder of the archive's name.
func TestReleasedComparisons(t *testing.T) {
	eachReleased(t, "comparison/*.zip", func(t *testing.T, base string) {
		comparison := func(archive resultSet) resultSet {
			return resultSet(filepath.Join(string(archive), filepath.Base(base)))
		}
		again := unzip(t, base)
		remove(t, comparison(again).files(t, "*.csv")...)
		ndnlab(t, string(again), 0, arguments(t, base+".txt")...)
		sameValues(t, comparison(unzip(t, base)), comparison(again))
	})
}
