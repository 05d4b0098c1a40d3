package trace

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/notice"
	"ndnlab/orchestrator/internal/experiment"
)

func TestMessagesNameTheAttacksKeyAndKeepItsPath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "consumers.trace")
	for text, want := range map[string]string{
		"rank\n1\n2\n":                          "sent at attackers.groups.1.rate",
		"time,rank\n2,1\n1,2\n":                 "(attackers.groups.1.trace.reorder)",
		"time,rank\n900,1\n1,2\n":               "raise attackers.groups.1.trace.reorder",
		"time,rank,client\n1,1,a\n2,2,\n":       "--set attackers.groups.1.trace.client=none",
		"time,rank\n1700000000000000000000,1\n": "--set attackers.groups.1.trace.time_unit=ms",
	} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		var got string
		if s, err := ScanAttack("attackers.groups.1", keys{File: experiment.Path(path)}, false); err != nil {
			got = err.Error()
		} else {
			got = strings.Join(s.Notes(s.Requests).Texts(notice.Note), "\n")
		}
		if !strings.Contains(got, want) || !strings.HasPrefix(strings.TrimPrefix(got, filepath.Dir(path)+"/"), "consumers.trace") {
			t.Errorf("%q gave %q, want the name and %q", text, got, want)
		}
	}
}
