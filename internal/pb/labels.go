package pb

import (
	"fmt"
	"strings"
)

// Label spells a kind of attack as experiment files and results do.
func (x AttackKind) Label() string { return label(x, "ATTACK_KIND_") }

// Label spells a role as the results do.
func (x Role) Label() string { return label(x, "ROLE_") }

// Label spells an outcome as the log of requests does.
func (x Outcome) Label() string { return label(x, "OUTCOME_") }

// label turns ATTACK_KIND_FALSE_LOCALITY into false-locality.
func label(enum fmt.Stringer, prefix string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimPrefix(enum.String(), prefix)), "_", "-")
}
