package store

import (
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/version"
)

// program identifies the binary that made a run.
type program struct {
	build  version.Build
	sha256 string // empty in runs from before it was recorded
}

func (e Environment) program() program { return program{e.Build, e.Binary} }

func (p program) String() string {
	if p.sha256 == "" {
		return p.build.String()
	}
	return fmt.Sprintf("%s with SHA-256 %.12s", p.build, p.sha256)
}

// editedPolicy says why a custom policy may not be the same in all the programs;
// "" if nothing shows that, or if the user has allowed it.
func (r Reuse) editedPolicy(programs []program, custom []string) string {
	hashed := slices.DeleteFunc(slices.Clone(programs), func(p program) bool { return p.sha256 == "" })
	if r.MixBuilds || len(custom) == 0 || len(hashed) < 2 {
		return ""
	}
	return fmt.Sprintf("%s may have been edited between two binaries (SHA-256 %.12s and %.12s), and the results of two policies would then pass for one",
		customPolicies(custom), hashed[0].sha256, hashed[1].sha256)
}

func (r Reuse) warnOfMix(programs []program, custom []string) {
	if len(programs) > 1 {
		r.warn(mixWarning(programs[0], programs[1], custom))
	}
}

func mixWarning(a, b program, custom []string) string {
	risk := "a correction may have changed values between them"
	if len(custom) > 0 {
		risk = customPolicies(custom) + " may differ between them"
	}
	return fmt.Sprintf("runs of different builds are mixed, and %s: %s, and %s", risk, a, b)
}

func customPolicies(names []string) string { return "the custom policy " + strings.Join(names, " or ") }
