package experiment

import (
	"reflect"
	"slices"
)

// MinimalFile returns an experiment file for one cell, or a variation of one, without the keys
// that have their defaults. Equal settings give equal files, however they were first written.
// relocate is as for [Experiment.Resolved].
func (e *Experiment) MinimalFile(name, description string, repeats int, c Config, relocate func(path string) string) ([]byte, error) {
	enc := encoder{relocate, e.registry}
	root := enc.encode(reflect.ValueOf(document{Name: name, Description: description, Repeats: repeats, Config: c}), "")
	if groups := root.child("attackers").child("groups"); groups != nil {
		groups.omitFromEach(without(enc.encode(reflect.ValueOf(c.Attackers.Attack), ""), "trace"))
	}
	if groups := root.child("consumers").child("groups"); groups != nil {
		groups.omitFromEach(enc.encode(reflect.ValueOf(c.Consumers.Demand), ""))
	}
	defaults := enc.encode(reflect.ValueOf(Default()), "")
	// These keys are written even at their defaults. A reader expects them, and attackers.at
	// is refused without attackers.count.
	for _, key := range []string{"seed", "duration", "topology", "attackers.count", "attackers.kind", "attackers.rate"} {
		defaults = without(defaults, key)
	}
	if c.Catalog.ReshuffleShare != nil { // it is refused without catalog.reshuffle
		defaults = without(defaults, "catalog.reshuffle")
	}
	return render(omit(root, defaults))
}

// omitFromEach applies omit to each item of a list. It changes the list in place, so use it
// only on one that the encoder has just made.
func (v *value) omitFromEach(defaults *value) {
	for i, item := range v.items {
		v.items[i] = omit(item, defaults)
	}
}

// omit returns a copy of a section without the keys that have the same value in defaults.
func omit(section, defaults *value) *value {
	rest := *section
	rest.items = slices.Clone(section.items)
	for i, entry := range slices.Backward(section.items) {
		switch def := defaults.child(entry.key); {
		case def == nil:
		case def.form == entry.form && def.label() == entry.label():
			rest.items = slices.Delete(rest.items, i, i+1)
		case def.form == mapping && entry.form == mapping:
			rest.items[i] = omit(entry, def)
		}
	}
	return &rest
}
