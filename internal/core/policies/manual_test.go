package policies_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/testenv"
)

func TestManualHasEveryPolicyWithItsDefaults(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "schemes.md"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(page), "\n")
	for _, kind := range policies.Kinds() {
		for _, info := range registry(t).List(kind) {
			var defaults []string
			for _, o := range info.Options {
				defaults = append(defaults, fmt.Sprintf(" `%s: %s`", o.Name, o.Default))
			}
			start, end := "| `"+info.Name+"` |", "|"+strings.Join(defaults, ",")+" |"
			if !slices.ContainsFunc(lines, func(l string) bool { return strings.HasPrefix(l, start) && strings.HasSuffix(l, end) }) {
				t.Errorf("no row %s ... %s", start, end)
			}
		}
	}
}
