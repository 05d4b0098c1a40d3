package experiment

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/google/jsonschema-go/jsonschema"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/software"
	"ndnlab/internal/units"
)

// The usual spellings of quantities. The parser also takes some rarer ones.
const (
	numberPattern   = `[0-9.][0-9._]*([eE][-+]?[0-9]+)?`
	durationPattern = `^(` + numberPattern + ` ?(ns|us|µs|ms|s|m|min|h|d))+$`
	ratePattern     = `^` + numberPattern + ` ?([kKmMgGtT]i?)?([bB]ps|[bB]/s|bit|bit/s)$`
	percentPattern  = `^` + numberPattern + ` ?%$`
)

// Schema returns a JSON Schema of experiment files, the registry's policies included.
// It covers each key alone; how keys go together is checked by [Load].
func Schema(registry *policies.Registry) ([]byte, error) {
	root := schemaOf(reflect.TypeFor[document](), field{}, encoder{}.encode(reflect.ValueOf(defaultDocument()), ""))
	root.Schema, root.Title = "https://json-schema.org/draft/2020-12/schema", "ndnlab experiment"
	root.Defs = map[string]*jsonschema.Schema{}
	for _, kind := range policies.Kinds() {
		root.Defs[string(kind)] = policySchema(registry.List(kind), software.OnlyInNFD(kind))
	}
	sweep := root.Properties["sweep"]
	sweep.Properties = map[string]*jsonschema.Schema{}
	// Options, list items and keys written as nested maps are left to Load.
	sweep.PatternProperties = map[string]*jsonschema.Schema{`\.[0-9]+(\.|$)`: {Type: "array"}}
	sweep.AdditionalProperties = nothing()
	addSweepKeys(sweep, reflect.TypeFor[Config](), "", "#")
	text, err := json.MarshalIndent(root, "", "  ")
	if err != nil {
		return nil, fmt.Errorf("writing the schema: %w", err)
	}
	return append(text, '\n'), nil
}

func nothing() *jsonschema.Schema { return &jsonschema.Schema{Not: &jsonschema.Schema{}} }

func anyOf(choices ...*jsonschema.Schema) *jsonschema.Schema {
	return &jsonschema.Schema{AnyOf: choices}
}

func matching(pattern string) *jsonschema.Schema {
	return &jsonschema.Schema{Type: "string", Pattern: pattern}
}

// textSchema allows numbers too: YAML reads a node called 12 as one.
func textSchema() *jsonschema.Schema { return &jsonschema.Schema{Types: []string{"string", "number"}} }

func durationSchema() *jsonschema.Schema {
	return anyOf(matching(durationPattern), between("integer", "0", "0"))
}

func between(kind, low, high string) *jsonschema.Schema {
	s := &jsonschema.Schema{Type: kind}
	if least, err := strconv.ParseFloat(low, 64); err == nil {
		s.Minimum = &least
	}
	if most, err := strconv.ParseFloat(high, 64); err == nil {
		s.Maximum = &most
	}
	return s
}

func pair(item *jsonschema.Schema) *jsonschema.Schema {
	return &jsonschema.Schema{Type: "array", Items: item, MinItems: new(2), MaxItems: new(2)}
}

// schemaOf describes the field f, of type t, whose default is def.
func schemaOf(t reflect.Type, f field, def *value) *jsonschema.Schema {
	low, high, _ := strings.Cut(f.Tag.Get("range"), "..")
	switch reflect.New(deref(t)).Interface().(type) {
	case *value:
		return &jsonschema.Schema{Types: []string{"object", "null"}}
	case *Policy:
		return &jsonschema.Schema{Ref: "#/$defs/" + f.key}
	case *Software:
		full := sectionSchema(deref(t), nil)
		return anyOf(&jsonschema.Schema{Enum: full.Properties["name"].Enum}, full)
	case *Topology:
		full := sectionSchema(t, nil)
		nodes := full.Properties["nodes"]
		nodes.Types = append(nodes.Types, "integer") // a generator's option
		return anyOf(&jsonschema.Schema{Type: "string"}, full)
	case *Trace:
		full := sectionSchema(t, nil)
		full.Required = nil // a sweep may give the file
		return anyOf(&jsonschema.Schema{Type: "string"}, full)
	case *Controller:
		full := sectionSchema(deref(t), nil)
		full.Required = nil // a sweep may give the command
		return full
	case *time.Duration:
		if word := f.Tag.Get("zero"); word != "" {
			return anyOf(durationSchema(), matching("^"+word+"$"))
		}
		return durationSchema()
	case *units.BitRate:
		return matching(ratePattern)
	case *units.Share:
		return anyOf(between("number", "0", "1"), matching(percentPattern))
	case *TimeScale:
		return anyOf(matching("^auto$"), between("number", "1", strconv.Itoa(maxTimeScale)))
	case *Count:
		return anyOf(between("integer", low, high), matching(percentPattern))
	case *Ranks:
		return pair(between("integer", "1", strconv.Itoa(maxRank)))
	case *Ends:
		return pair(textSchema())
	case *Selector, *Command, *Columns, *[]string:
		return anyOf(textSchema(), &jsonschema.Schema{Type: "array", Items: textSchema()})
	case *int, *int64:
		return between("integer", low, high)
	case *float64:
		return between("number", low, high)
	case *bool:
		return &jsonschema.Schema{Type: "boolean"}
	}
	switch t.Kind() {
	case reflect.Struct:
		return sectionSchema(t, def)
	case reflect.Slice:
		return &jsonschema.Schema{Types: []string{"array", "null"}, Items: sectionSchema(t.Elem(), nil)}
	}
	s := textSchema()
	for choice := range strings.FieldsSeq(f.Tag.Get("oneof")) {
		s.Enum = append(s.Enum, choice)
	}
	return s
}

func sectionSchema(t reflect.Type, def *value) *jsonschema.Schema {
	s := &jsonschema.Schema{
		Types: []string{"object", "null"}, Properties: map[string]*jsonschema.Schema{}, AdditionalProperties: nothing(),
	}
	for _, f := range fieldsOf(t) {
		if f.key == anyKey {
			s.AdditionalProperties = textSchema()
			continue
		}
		inner := def.child(f.key)
		property := schemaOf(f.Type, f, inner)
		if property.Description = f.Tag.Get("doc"); inner != nil && inner.form == scalar {
			property.Default = jsonOf(inner.text)
		}
		if f.Tag.Get("required") != "" {
			s.Required = append(s.Required, f.key)
		}
		s.Properties[f.key], s.PropertyOrder = property, append(s.PropertyOrder, f.key)
	}
	return s
}

// jsonOf turns a default into JSON: a number or a boolean as it is, the rest quoted.
func jsonOf(text string) json.RawMessage {
	if json.Valid([]byte(text)) {
		return json.RawMessage(text)
	}
	quoted, _ := json.Marshal(text) // a string cannot fail
	return quoted
}

// policySchema leaves the options of NFD's own policies to [Load].
func policySchema(infos []policies.Info, nfds []string) *jsonschema.Schema {
	names := &jsonschema.Schema{}
	s := anyOf(names)
	if len(nfds) > 0 {
		name := func() *jsonschema.Schema {
			return matching("^(" + strings.Join(nfds, "|") + "|" + software.PatchedPrefix + software.WordPattern + ")$")
		}
		s.AnyOf = append(s.AnyOf, name(), &jsonschema.Schema{
			Type: "object", Description: "one of NFD's own", Required: []string{"name"}, Properties: map[string]*jsonschema.Schema{"name": name()},
		})
	}
	for _, info := range infos {
		names.Enum = append(names.Enum, info.Name)
		full := &jsonschema.Schema{
			Type: "object", Description: info.Summary, Required: []string{"name"}, AdditionalProperties: nothing(),
			Properties: map[string]*jsonschema.Schema{"name": {Enum: []any{info.Name}}},
		}
		for _, o := range info.Options {
			option := between(string(o.Type), o.Low, o.High)
			def := jsonOf(o.Default)
			switch o.Type {
			case policies.Number:
				option = anyOf(option, matching(percentPattern))
			case policies.Duration:
				option = durationSchema()
			case policies.Text:
				option = &jsonschema.Schema{Types: []string{"string", "number", "boolean"}} // as YAML reads 007 and true
				def, _ = json.Marshal(o.Default)                                            // a string cannot fail
			case policies.Choice:
				for _, word := range o.Words {
					option.Enum = append(option.Enum, word)
				}
			}
			option.Description, option.Default, full.Properties[o.Name] = o.Doc, def, option
		}
		s.AnyOf = append(s.AnyOf, full)
	}
	return s
}

// addSweepKeys allows a list for each key of the section t, whose own schema is at pointer.
func addSweepKeys(sweep *jsonschema.Schema, t reflect.Type, key, pointer string) {
	for _, f := range fieldsOf(t) {
		inner, ref := join(key, f.key), pointer+"/properties/"+f.key
		one := func() *jsonschema.Schema {
			return anyOf(&jsonschema.Schema{Ref: ref}, &jsonschema.Schema{Type: "null"})
		}
		labelled := &jsonschema.Schema{
			Type: "object", Required: []string{"label", "value"}, AdditionalProperties: nothing(),
			Properties: map[string]*jsonschema.Schema{"label": textSchema(), "value": one()},
		}
		values := &jsonschema.Schema{Type: "array", MinItems: new(1), Items: anyOf(one(), labelled)}
		if hasShortForm(f.Type) || f.key == "groups" {
			sweep.PatternProperties["^"+regexp.QuoteMeta(inner+".")] = &jsonschema.Schema{Type: "array"}
		}
		if sweep.Properties[inner] = values; isSection(deref(f.Type)) {
			values.Type, values.Types = "", []string{"array", "object"}
			addSweepKeys(sweep, deref(f.Type), inner, ref)
		}
	}
}
