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
