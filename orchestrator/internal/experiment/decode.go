package experiment

import (
	"reflect"
	"strconv"

	"ndnlab/internal/core/policies"
)

// decoder fills the tagged types from values.
type decoder struct {
	registry *policies.Registry       // nil leaves policies unchecked
	fields   map[reflect.Type][]field // a sweep asks for the same ones in every cell
}

func newDecoder(registry *policies.Registry) *decoder {
	return &decoder{registry, map[reflect.Type][]field{}}
}

// setDefaults gives the keys of a new section the values of their default tags. Any other type is left alone.
func setDefaults(section reflect.Value) {
	if !isSection(section.Type()) {
		return
	}
	for _, f := range fieldsOf(section.Type()) {
		slot := f.in(section)
		setDefaults(slot)
		if text := f.Tag.Get("default"); text != "" {
			v, err := parse(text, origin{source: "the default tag"})
			if err == nil {
				err = newDecoder(nil).decode(v, f.key, f.Tag, slot)
			}
			if err != nil {
				panic(err) // a fault in a tag, which no file can cause
			}
		}
	}
}

// decode stores v, which stands at the dotted key, in a target that holds its default.
func (d *decoder) decode(v *value, key string, tag reflect.StructTag, target reflect.Value) error {
	if v.form == null {
		// A heading may have nothing under it, but a setting that is blank was forgotten.
		t := target.Type()
		mayBeBlank := isSection(t) || t.Kind() == reflect.Slice || t == reflect.TypeFor[*value]() || key == "description"
		if v.text == "" && !mayBeBlank {
			return v.errorf(key, "%w", errNoValue)
		}
		return nil
	}
	if raw, ok := target.Addr().Interface().(**value); ok {
		*raw = v
		return nil
	}
	if target.Kind() == reflect.Pointer {
		target.Set(reflect.New(target.Type().Elem()))
		target = target.Elem()
		setDefaults(target)
	}
	if v.form == list && hasShortForm(target.Type()) {
		return needsOne(v, key)
	}
	switch t := target.Addr().Interface().(type) {
	case *Policy:
		return d.policy(v, key, t)
	case *Software:
		return d.software(v, key, t)
	case *Topology:
		return d.topology(v, key, t)
	case *Trace:
		return d.trace(v, key, t)
	case *Consumers:
		return decodeHosts(d, v, key, target, &t.Groups, func(m Members) ConsumerGroup { return ConsumerGroup{m, t.Demand} })
	case *Attackers:
		return decodeHosts(d, v, key, target, &t.Groups, func(m Members) AttackerGroup { return AttackerGroup{m, t.Attack} })
	case *Ranks:
		return decodeRanks(v, key, t)
	case *Ends:
		return decodeEnds(v, key, t)
	case *Count:
		return decodeScalar(v, key, tag, target)
	case *Command:
		if v.form == scalar {
			*t = Command{"sh", "-c", v.text}
			return nil
		}
	}
	switch target.Kind() {
	case reflect.Struct:
		return d.section(v, key, target)
	case reflect.Slice:
		return d.list(v, key, target)
	}
	return decodeScalar(v, key, tag, target)
}

func (d *decoder) section(v *value, key string, target reflect.Value) error {
	fields := d.fields[target.Type()]
	if fields == nil {
		fields = fieldsOf(target.Type())
		d.fields[target.Type()] = fields
	}
	if v.form != mapping {
		return v.errorf(key, "needs keys with values, such as {%s: ...}, with a space after each colon", fields[0].key)
	}
	for _, entry := range v.items {
		f, ok := findField(fields, entry.key)
		if !ok {
			return entry.errorf("", "%w", unknownKey(target.Type(), key, entry.key))
		}
		var err error
		if slot := f.in(target); f.key == anyKey {
			err = addOption(entry, join(key, entry.key), slot)
		} else {
			err = d.decode(entry, join(key, entry.key), f.Tag, slot)
		}
		if err != nil {
			return err
		}
	}
	for _, f := range fields {
		if entry := v.child(f.key); (entry == nil || entry.form == null) && f.Tag.Get("required") != "" {
			return v.errorf(key, "needs the key %q: %s", f.key, f.Tag.Get("doc"))
		}
	}
	return nil
}

func addOption(entry *value, key string, options reflect.Value) error {
	if entry.form == null && entry.text != "" {
		return nil
	}
	if entry.form != scalar {
		return needsOne(entry, key)
	}
	if options.IsNil() {
		options.Set(reflect.MakeMap(options.Type()))
	}
	options.SetMapIndex(reflect.ValueOf(entry.key), reflect.ValueOf(entry.text)) // a text option keeps its spaces
	return nil
}

func (d *decoder) list(v *value, key string, target reflect.Value) error {
	if v.form != list && target.Type().Elem().Kind() == reflect.Struct {
		return v.errorf(key, `needs a list; start each item with "- "`)
	}
	blank := reflect.New(target.Type().Elem()).Elem()
	setDefaults(blank)
	for i, item := range v.asList() {
		itemKey := join(key, strconv.Itoa(i))
		if item.form == null {
			return item.errorf(itemKey, "is empty; fill it in or remove it")
		}
		target.Set(reflect.Append(target, blank))
		if target.Type() == reflect.TypeFor[Command]() && item.form == scalar {
			target.Index(i).SetString(item.text) // an argument keeps its spaces, and may be empty
		} else if err := d.decode(item, itemKey, "", target.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

// longForm expands the short form of a value: lru becomes {name: lru}. See [hasShortForm].
func longForm(v *value, t reflect.Type) *value {
	if v.form != scalar {
		return v
	}
	return &value{origin: v.origin, form: mapping, key: v.key, items: []*value{v.withKey(shortFormKey(t))}}
}
