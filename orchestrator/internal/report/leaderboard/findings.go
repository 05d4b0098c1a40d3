// Package leaderboard owns the report of a search for the worst attacks.
package leaderboard

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"path/filepath"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// searchTerms is how a report speaks of the measure that was searched.
type searchTerms struct {
	metric      view.Scale
	title, note string
	bounded     bool
}

func termsOf(measure store.Measure) searchTerms {
	const common = " after the warm-up, on seeds that the search did not use; ± gives the 95% confidence interval. " +
		"Quiet is the same hosts with the attackers silent. "
	if measure == store.Satisfaction {
		return searchTerms{
			metric: view.ScaleOf(string(measure)), title: "Satisfaction",
			note: "Satisfaction is the share of the consumers' requests that get their Data" + common +
				"Kept is the satisfaction under the attack as a share of the quiet one.",
		}
	}
	return searchTerms{
		metric: view.ScaleOf(string(measure)), title: "Hit ratio", bounded: true,
		note: "Hit ratios are those of the consumers" + common + "Kept is the hit ratio under the attack as a share of the quiet one. " + boundTerms,
	}
}

const boundTerms = "The bound is the hit ratio of the best cache of C\u00a0(n\u00a0−\u00a0h)\u00a0/\u00a0n slots, where C is the cache size and h of the n hosts attack: " +
	"what the consumers' equal share of the cache could give. A defence lies above it if the attack takes less than the attackers' share. " +
	"On a network it is what the first cache alone could give, so further caches can lift a defence above it too."

// finding is a row of worst-case.csv. An unknown value is NaN.
type finding struct {
	values             []string // of the swept keys
	measure            store.Measure
	quiet, worst       metric.Estimate // of that measure
	kept, bound        float64
	attack, experiment string
}

// Write builds report.html and its figure in a folder that `ndnlab worst-case` wrote.
func Write(dir string) error {
	keys, findings, err := readFindings(dir)
	if err != nil {
		return store.Refuse("%v", err)
	}
	terms := termsOf(store.HitRatio)
	if len(findings) > 0 {
		terms = termsOf(findings[0].measure)
	}
	paths := resultset.PathsIn(dir)
	p := &page.Page{Title: "Worst attacks found", Shorten: paths.Shorten, Verdict: page.Verdict{
		Grade: "good", Headline: "Each result is the worst attack that a search found, not the worst that is possible.",
		Remarks: []string{"Another attack may do more harm, so read a " + words.LowerFirst(terms.title) + " as the most that the defence can promise."},
	}}
	unfinished := ""
	if all := searchedCells(dir); len(findings) < all || len(findings) == 0 {
		unfinished = fmt.Sprintf("The search is unfinished: it has done %d of %s.", len(findings), quote.Count(max(all, 1), "cell"))
		p.Verdict.Grade, p.Verdict.Remarks = "doubtful", append(p.Verdict.Remarks, unfinished)
	}
	if len(findings) > 0 {
		p.Sections = []page.Section{board(keys, findings, terms, unfinished, paths), {Heading: "The attacks", Table: attackTable(keys, findings, terms),
			Note: "Each attack links to an experiment file that repeats it: give the file to ndnlab run, on any backend."}}
	}
	return p.Write(dir)
}

// searchedCells is how many the whole search has, or 0 if the folder does not say.
func searchedCells(dir string) (n int) {
	if registry, err := policies.NewRegistry(); err == nil {
		// The CSV is enough for a report.
		_ = experiment.ReadSettings(filepath.Join(dir, "experiment.yaml"), registry, func(map[string]string, experiment.Settings) { n++ })
	}
	return n
}

func readFindings(dir string) (keys []string, findings []finding, err error) {
	seen := make(map[string]bool)
	const mendIt = "; mend it, or let `ndnlab worst-case --resume` write the file again"
	err = csvfile.Scan(filepath.Join(dir, results.WorstCaseFile), mendIt, []string{"hit_ratio_quiet", "hit_ratio_worst", "kept", "attack", "experiment"}, func(r *csvfile.Row) {
		ratio := func(column string) float64 { return r.Value(column, true) }
		estimate := func(column string) metric.Estimate {
			mean, half := ratio(column), r.Number(column+"_ci95")
			e := metric.Estimate{Mean: mean, Low: mean - half, High: mean + half}
			if e.Low <= e.High {
				e.N = 2 // or more: enough for an interval
			}
			return e
		}
		measure := store.Measure(cmp.Or(r.Text("measure"), string(store.HitRatio))) // the earliest files have no such column
		f := finding{
			measure: measure, quiet: estimate(string(measure) + "_quiet"), worst: estimate(string(measure) + "_worst"),
			kept: r.Number("kept"), bound: math.NaN(), attack: r.Text("attack"), experiment: r.Text("experiment"),
		}
		switch {
		case len(findings) > 0 && measure != findings[0].measure:
			r.Fail("its measure is not that of the first row, and a report can rank by only one")
		case measure == store.HitRatio:
			f.bound = ratio("hit_ratio_bound")
		case measure != store.Satisfaction:
			r.Fail("measure must be %s or %s", store.HitRatio, store.Satisfaction)
		}
		keys = r.Header[:r.Column("hit_ratio_quiet")]
		for _, name := range keys {
			f.values = append(f.values, r.Text(name))
		}
		if seen[resultset.Identity(f.values)] {
			r.Fail("an earlier row has the same swept values, which must stand before hit_ratio_quiet")
		}
		seen[resultset.Identity(f.values)], findings = true, append(findings, f)
	})
	return keys, findings, err
}

func attackTable(keys []string, findings []finding, terms searchTerms) page.Table {
	m := terms.metric
	percent := func(e metric.Estimate) page.Entry {
		return page.Entry{Text: m.Format(e.Mean, 1), Margin: m.Margin(e, 1), Class: "number"}
	}
	var t page.Table
	for _, name := range keys {
		t.Head = append(t.Head, page.Entry{Text: name})
	}
	t.Head = append(t.Head, page.Number("Quiet (%)"), page.Number("Worst found (%)"), page.Number("Kept (%)"))
	if terms.bounded {
		t.Head = append(t.Head, page.Number("Bound (%)"))
	}
	t.Head = append(t.Head, page.Entry{Text: "Attack"})
	for _, f := range findings {
		attack := page.Entry{Text: cmp.Or(f.attack, f.experiment, "–"), Class: "prose"}
		if filepath.IsLocal(f.experiment) { // the ./ keeps a name from being read as a URL's scheme
			attack.Link = "./" + (&url.URL{Path: f.experiment}).EscapedPath()
		}
		cells := append(page.Texts(f.values), percent(f.quiet), percent(f.worst), page.Number(m.Format(f.kept, 1)))
		if terms.bounded {
			cells = append(cells, page.Number(m.Format(f.bound, 1)))
		}
		t.Add(append(cells, attack))
	}
	return t
}
