// Package experiment owns experiment files: their keys, --set, sweeps and checks.
package experiment

import (
	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
)

// Experiment is an experiment file with its sweep expanded into cells, one for each
// combination of the swept values.
type Experiment struct {
	Name        string // the shipped name, or the file's without its extension
	Description string
	Repeats     int
	Keys        []string // the swept keys, in the file's order
	Cells       []Cell   // at least one; the last key varies fastest
	Published   []Published
	Notices     notice.List

	axes     []axis
	registry *policies.Registry
}

// Cell is one combination of the swept values.
type Cell struct {
	Values []string // by key, as the results show them
	Config Config
}

// Published is a value from a paper, to be shown beside the measured one.
type Published struct {
	// Where maps swept keys to values as in Cell.Values. It matches at least one cell.
	Where  map[string]string `json:"where,omitempty"`
	Node   string            `json:"node,omitempty"` // a router; empty or "network" for the whole network
	Metric string            `json:"metric"`         // a column of summary.csv, or with Node of routers.csv
	Value  float64           `json:"value"`
	Source string            `json:"source,omitempty"`
}
