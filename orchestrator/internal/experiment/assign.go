package experiment

import (
	"reflect"
	"slices"
	"strings"

	"ndnlab/internal/quote"
)

// assignment gives a value to a dotted key, such as cache.size. It comes from a --set or from
// one value of a sweep.
type assignment struct {
	key   string
	value *value
}

// leaves splits an assignment to a section into one assignment for each key inside it. So
// cache={size: 5} sets cache.size and keeps the section's other keys. A list's item is
// replaced whole.
func (a assignment) leaves() ([]assignment, error) {
	t, err := typeAt(a.key)
	if err != nil {
		return nil, a.value.errorf("", "%w", err)
	}
	if !isSection(t) || isReplacedWhole(a.key) || a.value.form != mapping {
		return []assignment{a}, nil
	}
	var all []assignment
	for _, entry := range a.value.items {
		inner, err := assignment{join(a.key, entry.key), entry}.leaves()
		if err != nil {
			return nil, err
		}
		all = append(all, inner...)
	}
	return all, nil
}

// isReplacedWhole reports whether a valid dotted key is a list's item, such as events.0, or lies
// inside one. A section inside a group, such as attackers.groups.0.pulse, is an exception.
func isReplacedWhole(key string) bool {
	if _, _, inside, inGroup := cutGroup(key); inGroup {
		t, _ := typeAt(key)
		return len(inside) == 0 || !isSection(t)
	}
	return slices.ContainsFunc(strings.Split(key, "."), func(step string) bool { return strings.Trim(step, "0123456789") == "" })
}

// into returns a copy of v, which stands at the dotted key, with the assignment made.
func (a assignment) into(v *value, key string, t reflect.Type) (*value, error) {
	if key == a.key {
		return a.value, nil
	}
	step, _, _ := strings.Cut(strings.TrimPrefix(a.key[len(key):], "."), ".")
	inner, err := stepInto(t, key, step)
	if err != nil {
		return nil, a.value.errorf("", "%w", err)
	}
	if v == nil || v.form == null {
		v = &value{origin: a.value.origin, form: mapping}
	} else if hasShortForm(t) {
		v = longForm(v, t)
	}
	i := v.index(step)
	switch {
	case strings.HasSuffix(key, ".groups") && (i < 0 || v.form != list):
		return nil, a.value.errorf(key, "has no group %s; give a group's name, or its number from 0", quote.Short(step))
	case t.Kind() == reflect.Slice && (i < 0 || v.form != list):
		return nil, a.value.errorf(key, "has no item %s; items count from 0", step)
	case t.Kind() != reflect.Slice && v.form != mapping:
		return nil, v.errorf(key, "needs keys with values")
	}
	entry, err := a.into(v.child(step), join(key, step), inner.Type)
	if err != nil {
		return nil, err
	}
	changed := *v
	if changed.items = slices.Clone(v.items); v.form == list {
		if changed.items[i] = entry.withKey(""); changed.index(step) != i {
			return nil, a.value.errorf(key, "the group %s would lose its name; to rename or replace it, choose it by its number, %d", quote.Short(step), i)
		}
	} else if i >= 0 {
		changed.items[i] = entry.withKey(step)
	} else {
		changed.items = append(changed.items, entry.withKey(step))
	}
	return &changed, nil
}

// assign returns a copy of a whole file with the assignments made.
func assign(root *value, assignments ...assignment) (*value, error) {
	for _, a := range assignments {
		var err error
		if root, err = a.into(root, "", reflect.TypeFor[document]()); err != nil {
			return nil, err
		}
	}
	return root, nil
}

// without returns a copy of v that lacks a dotted key. List items stay, since
// the ones after them are known by their numbers.
func without(v *value, key string) *value {
	step, rest, deeper := strings.Cut(key, ".")
	i := v.index(step)
	if i < 0 || !deeper && v.form == list {
		return v
	}
	changed := *v
	if changed.items = slices.Clone(v.items); deeper {
		changed.items[i] = without(v.items[i], rest)
	} else {
		changed.items = slices.Delete(changed.items, i, i+1)
	}
	return &changed
}
