package experiment

import (
	"fmt"
	"io/fs"
	"strings"

	"ndnlab/experiments"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

const extension = ".yaml"

// Entry is a name with a line about it, for `ndnlab list`.
type Entry struct {
	Name, Description string
}

// Shipped lists the experiments inside the binary, by name.
func Shipped() []Entry {
	var entries []Entry
	for _, name := range shippedNames() {
		entry := Entry{Name: name}
		text, _ := shippedText(name)
		if root, err := parse(text, origin{}); err == nil && root.child("description") != nil {
			entry.Description = strings.TrimSpace(root.child("description").text)
		}
		entries = append(entries, entry)
	}
	return entries
}

func shippedNames() []string {
	names, _ := fs.Glob(experiments.Files(), "*"+extension) // only a bad pattern fails
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, extension)
	}
	return names
}

func shippedText(name string) (string, bool) {
	text, err := fs.ReadFile(experiments.Files(), name+extension)
	return string(text), err == nil
}

func unknownExperiment(name string) error {
	return fmt.Errorf("%s is neither a file nor a shipped experiment; %s", quote.Short(name), suggest.Hint(name, shippedNames()))
}

// AttackKind describes a value of attackers.kind.
type AttackKind struct {
	Name, Description string
	Keys              []string // under attackers, beside those that every attack takes
}

// Attacks lists the attacks.
func Attacks() []AttackKind {
	return []AttackKind{
		{FalseLocality, "Requests a few unpopular contents over and over, so that they look popular", []string{"ranks", "zipf", "shared", "rotate"}},
		{LocalityDisruption, "Requests the whole catalogue evenly, so that caches churn", []string{"ranks", "zipf", "shared", "rotate"}},
		{Colluding, "Requests useless content from colluding producers, and acts as a consumer outside the attack", []string{"ranks", "zipf", "shared", "rotate", "colluders"}},
		{LocalPoisoning, "Requests names while an accomplice on the same router answers with forged Data", []string{"ranks", "zipf", "shared", "rotate"}},
		{InterestFlooding, "Requests names that nobody answers, to fill a PIT of forwarding.pit_limit entries", nil},
	}
}
