package experiment

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/units"
)

// encoder is the decoder's inverse.
type encoder struct {
	relocate func(string) string
	registry *policies.Registry // tells which options are text; may be nil
}

// encode returns nil for what was not given and has no default.
func (enc encoder) encode(v reflect.Value, tag reflect.StructTag) *value {
	if word := tag.Get("zero"); word != "" && v.IsZero() {
		return scalarOf(word)
	}
	switch t := v.Interface().(type) {
	case *value:
		return t
	case time.Duration:
		return scalarOf(units.FormatDuration(t))
	case units.BitRate, units.Share, int, int64, bool:
		return scalarOf(fmt.Sprint(t))
	case float64:
		return scalarOf(units.FormatNumber(t))
	case TimeScale:
		if t == 0 {
			return scalarOf("auto")
		}
		return scalarOf(units.FormatNumber(float64(t)))
	case Count:
		if t.Share > 0 {
			return scalarOf(t.Share.String())
		}
		return scalarOf(strconv.Itoa(t.Number))
	case Ranks:
		return enc.encode(reflect.ValueOf([]int{t.First, t.Last}), "")
	case Columns:
		if len(t) == 1 {
			return scalarOf(t[0])
		}
	case Policy:
		if enc.registry != nil {
			return quoteTexts(enc.section(v), enc.registry, t.Name)
		}
	case Path:
		if t != "" && enc.relocate != nil && tag.Get("folder")+tag.Get("program") == "" {
			return scalarOf(enc.relocate(string(t)))
		}
	case map[string]string:
		options := &value{form: mapping}
		for _, name := range slices.Sorted(maps.Keys(t)) {
			options.items = append(options.items, scalarOf(t[name]).withKey(name))
		}
		return options
	}
	switch {
	case v.Kind() == reflect.Struct:
		return enc.section(v)
	case v.IsZero():
		return nil
	case v.Kind() == reflect.Pointer:
		return enc.encode(v.Elem(), tag)
	case v.Kind() == reflect.String:
		return scalarOf(v.String())
	}
	items := &value{form: list}
	for i := range v.Len() {
		item := enc.encode(v.Index(i), "")
		if item == nil {
			item = scalarOf("")
		}
		items.items = append(items.items, item)
	}
	return items
}

func (enc encoder) section(v reflect.Value) *value {
	section := &value{form: mapping}
	for _, f := range fieldsOf(v.Type()) {
		if entry := enc.encode(f.in(v), f.Tag); f.key == anyKey {
			section.items = append(section.items, entry.items...)
		} else if entry != nil {
			section.items = append(section.items, entry.withKey(f.key))
		}
	}
	if !hasShortForm(v.Type()) {
		return section
	}
	if len(section.items) == 0 {
		return nil
	}
	if bare := section.child(shortFormKey(v.Type())); bare != nil && len(section.items) == 1 {
		return bare
	}
	return section
}

func scalarOf(text string) *value { return &value{form: scalar, text: text} }

func render(root *value) ([]byte, error) {
	var out bytes.Buffer
	writer := yaml.NewEncoder(&out)
	writer.SetIndent(2)
	if err := errors.Join(writer.Encode(toYAML(root, 0)), writer.Close()); err != nil {
		return nil, fmt.Errorf("writing the resolved experiment: %w", err)
	}
	// parse would take a no-break space for a plain one. toYAML has put it in double quotes.
	return bytes.ReplaceAll(out.Bytes(), []byte("\u00a0"), []byte(`\u00a0`)), nil
}

func toYAML(v *value, depth int) *yaml.Node {
	switch v.form {
	case null:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: "null"}
	case scalar:
		n := &yaml.Node{Kind: yaml.ScalarNode, Value: v.text}
		if v.quoted || n.ShortTag() == "!!null" || strings.ContainsFunc(v.text, func(r rune) bool { return !strconv.IsPrint(r) }) {
			n.Style = yaml.DoubleQuotedStyle
		}
		return n
	}
	n := &yaml.Node{Kind: yaml.SequenceNode}
	if v.form == mapping {
		n.Kind = yaml.MappingNode
	}
	hasMaps := slices.ContainsFunc(v.items, func(item *value) bool { return item.form == mapping })
	if depth > 1 && (v.form == mapping && v.size() < 24 || !hasMaps) {
		n.Style = yaml.FlowStyle
	}
	for _, item := range v.items {
		if v.form == mapping {
			n.Content = append(n.Content, toYAML(scalarOf(item.key), depth+1))
		}
		n.Content = append(n.Content, toYAML(item, depth+1))
	}
	return n
}
