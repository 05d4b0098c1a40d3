// Package graph owns a network's nodes and links, as a file or a generator gives them.
package graph

import (
	"strings"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

// Limits on a graph, before anything is dropped from it.
const (
	MaxNodes = 100_000
	MaxLinks = 250_000
)

// MinRate is the lowest rate of a link.
const MinRate units.BitRate = 1e3

// Graph is connected, has no self-loop and no parallel link, and joins every pair
// of nodes by a path that passes through routers only. A Builder makes one.
type Graph struct {
	Name   string // as the user gave it
	Format string
	Nodes  []Node
	Links  []Link

	Declared int      // nodes before any was dropped
	Dropped  []Drop   // what the source has and the graph has not
	Promoted []string // hosts that became routers, being the only way to some node
	Notices  notice.List
	Files    []string // the paths that it was read from

	// AttackAt names the router whose hosts attack by default, from the last one
	// back. Where it is empty, the attackers are drawn at random.
	AttackAt string
}

// Role is what a node does unless the experiment says otherwise.
type Role string

// All but routers are hosts, which have no cache and carry no transit traffic.
const (
	Router   Role = "router"
	Consumer Role = "consumer"
	Producer Role = "producer"
	Mapper   Role = "mapper" // the name mapping server; its router resolves names
)

// Node is a router or a host.
type Node struct {
	Name  string
	Role  Role
	Group string // a class that its source puts it in, such as "bb"; may be empty

	Located bool       // the source gives its place on the Earth
	NoCache bool       // a router that only forwards, unless an override gives it a cache
	Access  Attributes // of the link from each host that is attached to it
}

// Link joins two nodes, given by index.
type Link struct {
	A, B int
	Attributes
}

// Attributes are what a source says of a link. Nil is what it leaves open.
type Attributes struct {
	Rate   *units.BitRate
	Delay  *time.Duration
	Jitter *time.Duration // the most by which a packet's delay differs from Delay, either way
	Loss   *float64       // from 0 to 1
	Queue  *int           // packets
	Metric *float64       // routing cost, of both directions

	LossUnknown bool        // it loses packets, but not each with one chance, so no default may stand for Loss
	Back        *Attributes // of the direction from B to A, if that differs
}

// Cost is the link's routing metric, which by default counts hops.
func (a Attributes) Cost() float64 {
	if a.Metric == nil {
		return 1
	}
	return *a.Metric
}

// Drop counts what was left out for one reason.
type Drop struct {
	Nodes    int      `json:"nodes"`
	Links    int      `json:"links"`
	Reason   string   `json:"reason"`
	Examples []string `json:"examples"`
}

func (d Drop) String() string {
	var amounts []string
	if d.Nodes > 0 {
		amounts = append(amounts, quote.Count(d.Nodes, "node"))
	}
	if d.Links > 0 {
		amounts = append(amounts, quote.Count(d.Links, "link"))
	}
	text := strings.Join(amounts, " and ") + ": " + d.Reason
	if len(d.Examples) > 0 {
		text += ", such as " + strings.Join(d.Examples, ", ")
	}
	return text
}

// Neighbours lists each node's neighbours, in the order of the links.
func (g *Graph) Neighbours() [][]int {
	around := make([][]int, len(g.Nodes))
	for _, l := range g.Links {
		around[l.A] = append(around[l.A], l.B)
		around[l.B] = append(around[l.B], l.A)
	}
	return around
}
