package resultset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/orchestrator/internal/report/words"
)

// Choice is the user's, of what the figures and tables show. The zero value shows all.
type Choice struct {
	By      string   // the swept key whose values are the curves
	Only    []string // the values to show, in order
	Renames []string // each is OLD=NEW
	Router  string   // the one whose cache is explained
}

// Choose leaves the sweep with the chosen cells under their new names, and
// returns what a reader must be told of that.
func (s *Sweep) Choose(choice Choice) (remarks []string, err error) {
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
	if hidden := slices.DeleteFunc(slices.Clone(k.Values), func(v string) bool { return slices.Contains(shown, v) }); len(hidden) > 0 {
		remarks = append(remarks, fmt.Sprintf("Left out of the tables and figures by choice: %d of the %d curves (%s). The verdict still covers all runs.",
			len(hidden), len(k.Values), words.Listed(hidden)))
	}
	var taken, renamed []string
	for _, v := range shown {
		if slices.Contains(taken, names[v]) {
			return nil, fmt.Errorf("--rename: two curves would be called %s; give each its own name", quote.Short(names[v]))
		}
		if taken = append(taken, names[v]); names[v] != v {
			renamed = append(renamed, fmt.Sprintf("“%s” is %s", names[v], v))
		}
	}
	if len(renamed) > 0 {
		remarks = append(remarks, "Curves are renamed: "+strings.Join(renamed, "; ")+".")
	}
	s.Cells = slices.DeleteFunc(slices.Clone(s.Cells), func(c *Cell) bool { return !slices.Contains(shown, c.Values[k.Column]) })
	if len(choice.Only) > 0 {
		slices.SortStableFunc(s.Cells, func(a, b *Cell) int {
			return slices.Index(shown, a.Values[k.Column]) - slices.Index(shown, b.Values[k.Column])
		})
	}
	k.keep(shown)
	s.rename(k, names)
	return remarks, nil
}

// rename gives each value of a key its new name.
func (s *Sweep) rename(k *Key, names map[string]string) {
	for _, c := range s.Cells {
		c.Values[k.Column] = names[c.Values[k.Column]]
	}
	for _, values := range [][]string{k.Values, k.curves} {
		for i, v := range values {
			values[i] = names[v]
		}
	}
	s.index()
}

// curveKey is the key of that name, or by default the one that tells the curves apart.
func (s *Sweep) curveKey(name string) (*Key, error) {
	if len(s.Keys) == 0 {
		return nil, errors.New("nothing is swept, so there are no curves to choose or rename; to name result sets side by side, use `ndnlab compare OUT NAME=DIR...`")
	}
	if name == "" {
		return slices.Concat(s.Varied(), s.Keys)[0], nil
	}
	var valid []string
	for _, k := range s.Keys {
		if valid = append(valid, k.Name); strings.EqualFold(k.Name, name) {
			return k, nil
		}
	}
	return nil, fmt.Errorf("--curves-by: %s is not a swept key; choose from: %s", quote.Short(name), strings.Join(valid, ", "))
}

// pick checks the arguments of --curve. One that is not itself a value of the key is split at commas.
func (k *Key) pick(wanted []string) (shown []string, err error) {
	if len(wanted) == 0 {
		return slices.Clone(k.Values), nil
	}
	for _, text := range wanted {
		values := []string{text}
		if !slices.Contains(k.Values, text) {
			values = strings.Split(text, ",")
		}
		for _, v := range values {
			if v = strings.TrimSpace(v); !slices.Contains(k.Values, v) {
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
func (k *Key) newNames(renames []string) (map[string]string, error) {
	names := make(map[string]string)
	for _, v := range k.Values {
		names[v] = v
	}
	for _, text := range renames {
		i := strings.LastIndex(text, "=")
		if i < 0 {
			return nil, fmt.Errorf("--rename %s: write OLD=NEW", quote.Short(text))
		}
		tried := text[:i]
		for i >= 0 && !slices.Contains(k.Values, strings.TrimSpace(text[:i])) {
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

func (k *Key) unknown(flag, value string) error {
	valid := make([]string, len(k.Values))
	for i, v := range k.Values {
		valid[i] = fmt.Sprintf("%q", v)
	}
	return fmt.Errorf("%s: there is no curve %s; %s The curves are the values of %s: %s. --curves-by chooses another key",
		flag, quote.Short(value), suggest.Nearest(value, k.Values), k.Name, words.Listed(valid))
}

// keep narrows the key to the values shown. Quantities stay in order on an axis,
// whatever the order of their curves.
func (k *Key) keep(shown []string) {
	if k.curves = shown; k.Numbers == nil {
		k.Values = slices.Clone(shown)
		return
	}
	values, numbers := k.Values, k.Numbers
	k.Values, k.Numbers = nil, nil
	for i, v := range values {
		if slices.Contains(shown, v) {
			k.Values, k.Numbers = append(k.Values, v), append(k.Numbers, numbers[i])
		}
	}
}
