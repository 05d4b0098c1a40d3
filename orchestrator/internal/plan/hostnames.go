package plan

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/notice"
	"ndnlab/internal/topology/graph"
)

// hostName matches names such as User1, producer, Client-A and h2. Its groups are the
// word for a consumer, that for a producer, and the abbreviations of each.
var hostName = regexp.MustCompile(`(?i)^(?:` +
	`(?:(consumer|cons|client|user|host|subscriber)|(producer|prod|server|publisher|origin))(?:[-_. ]?\d[-_.\d]*|[-_. ][a-z]|(?-i:[A-Z]))?|` +
	`(?:(c|h|u|src)|(p|dst))[-_]?\d+)$`)

// suspect is a router that is named like a host.
type suspect struct {
	node        int
	role        graph.Role
	stem        string // the start of its name, such as User
	abbreviated bool
}

// adviseOfHosts returns a warning if routers are evidently meant as hosts, as in files
// written for ndnSIM, where the scenario's code gives the roles.
func adviseOfHosts(g *graph.Graph) (advice notice.List) {
	suspects := findSuspects(g)
	if len(suspects) == 0 {
		return nil
	}
	around := g.Neighbours()
	inner := func(s suspect) bool { return len(around[s.node]) > 1 }
	// C1 and P1 name core routers too, so an abbreviation counts only if leaves alone have it.
	ofRouters := map[string]bool{}
	for _, s := range suspects {
		ofRouters[s.stem] = ofRouters[s.stem] || s.abbreviated && inner(s)
	}
	suspects = slices.DeleteFunc(suspects, func(s suspect) bool { return ofRouters[s.stem] })
	if !canBeHosts(g, suspects) {
		suspects = slices.DeleteFunc(suspects, inner)
	}
	if len(suspects) == 0 || len(suspects) == 1 && suspects[0].abbreviated || !canBeHosts(g, suspects) {
		return nil
	}
	var examples, keys []string
	for _, role := range []graph.Role{graph.Consumer, graph.Producer} {
		some := slices.DeleteFunc(slices.Clone(suspects), func(s suspect) bool { return s.role != role })
		if len(some) > 0 {
			examples = append(examples, g.Nodes[some[0].node].Name)
			keys = append(keys, fmt.Sprintf("%ss: %s", role, selectorFor(g, some)))
		}
	}
	advice.Warn("nodes named like hosts, such as %s, run as caching routers, and other hosts are attached; "+
		"to make them the hosts, write topology: {..., %s}", strings.Join(examples, " and "), strings.Join(keys, ", "))
	return advice
}

// findSuspects leaves out a role that the graph has hosts for: its author has chosen.
func findSuspects(g *graph.Graph) []suspect {
	has := map[graph.Role]bool{}
	for _, n := range g.Nodes {
		has[n.Role] = true
	}
	var suspects []suspect
	for v, n := range g.Nodes {
		m := hostName.FindStringSubmatch(n.Name)
		if m == nil || n.Role != graph.Router {
			continue
		}
		s := suspect{node: v, role: graph.Consumer, stem: strings.Join(m[1:], ""), abbreviated: m[3]+m[4] != ""}
		if m[2]+m[4] != "" {
			s.role = graph.Producer
		}
		if !has[s.role] {
			suspects = append(suspects, s)
		}
	}
	return suspects
}

func canBeHosts(g *graph.Graph, suspects []suspect) bool {
	roles := map[int]graph.Role{}
	for _, s := range suspects {
		roles[s.node] = s.role
	}
	_, err := g.WithHosts(roles)
	return err == nil
}

// selectorFor writes a selector in YAML, with a pattern wherever that catches no other node.
func selectorFor(g *graph.Graph, suspects []suspect) string {
	const maxTerms = 10
	names := map[string][]string{}
	for _, s := range suspects {
		names[s.stem] = append(names[s.stem], strconv.Quote(g.Nodes[s.node].Name))
	}
	var terms []string
	for _, stem := range slices.Sorted(maps.Keys(names)) {
		caught := 0
		for _, n := range g.Nodes {
			if strings.HasPrefix(n.Name, stem) {
				caught++
			}
		}
		if caught == len(names[stem]) {
			names[stem] = []string{strconv.Quote(stem + "*")}
		}
		if terms = append(terms, names[stem]...); len(terms) > maxTerms {
			terms = append(terms[:maxTerms], "...")
			break
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return "[" + strings.Join(terms, ", ") + "]"
}
