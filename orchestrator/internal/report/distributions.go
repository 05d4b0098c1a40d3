package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/histogram"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
)

// popularity is a cell's hits by rank, in bins of even width on a log axis. Single
// ranks in the tail are asked for too rarely for their ratios to be more than noise.
type popularity struct{ bins map[int]rankBin }

type rankBin struct {
	first, last float64
	hitRatio    mean
}

const binsPerDecade = 10

func (p *popularity) add(r *csvfile.Row) {
	rank := r.Number("rank")
	if !(rank >= 1) {
		r.Fail("rank must be at least 1")
		return
	}
	if p.bins == nil {
		p.bins = make(map[int]rankBin)
	}
	i := int(math.Log10(rank)*binsPerDecade + 1e-9)
	bin, known := p.bins[i]
	if !known {
		bin.first = rank
	}
	bin.first, bin.last = min(bin.first, rank), max(bin.last, rank, r.Count("last_rank"))
	bin.hitRatio.add(r.Number("hit_ratio"), r.Count("requests"))
	p.bins[i] = bin
}

func (p *popularity) points() (points []chart.Point) {
	for _, i := range slices.Sorted(maps.Keys(p.bins)) {
		bin := p.bins[i]
		points = append(points, chart.Point{X: math.Sqrt(bin.first * bin.last), Y: 100 * bin.hitRatio.value()})
	}
	return points
}

// latency pools the percentiles of a cell's runs. Each stands for an equal share
// of requests, so together they sample the mixture of the runs' distributions.
type latency struct{ pooled histogram.Histogram }

const percentiles = 99 // the 1st to the 99th: the extremes would set the axis

func (l *latency) add(r *csvfile.Row) {
	const longest = 1e12 // ms; a Duration holds little more
	if q, rtt := r.Number("quantile"), r.Number("rtt_ms"); 0.005 < q && q < 0.995 && rtt < longest {
		l.pooled.Add(time.Duration(rtt * float64(time.Millisecond)))
	}
}

// points are the corners of a staircase. Round trips cluster at whole numbers of
// hops, and a slope between clusters would show times that no request took.
func (l *latency) points() (points []chart.Point) {
	for i := range percentiles {
		// The nudge keeps rounding from picking the value before.
		d, ok := l.pooled.Quantile(min(1, float64(i)/(percentiles-1)+1e-9))
		if !ok {
			return nil
		}
		x := float64(d) / float64(time.Millisecond)
		points = append(points, chart.Point{X: x, Y: float64(i)}, chart.Point{X: x, Y: float64(i + 1)})
	}
	return points
}

func distributionSection(s *resultset.Sweep, v *view.View) (page.Section, error) {
	ranks, err := resultset.Gather(v.Cells(), "contents.csv", []string{"rank", "requests", "hit_ratio"}, (*popularity).add)
	if err != nil {
		return page.Section{}, err
	}
	latencies, err := resultset.Gather(v.Cells(), "rtt.csv", []string{"quantile", "rtt_ms"}, (*latency).add)
	if err != nil {
		return page.Section{}, err
	}
	figures := []*page.Figure{rankFigure(v, ranks), rttFigure(v, latencies)}
	return page.Section{
		Heading: "By popularity and round trip",
		Note:    words.Sentences("Consumers' requests after the warm-up. Ranks are in bins of equal width on a logarithmic scale.", s.PoolingNote(), v.Omitted),
		Figures: slices.DeleteFunc(figures, func(fig *page.Figure) bool { return fig == nil }),
	}, nil
}

// rankFigure is nil if there is nothing to draw.
func rankFigure(v *view.View, ranks map[*resultset.Cell]*popularity) *page.Figure {
	points := func(c *resultset.Cell) []chart.Point { return ranks[c].points() }
	if v = v.Having(func(c *resultset.Cell) bool { return view.AnyExists(points(c)) }); v == nil {
		return nil
	}
	const name, label = "hit_ratio-by-rank", "Popularity rank"
	m := view.ScaleIn(v.Cells(), "hit_ratio")
	caption := m.Title + " by popularity rank"
	if !v.Crowded() {
		plot := chart.Plot{Heading: v.Heading(caption, m), Panels: v.Curves(points), X: chart.Axis{Label: label, Log: true}, Y: m.Axis()}
		return &page.Figure{Name: name, Caption: caption, Drawing: plot.Draw()}
	}
	var decades []string
	for _, c := range v.Cells() {
		for i := range ranks[c].bins {
			for d := len(decades); d <= i/binsPerDecade; d++ {
				decades = append(decades, fmt.Sprintf("%.0f to %.0f", math.Pow10(d), math.Pow10(d+1)-1))
			}
		}
	}
	return &page.Figure{Name: name, Caption: caption, Drawing: v.HeatMap(v.Heading(caption, m), m, label, decades, func(c *resultset.Cell, decade int) chart.Point {
		var pooled mean
		for i := range binsPerDecade {
			pooled = pooled.plus(ranks[c].bins[decade*binsPerDecade+i].hitRatio)
		}
		return chart.Point{Y: m.Unit.Shown(pooled.value())}
	}).Draw()}
}

// rttFigure is nil if there is nothing to draw.
func rttFigure(v *view.View, latencies map[*resultset.Cell]*latency) *page.Figure {
	least, most := math.Inf(1), 0.0
	v = v.Having(func(c *resultset.Cell) bool {
		points := latencies[c].points()
		if len(points) > 0 {
			least, most = min(least, points[0].X), max(most, points[len(points)-1].X)
		}
		return len(points) > 0
	})
	if v == nil {
		return nil
	}
	const name, caption = "rtt-distribution", "Distribution of satisfied requests' RTT, to the 99th percentile"
	m := view.ScaleOf("rtt_mean_ms")
	m.Title = "RTT"
	if !v.Crowded() {
		plot := chart.Plot{
			Heading: v.Heading(caption, m), Panels: v.Curves(func(c *resultset.Cell) []chart.Point { return latencies[c].points() }),
			X: chart.Axis{Label: m.Label(), Zero: true, Log: most > 50*least},
			Y: chart.Axis{Label: "Cumulative share (%)", Zero: true, Limit: 100},
		}
		return &page.Figure{Name: name, Caption: caption, Drawing: plot.Draw()}
	}
	shown := []int{5, 10, 25, 50, 75, 90, 99}
	columns := strings.Fields(strings.Trim(fmt.Sprint(shown), "[]"))
	return &page.Figure{Name: name, Caption: caption, Drawing: v.HeatMap(v.Heading(caption, m), m, "Percentile", columns, func(c *resultset.Cell, i int) chart.Point {
		if points := latencies[c].points(); points != nil {
			return chart.Point{Y: points[2*shown[i]-1].X} // the top of that step
		}
		return chart.Point{Y: math.NaN()}
	}).Draw()}
}
