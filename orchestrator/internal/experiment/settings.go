package experiment

import (
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/textfile"
)

// Settings is all that one cell of a sweep sets, as text by dotted key. A policy's
// name stands at the policy's own key, and its options below that.
type Settings map[string]string

// ReadSettings visits each cell of a result set's experiment.yaml with its swept
// values by key. Unlike [Load] it needs neither the input files nor the policies,
// which may be someone's own. It adds this build's defaults, so that a key which an
// earlier build lacked does not look like a difference.
func ReadSettings(path string, registry *policies.Registry, visit func(swept map[string]string, s Settings)) error {
	text, err := textfile.Read(path, maxFileBytes)
	if err != nil {
		return err
	}
	root, err := parse(text, origin{source: path, line: 1})
	if err != nil {
		return err
	}
	if root.form != mapping {
		return root.errorf("", "holds no experiment")
	}
	axes, err := readAxes(root.child("sweep"), "")
	if err != nil {
		return err
	}
	for _, key := range []string{"name", "description", "repeats", "sweep", "published"} {
		root = without(root, key)
	}
	cells, err := countCells(root, axes)
	if err != nil {
		return err
	}
	defaults := make(Settings)
	defaults.add("", encoder{}.encode(reflect.ValueOf(Default()), ""), registry)
	delete(defaults, "topology") // always given, and perhaps not by a name
	return expand(root, axes, cells, func(labels []string, file *value) error {
		swept, s := make(map[string]string), maps.Clone(defaults)
		for i, a := range axes {
			swept[a.key] = labels[i]
		}
		s.add("", file, registry)
		visit(swept, s)
		return nil
	})
}

func (s Settings) add(key string, v *value, registry *policies.Registry) {
	t, err := typeAt(key)
	if err == nil && isNamed(t) {
		v = spelledOut(v, t)
	}
	switch {
	case v.form == null:
	case v.form == mapping:
		for _, item := range v.items {
			if err == nil && item.key == bareKey(t) {
				s[key] = item.label()
			} else {
				s.add(join(key, item.key), item, registry)
			}
		}
	case slices.ContainsFunc(v.items, func(item *value) bool { return item.form == mapping }):
		for i, item := range v.items {
			s.add(join(key, strconv.Itoa(i)), item, registry)
		}
	default:
		s[key] = v.label()
	}
	if t == reflect.TypeFor[Policy]() {
		// A policy that this build does not know has no defaults to add.
		options, _ := registry.Resolve(policies.Kind(key[strings.LastIndex(key, ".")+1:]), s[key], nil)
		for name, text := range options {
			if _, given := s[join(key, name)]; !given {
				s[join(key, name)] = text
			}
		}
	}
}

// Within is the part of the settings at a dotted key and below it.
func (s Settings) Within(outer string) Settings {
	part := make(Settings)
	for key, text := range s {
		if within(key, outer) {
			part[key] = text
		}
	}
	return part
}

// Differences lists the keys whose values are not the same in other, in order. It
// leaves out the options of a policy or topology that is another one altogether.
func (s Settings) Differences(other Settings) (keys []string) {
	both := make(Settings)
	maps.Copy(both, s)
	maps.Copy(both, other)
	for _, key := range slices.Sorted(maps.Keys(both)) {
		if s[key] != other[key] && (len(keys) == 0 || !within(key, keys[len(keys)-1])) {
			keys = append(keys, key)
		}
	}
	return keys
}
