package resultset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/report/chart"
)

// Key is a swept key with the values that occur.
type Key struct {
	Name    string
	Column  int       // among the swept keys
	Values  []string  // by number if they are quantities, else as they first occur
	Numbers []float64 // by value; nil unless all are quantities of one kind
	curves  []string  // the values in the order that the user chose, if this key's curves were chosen
}

// order puts the values in order if they are quantities.
func (k *Key) order() {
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
		if numbers, ok := parseAll(k.Values, parse); ok {
			slices.SortStableFunc(k.Values, func(a, b string) int { return cmp.Compare(numbers[a], numbers[b]) })
			for _, v := range k.Values {
				k.Numbers = append(k.Numbers, numbers[v])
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
		if err != nil || !(math.Abs(x) <= csvfile.MaxNumber) {
			return nil, false
		}
		numbers[v] = x
	}
	return numbers, true
}

// Title is [TitleOf] the key, but without its unit if a value is a percentage, as a cache's size may be.
func (k *Key) Title() string {
	title := TitleOf(k.Name)
	if slices.ContainsFunc(k.Values, func(v string) bool { return strings.HasSuffix(v, "%") }) {
		title, _, _ = strings.Cut(title, " (")
	}
	return title
}

// Continuous reports whether a line between two of the key's values means anything.
func (k *Key) Continuous() bool { return k.Numbers != nil && k.Name != "seed" }

// rank orders keys by how much a reader wants their values side by side:
// the chosen curves first, then policies, then other names, then quantities.
func (k *Key) rank() int {
	switch {
	case k.curves != nil:
		return -1
	case k.Continuous():
		return 3
	case k.Name == "seed" || strings.HasPrefix(k.Name, "topology"):
		return 2
	case strings.HasPrefix(k.Name, "cache") || experiment.IsPolicyKey(k.Name) || k.Name == SetKey:
		return 0
	}
	return 1
}

// Axis has a tick at each value. It is logarithmic if that spreads them much more evenly.
func (k *Key) Axis() chart.Axis {
	a := chart.Axis{Label: k.Title()}
	for i, v := range k.Values {
		a.Ticks = append(a.Ticks, chart.Tick{Value: k.Numbers[i], Label: v})
	}
	low, high := k.Numbers[0], k.Numbers[len(k.Numbers)-1]
	if low > 0 && high >= 8*low {
		var linear, log float64 // the widest gap, as a share of the axis
		for i, x := range k.Numbers[1:] {
			linear = max(linear, (x-k.Numbers[i])/(high-low))
			log = max(log, math.Log(x/k.Numbers[i])/math.Log(high/low))
		}
		a.Log = log < 0.8*linear
	}
	return a
}

// Legend gives each of the values a style by its place in the list, so one list looks the same in every figure.
func (k *Key) Legend(values []string) chart.Legend {
	l := chart.Legend{Title: k.Title()}
	for i, v := range values {
		style := chart.Distinct(i)
		if k.Continuous() {
			style = chart.Ordered(i, len(values))
		}
		l.Entries = append(l.Entries, chart.Entry{Label: v, Style: style})
	}
	return l
}

// AtMost picks n of the values, with a sentence if that leaves any out.
func (k *Key) AtMost(values []string, n int) (picked []string, omitted string) {
	if len(values) <= n {
		return values, ""
	}
	if picked = values[:n]; k.Continuous() {
		picked = Spread(values, n)
	}
	return picked, fmt.Sprintf("Shows %d of the %d values of %s.", n, len(values), NounOf(k.Name))
}

// InOrder is the values in the order of their curves.
func (k *Key) InOrder() []string {
	if k.curves != nil {
		return k.curves
	}
	return k.Values
}

// Spread picks at most n items at even steps, the first and the last among them.
func Spread[T any](all []T, n int) []T {
	if len(all) <= n {
		return all
	}
	picked := make([]T, n)
	for i := range picked {
		picked[i] = all[(i*(len(all)-1)+(n-1)/2)/max(1, n-1)]
	}
	return picked
}

// SetKey is the key of a comparison whose values are its curves: one for each
// result set, or for each of its policies if it sweeps them.
const SetKey = "set"

// TitleOf names a swept key for the reader of a figure.
func TitleOf(key string) string {
	return cmp.Or(map[string]string{SetKey: "Result set", "group": "Group"}[key], experiment.TitleOf(key))
}

// NounOf is titleOf within a sentence, without the unit.
func NounOf(key string) string {
	if key == SetKey {
		return "result set"
	}
	return experiment.NounOf(key)
}
