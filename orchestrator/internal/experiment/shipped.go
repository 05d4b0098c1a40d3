package experiment

import (
	"io/fs"
	"strings"

	"ndnlab/experiments"
)

const extension = ".yaml"

// Shipped names the experiments inside the binary, in order.
func Shipped() []string {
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

// DescriptionOf returns the line that a shipped experiment has about itself.
func DescriptionOf(name string) string {
	text, _ := shippedText(name)
	if root, err := parse(text, origin{}); err == nil && root.child("description") != nil {
		return strings.TrimSpace(root.child("description").text)
	}
	return ""
}
