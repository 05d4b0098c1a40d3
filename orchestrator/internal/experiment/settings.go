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

// Settings is all that one cell of a sweep sets, as text by dotted key. The name of a
// policy or a group stands at its own key, and its options below that.
type Settings map[string]string

// ReadSettings is [ParseSettings] for a file.
func ReadSettings(path string, registry *policies.Registry, visit func(swept map[string]string, s Settings)) error {
	text, err := textfile.Read(path, maxFileBytes)
	if err != nil {
		return err
	}
	return ParseSettings(text, path, registry, visit)
}

// ParseSettings visits each cell of a result set's experiment.yaml with its swept
// values by key. Unlike [Load] it needs neither the input files nor the policies,
// which may be someone's own. It adds this build's defaults, so that a key which an
// earlier build lacked does not look like a difference.
func ParseSettings(text, path string, registry *policies.Registry, visit func(swept map[string]string, s Settings)) error {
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
	defaults["controller"] = "none"
	return expand(root, axes, cells, func(labels []string, file *value) error {
		swept, s := make(map[string]string), maps.Clone(defaults)
		for i, a := range axes {
			swept[a.key] = labels[i]
		}
		s.add("", file, registry)
		if !(Config{source: file}).Gives("duration") && s.hasTrace() {
			s["duration"] = "trace"
		}
		visit(swept, s)
		return nil
	})
}

func (s Settings) add(key string, v *value, registry *policies.Registry) {
	t, err := typeAt(key)
	if err == nil && hasShortForm(t) {
		v = longForm(v, t)
	}
	switch {
	case v.form == null:
	case v.form == mapping:
		if key == "controller" {
			s[key] = "a program"
		}
		for _, item := range v.items {
			if err == nil && item.key == headKey(t) {
				s[key] = item.label()
			} else {
				s.add(join(key, item.key), item, registry)
			}
		}
	case slices.ContainsFunc(v.items, func(item *value) bool { return item.form == mapping }):
		for i, item := range v.items {
			s.add(join(key, strconv.Itoa(i)), item, registry)
		}
	case v.form == list:
		s[key] = quoted(v).label()
	default:
		s[key] = v.text
	}
	if t == reflect.TypeFor[Policy]() {
		// A policy that this build does not know has no defaults to add.
		options, _ := registry.Resolve(kindAt(key), s[key], nil)
		for name, text := range options {
			if _, given := s[join(key, name)]; !given {
				s[join(key, name)] = text
			}
		}
	}
}

// quoted returns a list whose label no other list has, as ["a b"] and [a, b] otherwise would.
func quoted(v *value) *value {
	q := *v
	if q.items = nil; v.form == scalar && (v.text == "" || strings.ContainsAny(v.text, " \t\n()\"")) {
		q.text = strconv.Quote(v.text)
	}
	for _, item := range v.items {
		q.items = append(q.items, quoted(item))
	}
	return &q
}

// headKey returns the inner key whose value [Settings] stores under the outer one, or "". A
// policy's name, for example, is stored as cache.replacement and not as
// cache.replacement.name.
func headKey(t reflect.Type) string {
	if t == reflect.TypeFor[ConsumerGroup]() || t == reflect.TypeFor[AttackerGroup]() {
		return "name"
	}
	return shortFormKey(t)
}

// Within is the part of the settings that a swept key sets. Its keys are relative to
// the swept one, whose own value stands at "".
func (s Settings) Within(swept string) Settings {
	swept = s.numbered(swept)
	part := make(Settings)
	for key, text := range s {
		if within(key, swept) {
			part[strings.TrimPrefix(key[len(swept):], ".")] = text
		}
	}
	// A trace's file and an item of a plain list stand at the key around them.
	if i := strings.LastIndex(swept, "."); i > 0 && len(part) == 0 {
		if t, err := typeAt(swept[:i]); err == nil && (swept[i+1:] == headKey(t) || t.Kind() == reflect.Slice) {
			part[""] = s[swept[:i]]
		}
	}
	return part
}

// numbered spells a key that calls a group by its name with the group's number.
func (s Settings) numbered(key string) string {
	groups, group, inside, ok := cutGroup(key)
	if !ok || s[join(groups, group)] != "" {
		return key
	}
	for i := range maxGroups {
		if number := join(groups, strconv.Itoa(i)); normalKey(s[number]) == group {
			return strings.Join(append([]string{number}, inside...), ".")
		}
	}
	return key
}

// Differences lists the keys whose values are not the same in other, in order. It
// leaves out the options of a policy, topology or group that is another one
// altogether, and those of a controller that only one side has.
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
