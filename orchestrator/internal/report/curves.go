package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// Curves is the user's choice of what the figures and tables show. The zero value shows all.
type Curves struct {
	By      string   // the swept key whose values are the curves
	Only    []string // the values to show, in order
	Renames []string // each is OLD=NEW
}

// choose leaves the sweep with the chosen cells under their new names, and
// returns what a reader must be told of that.
func (s *sweep) choose(choice Curves) (remarks []string, err error) {
	if choice.By == "" && len(choice.Only)+len(choice.Renames) == 0 {
		return nil, nil
	}
	k, err := s.curveKey(choice.By)
	if err != nil {
		return nil, err
	}
	shown, err := k.pick(choice.Only)
	if err != nil {
		return nil, err
	}
	names, err := k.newNames(choice.Renames)
	if err != nil {
		return nil, err
	}
	if hidden := slices.DeleteFunc(slices.Clone(k.values), func(v string) bool { return slices.Contains(shown, v) }); len(hidden) > 0 {
		remarks = append(remarks, fmt.Sprintf("Left out of the tables and figures by choice: %d of the %d curves (%s). The verdict still covers all runs.",
			len(hidden), len(k.values), listed(hidden)))
	}
	var renamed []string
	for _, v := range shown {
		if slices.Contains(k.curves, names[v]) {
			return nil, fmt.Errorf("--rename: two curves would be called %s; give each its own name", quote.Short(names[v]))
		}
		if k.curves = append(k.curves, names[v]); names[v] != v {
			renamed = append(renamed, fmt.Sprintf("“%s” is %s", names[v], v))
		}
	}
	if len(renamed) > 0 {
		remarks = append(remarks, "Curves are renamed: "+strings.Join(renamed, "; ")+".")
	}
	s.cells = slices.DeleteFunc(slices.Clone(s.cells), func(c *cell) bool { return !slices.Contains(shown, c.values[k.column]) })
	if len(choice.Only) > 0 {
		slices.SortStableFunc(s.cells, func(a, b *cell) int {
			return slices.Index(shown, a.values[k.column]) - slices.Index(shown, b.values[k.column])
		})
	}
	for _, c := range s.cells {
		c.values[k.column] = names[c.values[k.column]]
	}
	k.keep(shown, names)
	s.index()
	return remarks, nil
}

// curveKey is the key of that name, or by default the one that tells the curves apart.
func (s *sweep) curveKey(name string) (*key, error) {
	if len(s.keys) == 0 {
		return nil, errors.New("nothing is swept, so there are no curves to choose or rename; to name result sets side by side, use `ndnlab compare OUT NAME=DIR...`")
	}
	if name == "" {
		return slices.Concat(s.varied(), s.keys)[0], nil
	}
	var valid []string
	for _, k := range s.keys {
		if valid = append(valid, k.name); strings.EqualFold(k.name, name) {
			return k, nil
		}
	}
	return nil, fmt.Errorf("--curves-by: %s is not a swept key; choose from: %s", quote.Short(name), strings.Join(valid, ", "))
}

// pick checks the arguments of --curve. One that is not itself a value of the key is split at commas.
func (k *key) pick(wanted []string) (shown []string, err error) {
	if len(wanted) == 0 {
		return slices.Clone(k.values), nil
	}
	for _, text := range wanted {
		values := []string{text}
		if !slices.Contains(k.values, text) {
			values = strings.Split(text, ",")
		}
		for _, v := range values {
			if v = strings.TrimSpace(v); !slices.Contains(k.values, v) {
				return nil, k.unknown("--curve", text)
			} else if !slices.Contains(shown, v) {
				shown = append(shown, v)
			}
		}
	}
	return shown, nil
}

// newNames maps every value to its name. Both sides of OLD=NEW may hold a =, so
// OLD is the longest value that fits.
func (k *key) newNames(renames []string) (map[string]string, error) {
	names := make(map[string]string)
	for _, v := range k.values {
		names[v] = v
	}
	for _, text := range renames {
		i := strings.LastIndex(text, "=")
		if i < 0 {
			return nil, fmt.Errorf("--rename %s: write OLD=NEW", quote.Short(text))
		}
		tried := text[:i]
		for i >= 0 && !slices.Contains(k.values, strings.TrimSpace(text[:i])) {
			i = strings.LastIndex(text[:i], "=")
		}
		if i < 0 {
			return nil, k.unknown("--rename", tried)
		}
		old, name := strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:])
		if name == "" || names[old] != old {
			return nil, fmt.Errorf("--rename %s: give %s one new name, which is not empty", quote.Short(text), quote.Short(old))
		}
		names[old] = name
	}
	return names, nil
}

func (k *key) unknown(flag, value string) error {
	hint, _, _ := strings.Cut(suggest.Hint(value, k.values), " (choose from")
	valid := make([]string, len(k.values))
	for i, v := range k.values {
		valid[i] = fmt.Sprintf("%q", v)
	}
	return fmt.Errorf("%s: there is no curve %s; %s The curves are the values of %s: %s. --curves-by chooses another key",
		flag, quote.Short(value), hint, k.name, listed(valid))
}

// keep narrows the key to the values shown. Quantities stay in order on an axis,
// whatever the order of their curves.
func (k *key) keep(shown []string, names map[string]string) {
	if k.numbers == nil {
		k.values = k.curves
		return
	}
	values, numbers := k.values, k.numbers
	k.values, k.numbers = nil, nil
	for i, v := range values {
		if slices.Contains(shown, v) {
			k.values, k.numbers = append(k.values, names[v]), append(k.numbers, numbers[i])
		}
	}
}
