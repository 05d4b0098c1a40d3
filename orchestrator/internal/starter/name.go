package starter

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"ndnlab/internal/core/policies"
)

const maxNameLength = 40

// policyName turns a folder's name into one that a policy may have. It appears only
// in strings, and in a module path after a prefix, so Go's keywords and the file
// suffixes that it reserves do no harm.
func policyName(folder string) (string, error) {
	name := regexp.MustCompile(`\pM`).ReplaceAllString(norm.NFKD.String(folder), "") // é becomes e
	name = strings.Trim(regexp.MustCompile(`[^a-z0-9]+`).ReplaceAllString(strings.ToLower(name), "-"), "-")
	name = strings.TrimRight(name[:min(len(name), maxNameLength)], "-")
	if name == "" {
		return "my-policy", nil
	}
	builtin, err := policies.NewRegistry()
	if err != nil {
		return "", err
	}
	// Some readers of YAML would not take these for names.
	taken := []string{"null", "true", "false", "yes", "no", "on", "off"}
	for _, kind := range policies.Kinds() {
		for _, info := range builtin.List(kind) {
			taken = append(taken, info.Name)
		}
	}
	if name[0] <= '9' || slices.Contains(taken, name) {
		name = "my-" + name
	}
	return name, nil
}
