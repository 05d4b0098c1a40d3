package plan

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

// configure reads an experiment, beside which it saves files given as name and text.
func configure(t testing.TB, yaml string, files ...string) (*Builder, experiment.Config) {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(append(files, "x.yaml", yaml), 2) {
		if err := os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	e, err := experiment.Load(filepath.Join(dir, "x.yaml"), nil, registry)
	if err != nil {
		t.Fatal(err)
	}
	return New(registry), e.Cells[0].Config
}

func build(t testing.TB, yaml string, files ...string) *Run {
	t.Helper()
	b, cfg := configure(t, yaml, files...)
	run, err := b.Build(cfg, 1)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func across(p *pb.Plan, n *pb.Node, face uint32) *pb.Node {
	direction := n.Faces[face]
	l := p.Links[direction/2]
	return p.Nodes[[2]uint32{l.B, l.A}[direction%2]]
}

func node(p *pb.Plan, name string) *pb.Node {
	return p.Nodes[slices.IndexFunc(p.Nodes, func(n *pb.Node) bool { return n.Name == name })]
}

// hosts lists the nodes of a role as name@router.
func hosts(p *pb.Plan, role pb.Role) string {
	var found []string
	for _, n := range p.Nodes {
		if n.Role == role {
			found = append(found, n.Name+"@"+across(p, n, 0).Name)
		}
	}
	return strings.Join(found, " ")
}

// walk follows the routes for a prefix as far as they lead.
func walk(p *pb.Plan, from *pb.Node, prefix string) []*pb.Node {
	path := []*pb.Node{from}
	for at := from; len(path) <= len(p.Nodes) && (at == from || at.Role == pb.Role_ROLE_ROUTER); path = append(path, at) {
		var best *pb.Route
		for _, r := range at.Routes {
			if r.Prefix == prefix || r.Prefix == "/" && best == nil {
				best = r
			}
		}
		if best == nil {
			break
		}
		at = across(p, at, best.Face)
	}
	return path
}

func trail(p *pb.Plan, from, prefix string) string {
	var names []string
	for _, n := range walk(p, node(p, from), prefix) {
		names = append(names, n.Name)
	}
	return strings.Join(names, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
