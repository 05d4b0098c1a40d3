package plan

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/notice"
	"ndnlab/internal/topology/formats"
	"ndnlab/internal/topology/graph"
)

// serialName matches names such as User1, h2, Client-A and ServerB. One of its groups is the stem.
var serialName = regexp.MustCompile(`^(?:(.*?)[-_. ]?\d[-_.\d]*|(.+)[-_. ]\pL|(.*\p{Ll})\p{Lu})$`)

// firstOfSeries matches what follows the stem in User1, h00 and Client-A.
var firstOfSeries = regexp.MustCompile(`^[-_. ]?(0*[01]([-_.]0*[01])*|[aA])$`)

// family is the routers whose names have one stem.
type family struct {
	stem    string
	members []int
	leaves  int  // members with one link
	serial  bool // a member has a number or a letter after the stem
	counted bool // a member is the first of a series; a map's suffixes seldom start anew
	linked  bool // two members are neighbours
}

// isOuter reports whether the family lies around the network, as hosts do.
func (f *family) isOuter() bool { return !f.linked && 2*f.leaves >= len(f.members) }

// isCalled reports whether the family bears the name of a role.
func (f *family) isCalled(role graph.Role) bool { return strings.EqualFold(f.stem, string(role)) }

// adviseOfHosts returns a warning if routers are evidently meant as hosts, as in files
// written for ndnSIM, where the scenario's code gives the roles.
func adviseOfHosts(g *graph.Graph) (advice notice.List) {
	suspects := findSuspects(g)
	roles := map[int]graph.Role{}
	var examples, keys []string
	for _, role := range []graph.Role{graph.Consumer, graph.Producer} {
		if len(suspects[role]) == 0 {
			continue
		}
		for _, f := range suspects[role] {
			for _, v := range f.members {
				roles[v] = role
			}
		}
		examples = append(examples, g.Nodes[suspects[role][0].members[0]].Name)
		keys = append(keys, fmt.Sprintf("%ss: %s", role, selectorFor(g, suspects[role])))
	}
	if len(roles) == 0 {
		return nil
	}
	if _, err := g.WithHosts(roles); err == nil {
		advice.Warn("nodes that look like hosts, such as %s, run as caching routers, and other hosts are attached; "+
			"to make them the hosts, give each its role, as in topology: {..., %s}", strings.Join(examples, " and "), strings.Join(keys, ", "))
	}
	return advice
}

// findSuspects proposes a role for each family of hosts. It leaves out a role that the graph
// has hosts for: its author has chosen.
func findSuspects(g *graph.Graph) map[graph.Role][]*family {
	hosts, has := hostFamilies(g), map[graph.Role]bool{}
	for _, n := range g.Nodes {
		has[n.Role] = true
	}
	// Producers tend to be few, and to be listed last.
	producers := slices.IndexFunc(hosts, func(f *family) bool { return f.isCalled(graph.Producer) })
	if producers < 0 && !has[graph.Producer] && (len(hosts) > 1 || has[graph.Consumer]) {
		for i, f := range hosts {
			if !f.isCalled(graph.Consumer) && (producers < 0 || len(f.members) <= len(hosts[producers].members)) {
				producers = i
			}
		}
	}
	suspects := map[graph.Role][]*family{}
	for i, f := range hosts {
		role := graph.Consumer
		if i == producers {
			role = graph.Producer
		}
		if !has[role] {
			suspects[role] = append(suspects[role], f)
		}
	}
	return suspects
}

// hostFamilies returns the outer families, if names go by function. A measured map has leaves
// too, but names all its nodes alike, after places or by number.
func hostFamilies(g *graph.Graph) []*family {
	const mostTiers = 4 // of routers, such as core, aggregation and edge; more stems are places
	var outer []*family
	innerCounted := true
	var inner, tiers, leaves, counted, inSeries, inFamilies int
	for _, f := range families(g) {
		if !f.isOuter() {
			inner, innerCounted = inner+1, innerCounted && f.counted
			if f.serial {
				tiers++
			}
			continue
		}
		outer, leaves = append(outer, f), leaves+f.leaves
		if f.counted {
			counted, inSeries = counted+1, inSeries+f.leaves
		}
		if f.counted && f.leaves > 1 {
			inFamilies += f.leaves
		}
	}
	// Nothing but its file gives ndnSIM a host, so there a network that is mostly leaves has them.
	all := innerCounted && tiers <= mostTiers || g.Format == formats.Annotated && 2*leaves >= len(g.Nodes)
	series := inSeries > 1 && tiers <= mostTiers || 2*inFamilies > leaves && 2*tiers < inner
	// On a map of places, one series of leaves is as likely to be peers or unnamed sites.
	if slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return n.Located }) {
		all, series = false, series && counted > 1
	}
	return slices.DeleteFunc(outer, func(f *family) bool {
		isHost := all || series && f.counted || f.isCalled(graph.Consumer) || f.isCalled(graph.Producer)
		return !isHost
	})
}

// families sorts the routers by the stems of their names. One in a group is a router on purpose, and never a leaf.
func families(g *graph.Graph) (all []*family) {
	around, byStem, of := g.Neighbours(), map[string]*family{}, make([]*family, len(g.Nodes))
	for v, n := range g.Nodes {
		if n.Role != graph.Router {
			continue
		}
		stem := serialName.ReplaceAllString(n.Name, "$1$2$3")
		if byStem[stem] == nil {
			byStem[stem] = &family{stem: stem}
			all = append(all, byStem[stem])
		}
		f := byStem[stem]
		of[v], f.members, f.serial = f, append(f.members, v), f.serial || stem != n.Name
		f.counted = f.counted || firstOfSeries.MatchString(n.Name[len(stem):])
		f.linked = f.linked || slices.ContainsFunc(around[v], func(w int) bool { return of[w] == f })
		if len(around[v]) == 1 && n.Group == "" {
			f.leaves++
		}
	}
	return all
}

// selectorFor writes a selector in YAML, with a pattern wherever that catches no other node.
func selectorFor(g *graph.Graph, hosts []*family) string {
	const maxTerms = 10
	var terms []string
	for _, f := range hosts {
		caught := 0
		for _, n := range g.Nodes {
			if strings.HasPrefix(n.Name, f.stem) {
				caught++
			}
		}
		if caught == len(f.members) {
			terms = append(terms, strconv.Quote(f.stem+"*"))
		} else {
			for _, v := range f.members {
				terms = append(terms, strconv.Quote(g.Nodes[v].Name))
			}
		}
		if len(terms) > maxTerms {
			terms = append(terms[:maxTerms], "...")
			break
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return "[" + strings.Join(terms, ", ") + "]"
}
