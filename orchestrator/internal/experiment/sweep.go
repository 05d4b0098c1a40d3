package experiment

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
)

// Limits on a sweep.
const (
	maxAxes  = 32
	maxCells = 20_000
	maxRuns  = 1_000_000
	// maxSweptValues bounds cells × the values in each, and so time and memory.
	maxSweptValues = 2_000_000
)

// axis is a swept key.
type axis struct {
	key    string
	at     *value // the list as written
	points []point
}

// point is one value of an axis.
type point struct {
	name  string // the user's label, if any
	value *value
}

func (p point) label() string { return cmp.Or(p.name, p.value.label()) }

// readAxes reads the map under sweep, whose keys may be dotted or nested.
func readAxes(v *value, key string) ([]axis, error) {
	switch {
	case v == nil || v.form == null && key == "":
		return nil, nil
	case v.form == list && key != "":
		a, err := readAxis(v, key)
		return []axis{a}, err
	case key == "" && v.form != mapping:
		return nil, v.errorf("sweep", "needs keys with lists of values, such as {cache.size: [50, 100]}")
	case v.form != mapping:
		return nil, v.errorf("sweep", "%s needs a list of values in brackets, such as [1, 2]", quote.Short(key))
	}
	var axes []axis
	for _, entry := range v.items {
		inner, err := readAxes(entry, join(key, entry.key))
		if err != nil {
			return nil, err
		}
		if axes = append(axes, inner...); len(axes) > maxAxes {
			return nil, entry.errorf("sweep", "more than the limit of %d keys", maxAxes)
		}
	}
	return axes, nil
}

func readAxis(v *value, key string) (axis, error) {
	if _, err := typeAt(key); err != nil {
		return axis{}, v.errorf("sweep", "%w", err)
	}
	if section, _, _ := strings.Cut(key, "."); !hasKey(fieldsOf(reflect.TypeFor[Config]()), section) {
		return axis{}, v.errorf("sweep", "%s belongs to the whole experiment and cannot be swept", section)
	}
	if outer, ok := strings.CutSuffix(key, ".name"); ok {
		if t, _ := typeAt(outer); shortFormKey(t) == "name" {
			return axis{}, v.errorf("sweep", "options belong to their name, so sweep %s itself", outer)
		}
	}
	if len(v.items) == 0 {
		return axis{}, v.errorf("sweep", "%s has no values; list some, or remove it", key)
	}
	a := axis{key: key, at: v}
	for _, item := range v.items {
		p := point{value: item}
		if name, inner := item.child("label"), item.child("value"); name != nil && inner != nil && len(item.items) == 2 {
			if p = (point{strings.TrimSpace(name.text), inner}); p.name == "" {
				return axis{}, name.errorf("sweep", "a label of %s needs some text", key)
			}
		}
		if item.form == null && item.text == "" {
			return axis{}, item.errorf("sweep", "a value of %s is empty; fill it in or remove it", key)
		}
		a.points = append(a.points, p)
	}
	return a, nil
}

// countCells refuses a sweep past the limits, before any of it is built.
func countCells(base *value, axes []axis) (int, error) {
	cells, weight := 1.0, base.size()
	for _, a := range axes {
		cells *= float64(len(a.points))
		heaviest := 0
		for _, p := range a.points {
			heaviest = max(heaviest, p.value.size())
		}
		weight += heaviest
	}
	switch {
	case cells > maxCells:
		return 0, axes[0].at.errorf("sweep", "%.0f cells are more than the limit of %d; list fewer values, or split the experiment", cells, maxCells)
	case len(axes) > 0 && cells*float64(weight) > maxSweptValues:
		return 0, axes[0].at.errorf("sweep", "%.0f cells of %d values each are more than the limit of %d values; move the topology to a file, or split the experiment", cells, weight, maxSweptValues)
	}
	return int(cells), nil
}

// checkAxes makes sure that no two cells have the same labels, and that no swept key overrides
// another, which would make a label untrue.
func checkAxes(axes []axis, registry *policies.Registry) error {
	for i, a := range axes {
		for _, item := range a.at.items {
			// In a list, 1,000 is the two values 1 and 000.
			if len(item.text) == 3 && item.text[0] == '0' && strings.Trim(item.text, "0123456789") == "" && !mayBeText(registry, a.key) {
				return item.errorf("sweep", "%s has the value %s; write numbers without commas or leading zeros", a.key, item.text)
			}
		}
		seen := map[string]bool{}
		for _, p := range a.points {
			if seen[p.label()] {
				return p.value.errorf("sweep", "%s has the value %s twice; remove one, or use repeats", a.key, quote.Short(p.label()))
			}
			seen[p.label()] = true
		}
		for j, inner := range axes {
			if j < i && inner.key == a.key {
				return a.at.errorf("sweep", "%s is swept twice (first at %s); keep one", a.key, inner.at.origin)
			}
			rest, inside := strings.CutPrefix(inner.key, a.key+".")
			for _, p := range a.points {
				if v, clash := p.value.nearest(rest); inside && clash {
					return v.errorf("sweep", "%s is set here and also swept at %s; keep one", inner.key, inner.at.origin)
				}
			}
		}
	}
	return nil
}

// expand calls visit with each cell's labels and its file. The last axis varies fastest.
func expand(base *value, axes []axis, cells int, visit func(labels []string, file *value) error) error {
	type choice struct {
		label       string
		assignments []assignment
	}
	choices, outerFirst := make([][]choice, len(axes)), make([]int, len(axes))
	for i, a := range axes {
		outerFirst[i] = i
		for _, p := range a.points {
			leaves, err := assignment{a.key, p.value}.leaves()
			if err != nil {
				return err
			}
			choices[i] = append(choices[i], choice{p.label(), leaves})
		}
	}
	slices.SortStableFunc(outerFirst, func(i, j int) int { return cmp.Compare(len(axes[i].key), len(axes[j].key)) })
	for cell := range cells {
		labels, chosen := make([]string, len(axes)), make([]choice, len(axes))
		for i, rest := len(axes)-1, cell; i >= 0; i, rest = i-1, rest/len(choices[i]) {
			chosen[i] = choices[i][rest%len(choices[i])]
			labels[i] = chosen[i].label
		}
		file := base
		for _, i := range outerFirst {
			var err error
			if file, err = assign(file, chosen[i].assignments...); err != nil {
				return err
			}
		}
		if err := visit(labels, file); err != nil {
			return err
		}
	}
	return nil
}
