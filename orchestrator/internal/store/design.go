// Package store owns the folders of result sets and searches: the design, the stored
// runs, the manifest, and resuming and merging.
//
// A run is known by its index, cell*Repeats + repeat, all counted from 0. Files
// and messages count runs and repeats from 1.
package store

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/suggest"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
)

// Design is what a result set is to hold.
type Design struct {
	Name        string                 `json:"name"`
	Description string                 `json:"description,omitempty"`
	Keys        []string               `json:"keys"`  // swept
	Cells       [][]string             `json:"cells"` // a value per key; one empty cell if nothing is swept
	Repeats     int                    `json:"repeats"`
	Backend     string                 `json:"backend"` // never "auto"
	Shard       Shard                  `json:"shard,omitzero"`
	Inputs      []Input                `json:"inputs,omitempty"` // of all shards; duplicates are dropped
	Published   []experiment.Published `json:"published,omitempty"`
	Warnings    []string               `json:"warnings,omitempty"`        // repeated in the report
	Notes       []string               `json:"notes,omitempty"`           // how the inputs were understood
	Ignored     []string               `json:"ignored_keys,omitempty"`    // the swept keys that Warnings say have no effect
	Custom      []string               `json:"custom_policies,omitempty"` // those that are not built in

	// Resolved gives the experiment's YAML with each file's path passed through relocate.
	Resolved func(relocate func(path string) string) ([]byte, error) `json:"-"`
	// Planner plans the runs, to tell which corrections touch them.
	Planner *correction.Planner `json:"-"`
	// Source is the experiment's file, if it has one.
	Source string `json:"-"`
	// Reuse matters to [Resume] alone.
	Reuse Reuse `json:"-"`
}

// Input is a file that the experiment reads.
type Input struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
	Copy   string `json:"copy,omitempty"` // within the result set; filled in by this package
}

// Network stands for the whole network in a column of node names.
const Network = "network"

// Runs is the size of the whole sweep, over all shards.
func (d *Design) Runs() int { return len(d.Cells) * d.Repeats }

// Check finds what [Create] would refuse in the design itself.
func (d *Design) Check() error {
	if len(d.Cells) == 0 || d.Repeats < 1 || d.Repeats > maxRuns/len(d.Cells) {
		return Refuse("a result set holds from 1 to %d runs, not %d cells of %d repeats", maxRuns, len(d.Cells), d.Repeats)
	}
	if slices.ContainsFunc(d.Cells, func(values []string) bool { return len(values) != len(d.Keys) }) {
		return Refuse("every cell of the sweep needs a value for each of its %d keys", len(d.Keys))
	}
	if d.Shard != (Shard{}) && !d.Shard.valid() {
		return Refuse("there is no shard %s", d.Shard)
	}
	for _, p := range d.Published {
		valid := metric.Names(metric.Columns(metric.PerRouter))
		if cmp.Or(p.Node, Network) == Network {
			valid = metric.Names(metric.Columns(metric.Summary))
		}
		if !slices.Contains(valid, p.Metric) {
			return Refuse("a published value has the unknown metric %q: %s", p.Metric, suggest.Hint(p.Metric, valid))
		}
	}
	return nil
}

// PublishedFor lists the published values that apply to a cell.
func (d *Design) PublishedFor(values []string) []experiment.Published {
	return slices.DeleteFunc(slices.Clone(d.Published), func(p experiment.Published) bool {
		matches := 0
		for i, key := range d.Keys {
			if value, ok := p.Where[key]; ok && value == values[i] {
				matches++
			}
		}
		return matches < len(p.Where)
	})
}

// maxRuns bounds the work that a damaged design file can ask for.
const maxRuns = 10_000_000

// Shard is one of Count interleaved parts of a sweep. The zero value is the whole.
type Shard struct {
	Index int `json:"index"` // from 1
	Count int `json:"count"`
}

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, errIndex := strconv.Atoi(index)
	n, errCount := strconv.Atoi(count)
	if s := (Shard{i, n}); errIndex == nil && errCount == nil && s.valid() {
		return s, nil
	}
	return Shard{}, Refuse("%q is not a shard: write I/N with I from 1 to N, as in 2/8", text)
}

func (s Shard) valid() bool { return 1 <= s.Index && s.Index <= s.Count && s.Count <= maxRuns }

// Holds reports whether a run belongs to the shard. Runs are dealt in turn, so
// that costly cells are spread over all shards.
func (s Shard) Holds(run int) bool { return s.Count == 0 || run%s.Count == s.Index-1 }

func (s Shard) orWhole() Shard {
	if s.Count == 0 {
		return Shard{1, 1}
	}
	return s
}

func (s Shard) String() string {
	s = s.orWhole()
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// InputError is a refusal that the user can mend. Nothing was changed.
type InputError struct{ message string }

func (e *InputError) Error() string { return e.message }

// Refuse returns an InputError.
func Refuse(format string, args ...any) error {
	return &InputError{fmt.Sprintf(format, args...)}
}
