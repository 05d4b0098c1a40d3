package experiment

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/testenv"
	"ndnlab/internal/topology"
	"ndnlab/internal/topology/graph"
)

func loadTopologyText(t *testing.T, text string) (*graph.Graph, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("net.txt", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return LoadTopology("net.txt")
}

func TestBuiltInSizes(t *testing.T) {
	for name, want := range map[string][3]int{ // routers, consumers, links
		"simple":       {1, 10, 11},
		"Large-Simple": {1, 20, 21},
		"advanced":     {5, 23, 28},
		"mobile":       {3, 2, 6},
	} {
		g, err := LoadTopology(name)
		if err != nil {
			t.Fatal(err)
		}
		info := topology.Describe(g)
		if got := [3]int{info.Roles[graph.Router], info.Roles[graph.Consumer], info.Links}; got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestACopyOfEachShippedFileIsTheBuiltInNetwork(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(t), "topologies", "*.yaml"))
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		want, err := LoadTopology(strings.TrimSuffix(filepath.Base(path), ".yaml"))
		if err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want.Name, want.Format, want.Files = "net.txt", "YAML", []string{"net.txt"}
		for _, saved := range []string{string(text), "\ufeff---\r\n" + strings.ReplaceAll(string(text), "\n", "\r\n")} {
			got, err := loadTopologyText(t, saved)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s (%v):\n%s", path, err, diff)
			}
		}
	}
}

func TestYAMLIsToldFromAnEdgeList(t *testing.T) {
	for text, want := range map[string]string{
		"links:\n- link: [a, b]\n- link: [b, c]\n":      "YAML",
		"Links: # two\n- link: [ src , dst ]\n":         "YAML",
		"{links: [{link: [a, b]}]}":                     "YAML",
		"Links:\n------\nfrom,to\na,b\n":                "CSV edge list",
		"[nodes]\nlinks:\nb:\n[links]\nlinks:b bw=10\n": "Mini-NDN",
	} {
		if g, err := loadTopologyText(t, text); err != nil || g.Format != want {
			t.Errorf("%q: got %+v, %v; want %s", text, g, err, want)
		}
	}
}

func TestBadYAMLTopologies(t *testing.T) {
	const pair = "links:\n  - link: [a, r]\n"
	for text, want := range map[string]string{
		"nodes:\n  a: consumer\n  r: router\n":                                 "net.txt:1: nodes: needs a list",
		"nodes: [{name: a}]":                                                   "net.txt:1: there are no links",
		"topology:\n  links: [{link: [a, b]}]":                                 "net.txt:1: this is an experiment file",
		"topology:\n  links:\n    - endpoints: [a, b]":                         "net.txt: is YAML, but not in a format that ndnlab reads; to convert it",
		"nodes: [r1, r2]\nlinks: [r1-r2]":                                      "net.txt: is YAML, but not in a format that ndnlab reads",
		pair + "nodes: [{name: a, role: consumer}, {name: r, role: producer}]": "a network needs a router",
		pair + "atack_at: r":                                                   `net.txt:3: unknown key "atack_at"; did you mean "attack_at"?`,
		pair + "attack_at: R":                                                  `net.txt:3: attack_at: "R" is not a router; did you mean "r"?`,
		pair + "  - link: [r, a]":                                              `net.txt:3: links.1: "r" and "a" are one node, or linked already`,
		pair + "  - link: [x, y]":                                              `node "x" is not connected`,
		pair + "  - {link: [r, b], delay: 5}":                                  `net.txt:3: links.1.delay: "5" is not a time`,
		pair + "nodes: [{name: a}]":                                            `net.txt:2: links.0: a link names node "r", which is not declared`,
		pair + "nodes: [{name: a, role: attacker}, {name: r}]":                 `net.txt:3: nodes.0.role: unknown value "attacker"`,
		pair + "# " + strings.Repeat("x", maxFileBytes):                        "net.txt: is larger than the limit of 1 MiB",
		pair + "nodes: " + strings.Repeat("[", 100) + strings.Repeat("]", 100): "net.txt:3: nested more than",

		pair + "  - link: [b, r]\nnodes:\n  - {name: a, role: mapper}\n  - {name: b, role: mapper}\n  - {name: r}": `net.txt:6: nodes.1: "a" is the mapper already`,

		pair + "  - link: [a, b]\n  - link: [b, r]\nnodes: [{name: a, role: mapper}, {name: b}, {name: r}]": `net.txt:5: nodes.0: the mapper "a" has 2 links`,
	} {
		if _, err := loadTopologyText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzNetwork(f *testing.F) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(f), "topologies", "mobile.yaml"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(text))
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := readNetwork("net.yaml", text); err != nil && !strings.HasPrefix(err.Error(), "net.yaml:") {
			t.Errorf("an error without a place: %v", err)
		}
	})
}
