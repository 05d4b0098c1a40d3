package experiment

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// anyKey is the key of a field that collects the keys no other field has.
const anyKey = "*"

// field is a key of the file, and the struct field that holds it.
type field struct {
	key string
	reflect.StructField
}

// fieldsOf lists a struct's keys in order, those of embedded structs included.
func fieldsOf(t reflect.Type) []field {
	var fields []field
	for _, f := range reflect.VisibleFields(t) {
		if key := f.Tag.Get("key"); key != "" {
			fields = append(fields, field{key, f})
		}
	}
	return fields
}

// in returns the field's value in a section.
func (f field) in(section reflect.Value) reflect.Value { return section.FieldByIndex(f.Index) }

func keysOf(fields []field) (keys []string) {
	for _, f := range fields {
		keys = append(keys, f.key)
	}
	return keys
}

func findField(fields []field, key string) (field, bool) {
	i := slices.IndexFunc(fields, func(f field) bool { return f.key == key || f.key == anyKey && !hasKey(fields, key) })
	if i < 0 {
		return field{}, false
	}
	return fields[i], true
}

func hasKey(fields []field, key string) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return f.key == key })
}

func deref(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// hasShortForm reports whether a value of the type may be written as one word, like lru, or as
// a map, like {name: pfp, beta: 0.5}. That holds for a policy, a forwarder, a topology and a
// trace. A new value replaces the old one whole, since options belong to their name.
func hasShortForm(t reflect.Type) bool { return shortFormKey(t) != "" }

// shortFormKey returns the key that the short form of a type stands for, or "" if it has none.
func shortFormKey(t reflect.Type) string {
	switch t {
	case reflect.TypeFor[Policy](), reflect.TypeFor[Software](), reflect.TypeFor[Topology]():
		return "name"
	case reflect.TypeFor[Trace]():
		return "file"
	}
	return ""
}

// isSection reports whether a type is a plain set of keys, such as cache. Assigning to a
// section changes only the keys that the new value has.
func isSection(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && !hasShortForm(t) && len(fieldsOf(t)) > 0
}

// stepInto returns the field one step inside t, which stands at the dotted key. A list's item
// is a field without a key.
func stepInto(t reflect.Type, key, step string) (field, error) {
	switch {
	case t.Kind() == reflect.Slice:
		// A group may also be chosen by its name.
		if i, err := strconv.Atoi(step); (err != nil || strconv.Itoa(i) != step) && !strings.HasSuffix(key, ".groups") {
			return field{}, fmt.Errorf("%s is a list; choose an item by its number from 0, as in %s.0", key, key)
		}
		return field{StructField: reflect.StructField{Type: t.Elem()}}, nil
	case !isSection(t) && !hasShortForm(t):
		return field{}, fmt.Errorf("%s has no key %s inside it; give %s itself", key, quote.Short(step), key)
	}
	f, ok := findField(fieldsOf(t), step)
	switch {
	case !ok:
		return field{}, unknownKey(t, key, step)
	case f.key == anyKey:
		f.Type = reflect.TypeFor[string]()
	}
	f.Type = deref(f.Type)
	return f, nil
}

// fieldsAlong returns the field of each step of a dotted key of the file.
func fieldsAlong(key string) (fields []field, _ error) {
	t, done := reflect.TypeFor[document](), ""
	for step := range strings.SplitSeq(key, ".") {
		f, err := stepInto(t, done, step)
		if err != nil {
			return nil, err
		}
		fields, t, done = append(fields, f), f.Type, join(done, step)
	}
	return fields, nil
}

// typeAt returns the type of a dotted key of the file.
func typeAt(key string) (reflect.Type, error) {
	fields, err := fieldsAlong(key)
	if err != nil {
		return nil, err
	}
	return fields[len(fields)-1].Type, nil
}

// unknownKey refuses a step inside the section t, which stands at the dotted key.
func unknownKey(t reflect.Type, key, step string) error {
	valid := keysOf(fieldsOf(t))
	remedy := suggest.Hint(step, valid)
	if reason := explainMisplaced(t, step); reason != "" {
		remedy = reason
	} else if outer, inner, dotted := strings.Cut(step, "."); dotted && slices.Contains(valid, outer) {
		remedy = fmt.Sprintf("dotted keys belong in sweep and --set; here write %s: {%.40s: ...}", outer, inner)
	} else if name, _, stuck := strings.Cut(step, ":"); stuck && slices.Contains(valid, name) {
		remedy = "put a space after the colon"
	} else if homes := keysNamed(reflect.TypeFor[document](), "", step); len(homes) > 0 {
		remedy += "; if you meant " + strings.Join(homes, " or ") + ", check its place and indentation"
	}
	return fmt.Errorf("unknown key %s; %s", quote.Short(join(key, step)), remedy)
}

// keysNamed lists the dotted keys inside the section t that end in name.
func keysNamed(t reflect.Type, key, name string) []string {
	var homes []string
	for _, f := range fieldsOf(t) {
		if f.key == name {
			homes = append(homes, join(key, name))
		}
		if isSection(f.Type) {
			homes = append(homes, keysNamed(f.Type, join(key, f.key), name)...)
		}
	}
	return homes
}
