// Package compare owns the report over several result sets, and their differences from the first.
package compare

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// Digest is what a terminal shows of a comparison. The first row of a table is its head.
type Digest struct {
	Means, Differences [][]string
	Notes              []string
}

// Write writes report.html, figures/ and the differences to out, for result sets
// that are each given as DIR or NAME=DIR. The first is the baseline. A fault in
// the arguments or the sets is a [store.InputError], and then nothing is written.
func Write(out string, args []string, choice resultset.Choice, registry *policies.Registry) (*Digest, error) {
	sets, err := openSets(out, args, registry)
	if err != nil {
		return nil, store.Refuse("%v", err)
	}
	keys := align(sets)
	pairs, err := match(sets, keys)
	if err != nil {
		return nil, store.Refuse("%v", err)
	}
	p, digest, err := composeComparison(sets, keys, pairs, choice)
	if err != nil {
		return nil, store.Refuse("%v", err)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return nil, store.Refuse("cannot make the folder for the comparison: %v; choose another", err)
	}
	rows := make([][]results.Difference, len(pairs))
	for i, pair := range pairs {
		rows[i] = pair.rows
	}
	// The CSV comes first, since it marks the folder as a comparison that may be replaced.
	if err = results.WriteDifferences(out, keys, rows); err == nil {
		err = p.Write(out)
	}
	if err != nil {
		return nil, fmt.Errorf("the comparison is incomplete: %w", err)
	}
	return digest, nil
}

func composeComparison(sets []*resultSet, keys []string, pairs []*pair, choice resultset.Choice) (*page.Page, *Digest, error) {
	p, digest := &page.Page{Verdict: page.Verdict{Grade: "good"}}, new(Digest)
	var names, dirs []string
	var problems []resultset.Problem
	for _, set := range sets {
		names, dirs = append(names, set.name), append(dirs, set.sweep.Source.Dir)
		v := report.Judge(set.sweep)
		if v.Grade != "good" {
			digest.Notes = append(digest.Notes, "warning: "+set.name+": "+v.Headline)
		}
		include(&p.Verdict, set.name, v)
		for _, problem := range set.sweep.Problems {
			problem.Run = set.name + ", " + problem.Run
			problems = append(problems, problem)
		}
		p.Provenance.Add([]page.Entry{{Text: "Result set", Class: "heading"}, {Text: set.name + ", in " + set.sweep.Source.Dir, Class: "heading prose"}})
		if m := set.sweep.Source.Manifest; m != nil {
			p.Provenance.Rows = append(p.Provenance.Rows, report.Provenance(m).Rows...)
		}
	}
	p.Title, p.Problems = strings.Join(names[1:], ", ")+" against "+names[0], report.ProblemTable(problems)

	s, err := join(sets, keys)
	if err != nil {
		return nil, nil, err
	}
	choice.By = cmp.Or(choice.By, resultset.SetKey)
	remarks, err := s.Choose(choice)
	if err != nil {
		return nil, nil, err
	}
	paths := resultset.PathsIn(dirs...)
	paths.Rename(s)
	p.Shorten = paths.Shorten
	cautions := cautions(sets, pairs)
	if len(cautions) > 0 {
		p.Verdict.Grade = report.AtBestDoubtful(p.Verdict.Grade)
		p.Verdict.Headline += " But mind what is compared."
	}
	for i, caution := range cautions {
		digest.Notes, cautions[i] = append(digest.Notes, "warning: "+caution), "Warning: "+caution
	}
	p.Verdict.Remarks = slices.Concat(cautions, remarks, p.Verdict.Remarks)

	pairs = shownPairs(s, pairs)
	p.Lead = append(differenceSections(s, pairs), settingSection(sets))
	main := slices.DeleteFunc(view.ShownScales(s), func(m view.Scale) bool { return m.In&metric.Headline == 0 })
	digest.Means, digest.Differences = report.Comparison(s, main).Plain(), differenceTable(s, pairs, main).Plain()
	digest.Notes = slices.Concat([]string{words.Sentences(howToRead, metric.IdenticalNote(s.Settings()))}, reasons(pairs), remarks, digest.Notes)
	return p, digest, report.Show(p, s, choice.Router)
}

// include adds a result set's verdict to a comparison's, which is as good as its worst.
func include(v *page.Verdict, name string, set page.Verdict) {
	if set.Grade == "bad" || v.Grade == "good" {
		v.Grade = set.Grade
	}
	v.Headline = words.Sentences(v.Headline, name+": "+set.Headline)
	if len(set.Remarks) > 0 {
		v.Remarks = append(v.Remarks, name+": "+words.Sentences(set.Remarks...))
	}
}

// join makes one sweep of all the sets' cells, for the tables and figures. A set
// and the policies that it sweeps become one curve each; the other keys stay keys.
func join(sets []*resultSet, keys []string) (*resultset.Sweep, error) {
	names := append([]string{resultset.SetKey}, slices.DeleteFunc(slices.Clone(keys), experiment.IsPolicyKey)...)
	var cells []*resultset.Cell
	for _, set := range sets {
		for _, c := range set.cells {
			var policies, others []string
			for i, name := range keys {
				if !experiment.IsPolicyKey(name) {
					others = append(others, c.aligned[i])
				} else if k := set.key(name); k != nil && len(k.Values) > 1 {
					policies = append(policies, c.aligned[i])
				}
			}
			c.cell.Values = append([]string{strings.TrimSuffix(set.name+": "+strings.Join(policies, ", "), ": ")}, others...)
			cells = append(cells, c.cell)
		}
	}
	s := resultset.NewSweep(names, cells)
	if len(s.ByValues) < len(cells) {
		return nil, fmt.Errorf("two curves would have the same name; give the result sets other names, as NAME=DIR")
	}
	// Sets that are named by numbers are still only names.
	s.Keys[0].Values, s.Keys[0].Numbers = resultset.Distinct(cells, func(c *resultset.Cell) string { return c.Values[0] }), nil
	return s, nil
}
