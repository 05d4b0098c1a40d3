package resultset

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/store"
)

// Paths keeps the folders of a user's machine out of a report, which is made to be passed on. It
// goes by the paths that the results record, because an NDN name looks just like one.
type Paths struct {
	short   map[string]string // a file has the end of its path, and a folder that ends in / has ""
	longest int
}

// PathsIn knows the folders of some result sets or searches, and their inputs and programs.
// A file that cannot be read only leaves it knowing fewer.
func PathsIn(dirs ...string) Paths {
	var all []string
	for _, dir := range dirs {
		inputs := store.InputsOfSearch(dir)
		if m, err := store.ReadManifest(dir); err == nil {
			inputs = m.Inputs
			for _, s := range m.Software {
				all = append(all, s.Path)
			}
		}
		for _, in := range inputs {
			all = append(all, in.Path)
		}
		all = append(append(all, dir), pathsInExperiment(filepath.Join(dir, "experiment.yaml"))...)
	}
	all = slices.DeleteFunc(all, func(path string) bool { return !filepath.IsAbs(path) })
	p := Paths{short: make(map[string]string)}
	for path, tail := range words.Tails(all) {
		p.short[path], p.short[path+"/"], p.short[filepath.Dir(path)+"/"] = tail, "", ""
		p.longest = max(p.longest, len(path)+1)
	}
	maps.DeleteFunc(p.short, func(path, _ string) bool { return strings.Trim(path, "/") == "" })
	return p
}

var pathInLine = regexp.MustCompile(`(?:^|[\s"'=<>])(/[^\s"';|&]+)`)

// pathsInExperiment finds the programs, their folders and their arguments.
func pathsInExperiment(file string) (paths []string) {
	var root yaml.Node
	if text, err := os.ReadFile(file); err != nil || yaml.Unmarshal(text, &root) != nil {
		return nil
	}
	prefixes := []string{"/ndnlab/", "/localhost/", "/localhop/"}
	var visit func(n *yaml.Node, key string)
	visit = func(n *yaml.Node, key string) {
		for i, item := range n.Content {
			switch {
			case n.Kind == yaml.MappingNode && i%2 == 0:
				if item.Value != "label" && item.Value != "description" && item.Value != "published" {
					visit(n.Content[i+1], key+"."+item.Value)
				}
			case n.Kind != yaml.MappingNode && i > 0 && n.Content[i-1].Value == "-c": // a line for a shell
				for _, match := range pathInLine.FindAllStringSubmatch(item.Value, -1) {
					paths = append(paths, match[1])
				}
			case n.Kind != yaml.MappingNode:
				visit(item, key)
			}
		}
		if strings.Contains(key, "prefix") && n.Value != "" {
			prefixes = append(prefixes, strings.TrimSuffix(n.Value, "/")+"/")
		} else if _, value, option := strings.Cut(n.Value, "=/"); option {
			paths = append(paths, "/"+value)
		} else {
			paths = append(paths, n.Value)
		}
	}
	visit(&root, "")
	return slices.DeleteFunc(paths, func(path string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return prefix != "/" && strings.HasPrefix(path+"/", prefix) })
	})
}

var pathStart = regexp.MustCompile(`(?:^|[^\pL\pN_./~-])/`)

// Shorten replaces each known path in a text.
func (p Paths) Shorten(text string) string {
	var b strings.Builder
	done := 0
	for _, match := range pathStart.FindAllStringIndex(text, -1) {
		start := match[1] - 1
		for end := min(len(text), start+p.longest); end > start && start >= done; end-- {
			if short, known := p.short[text[start:end]]; known {
				b.WriteString(text[done:start] + short)
				done = end
			}
		}
	}
	return b.String() + text[done:]
}

// Rename shortens the paths among a sweep's values, which stay distinct.
func (p Paths) Rename(s *Sweep) {
	for _, k := range s.Keys {
		names, taken := make(map[string]string), make(map[string]bool)
		for _, v := range k.Values {
			taken[v] = true
		}
		for _, v := range k.Values {
			name := p.Shorten(v)
			for name != v && taken[name] {
				name += "′"
			}
			names[v], taken[name] = name, true
		}
		s.rename(k, names)
	}
}
