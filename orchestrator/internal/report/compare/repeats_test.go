package compare

import (
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/orchestrator/internal/report/resultset"
)

func TestDegradedRunsAreComparedOnlyWhereNoneIsOK(t *testing.T) {
	t.Parallel()
	rows, _ := differences(t, "set method n mean difference degraded",
		"a="+setOf(t, "seed: 1", "", "1,ok,10", "2,ok,20", "3,ok,30", "4,degraded,500"),
		"some="+setOf(t, "seed: 1", "", "1,degraded,99", "2,ok,22", "3,ok,34", "4,ok,40"),
		"all="+setOf(t, "seed: 1", "", "1,degraded,15", "2,degraded,27", "5,degraded,99"))
	expectRows(t, rows, "some|paired|2|28|3|0", "all|paired|2|21|6|2")
}

func TestIdenticalRepeatsGiveNoIntervalOfTheirDifference(t *testing.T) {
	t.Parallel()
	digest, err := compare(t, filepath.Join(t.TempDir(), "out"), resultset.Choice{},
		"a="+setOf(t, "seed: 1", "", "1,ok,10", "2,ok,10"), "b="+setOf(t, "seed: 1", "", "1,ok,14", "2,ok,14"))
	check(t, err)
	expectRows(t, digest.Differences[1], "b", "a", "0.0", "+4.0", "2 pairs, identical", "")
	expectWords(t, strings.Join(digest.Notes, " "), "The repeats are identical")
}
