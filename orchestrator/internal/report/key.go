package report

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/report/chart"
)

// key is a swept key with the values that occur.
type key struct {
	name    string
	column  int       // among the swept keys
	values  []string  // by number if they are quantities, else as they first occur
	numbers []float64 // by value; nil unless all are quantities of one kind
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
// policies first, then other names, then quantities.
func (k *key) rank() int {
	switch {
	case k.continuous():
		return 3
	case k.name == "seed" || strings.HasPrefix(k.name, "topology"):
		return 2
	case strings.HasPrefix(k.name, "cache"):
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

// legend lists the values that get a series, each in the style it has in every figure.
func (k *key) legend() chart.Legend {
	const mostQuantities, mostNames = 7, 24
	l := chart.Legend{Title: titleOf(k.name)}
	if k.continuous() {
		values := spread(k.values, mostQuantities)
		for i, v := range values {
			l.Entries = append(l.Entries, chart.Entry{Label: v, Style: chart.Ordered(i, len(values))})
		}
		return l
	}
	for i, v := range k.values[:min(len(k.values), mostNames)] {
		l.Entries = append(l.Entries, chart.Entry{Label: v, Style: chart.Distinct(i)})
	}
	return l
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
