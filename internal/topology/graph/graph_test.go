package graph

import (
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

// build reads links such as "A-b". Nodes in lower case are hosts.
func build(t *testing.T, links string) *Graph {
	t.Helper()
	var b Builder
	for link := range strings.FieldsSeq(links) {
		ends := strings.Split(link, "-")
		for _, name := range ends {
			n := Node{Name: name}
			if name == strings.ToLower(name) {
				n.Role = Consumer
			}
			if !b.Has(name) && b.AddNode(n) != nil {
				t.Fatalf("cannot add %s", name)
			}
		}
		if err := b.AddLink(ends[0], ends[1], Attributes{}); err != nil {
			t.Fatal(err)
		}
	}
	g, err := b.Finish()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestDropsAreReported(t *testing.T) {
	g := build(t, "X-Y A-B B-A B-B B-C")
	var got []string
	for _, d := range g.Dropped {
		got = append(got, d.String())
	}
	want := []string{
		"1 link: parallel links (the first one stands), such as B - A",
		"1 link: self-loops, such as B",
		"2 nodes and 1 link: outside the largest connected component, such as X, Y",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if g.Declared != 5 || len(g.Nodes) != 3 || !slices.Equal(g.Links, []Link{{A: 0, B: 1}, {A: 1, B: 2}}) {
		t.Errorf("got %+v", g)
	}
}

func TestNamesThatLookAlike(t *testing.T) {
	for _, c := range []struct {
		links   string
		nodes   int
		warning string
	}{
		{"Ash-Caf\u00e9 Cafe\u0301-Cedar Cedar-Ash", 3, ""},
		{"Ash-Birch BIRCH-Cedar Cedar-Ash", 4, `"Birch" and "BIRCH" differ only in case`},
		{"Ash-Birch Birch\u200b-Cedar Cedar-Ash", 4, `"Birch" and "Birch\u200b" look alike`},
	} {
		g := build(t, c.links)
		warnings := strings.Join(g.Notices.Texts(notice.Warning), "\n")
		if len(g.Nodes) != c.nodes || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%+q: %d nodes, and the warnings %q", c.links, len(g.Nodes), warnings)
		}
	}
}

func TestOnlyUnavoidableHostsBecomeRouters(t *testing.T) {
	for links, want := range map[string]string{
		"A-B a-A a-B":             "",
		"A-B a-A b-B a-b":         "",
		"A-B a-B a-C":             "a",
		"A-B a-B b-B a-C b-C":     "a",
		"A-B a-B a-b":             "a",
		"A-B a-B a-b b-C C-c":     "a b",
		"a-b":                     "a",
		"C-a a-A A-B b-C C-c c-B": "a",
	} {
		if got := strings.Join(build(t, links).Promoted, " "); got != want {
			t.Errorf("%s: promoted %q, want %q", links, got, want)
		}
	}
}
