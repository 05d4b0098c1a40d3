package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/report/chart"
)

// key is a swept key with the values that occur.
type key struct {
	name    string
	column  int       // among the swept keys
	values  []string  // by number if they are quantities, else as they first occur
	numbers []float64 // by value; nil unless all are quantities of one kind
	curves  []string  // the values in the order that the user chose, if this key's curves were chosen
}

// order puts the values in order if they are quantities.
func (k *key) order() {
	for _, parse := range []func(string) (float64, error){
		units.ParseNumber,
		quantity(units.ParseDuration),
		quantity(units.ParseBitRate),
		func(text string) (float64, error) {
			if number, ok := strings.CutSuffix(text, "%"); ok {
				return units.ParseNumber(number)
			}
			return 0, errNoShare // 3 attackers are not comparable to 10%
		},
	} {
		if numbers, ok := parseAll(k.values, parse); ok {
			slices.SortStableFunc(k.values, func(a, b string) int { return cmp.Compare(numbers[a], numbers[b]) })
			for _, v := range k.values {
				k.numbers = append(k.numbers, numbers[v])
			}
			return
		}
	}
}

var errNoShare = errors.New("not a share in per cent")

func quantity[Q ~int64 | ~uint64 | ~float64](parse func(string) (Q, error)) func(string) (float64, error) {
	return func(text string) (float64, error) {
		q, err := parse(text)
		return float64(q), err
	}
}

func parseAll(values []string, parse func(string) (float64, error)) (map[string]float64, bool) {
	numbers := make(map[string]float64, len(values))
	for _, v := range values {
		x, err := parse(v)
		if v == "0" { // needs no unit
			x, err = 0, nil
		}
		if err != nil || !(math.Abs(x) <= maxNumber) {
			return nil, false
		}
		numbers[v] = x
	}
	return numbers, true
}

// continuous reports whether a line between two of the key's values means anything.
func (k *key) continuous() bool { return k.numbers != nil && k.name != "seed" }

// rank orders keys by how much a reader wants their values side by side:
// the chosen curves first, then policies, then other names, then quantities.
func (k *key) rank() int {
	switch {
	case k.curves != nil:
		return -1
	case k.continuous():
		return 3
	case k.name == "seed" || strings.HasPrefix(k.name, "topology"):
		return 2
	case strings.HasPrefix(k.name, "cache") || experiment.IsPolicyKey(k.name) || k.name == setKey:
		return 0
	}
	return 1
}

// axis has a tick at each value. It is logarithmic if that spreads them much more evenly.
func (k *key) axis() chart.Axis {
	a := chart.Axis{Label: titleOf(k.name)}
	for i, v := range k.values {
		a.Ticks = append(a.Ticks, chart.Tick{Value: k.numbers[i], Label: v})
	}
	low, high := k.numbers[0], k.numbers[len(k.numbers)-1]
	if low > 0 && high >= 8*low {
		var linear, log float64 // the widest gap, as a share of the axis
		for i, x := range k.numbers[1:] {
			linear = max(linear, (x-k.numbers[i])/(high-low))
			log = max(log, math.Log(x/k.numbers[i])/math.Log(high/low))
		}
		a.Log = log < 0.8*linear
	}
	return a
}

// legend gives each of the values a style by its place in the list, so one list looks the same in every figure.
func (k *key) legend(values []string) chart.Legend {
	l := chart.Legend{Title: titleOf(k.name)}
	for i, v := range values {
		style := chart.Distinct(i)
		if k.continuous() {
			style = chart.Ordered(i, len(values))
		}
		l.Entries = append(l.Entries, chart.Entry{Label: v, Style: style})
	}
	return l
}

// atMost picks n of the values, with a sentence if that leaves any out.
func (k *key) atMost(values []string, n int) (picked []string, omitted string) {
	if len(values) <= n {
		return values, ""
	}
	if picked = values[:n]; k.continuous() {
		picked = spread(values, n)
	}
	return picked, fmt.Sprintf("Shows %d of the %d values of %s.", n, len(values), k.name)
}

// inOrder is the values in the order of their curves.
func (k *key) inOrder() []string {
	if k.curves != nil {
		return k.curves
	}
	return k.values
}

// spread picks at most n items at even steps, the first and the last among them.
func spread[T any](all []T, n int) []T {
	if len(all) <= n {
		return all
	}
	picked := make([]T, n)
	for i := range picked {
		picked[i] = all[(i*(len(all)-1)+(n-1)/2)/max(1, n-1)]
	}
	return picked
}

// setKey is the key of a comparison whose values are its curves: one for each
// result set, or for each of its policies if it sweeps them.
const setKey = "set"

// titleOf names a swept key for the reader of a figure.
func titleOf(key string) string {
	return cmp.Or(map[string]string{setKey: "Result set", "group": "Group"}[key], experiment.TitleOf(key))
}

// nounOf is titleOf within a sentence, without the unit.
func nounOf(key string) string {
	if key == setKey {
		return "result set"
	}
	return experiment.NounOf(key)
}
