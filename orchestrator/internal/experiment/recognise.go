package experiment

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"ndnlab/internal/textfile"
)

// InFile reports whether a file is meant as an experiment, valid or not, rather
// than as a topology. It never reads a pipe, which can be read only once.
func InFile(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	text, err := textfile.Read(path, maxFileBytes)
	if err != nil {
		return false
	}
	namedYAML := slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(path)))
	keys := fieldsOf(reflect.TypeFor[document]())
	root, err := parse(text, origin{})
	switch {
	case err != nil: // a broken experiment, or a topology in another format
		first := regexp.MustCompile(`^(?:\s|#.*\n|---)*(\w+):`).FindStringSubmatch(text)
		return namedYAML && first != nil && hasKey(keys, first[1])
	case root.form != mapping, root.child("topology").child("links").child("0").child("endpoints") != nil: // containerlab's
		return false
	case root.child("topology") == nil && slices.ContainsFunc(root.items, belongsToTopology):
		return false
	}
	return namedYAML || slices.ContainsFunc(root.items, func(entry *value) bool { return hasKey(keys, entry.key) })
}

// belongsToTopology reports whether a top-level entry marks a topology file. Both
// kinds have links: a topology lists them, and an experiment gives their settings.
func belongsToTopology(entry *value) bool {
	return entry.key == "nodes" || entry.key == "attack_at" || entry.key == "links" && entry.form != mapping
}
