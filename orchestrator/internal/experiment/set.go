package experiment

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"ndnlab/internal/quote"
)

// editedFile is a file that --set can still change.
type editedFile struct {
	base      *value // all but the sweep and the published values
	axes      []axis
	published []publishedEntry
	changed   []string // the keys that --set gave
}

// set applies one --set KEY=VALUE, whose paths start from dir.
func (d *editedFile) set(text, dir string) error {
	at := origin{source: "--set " + text, dir: dir}
	if len(text) > 120 || strings.Contains(text, "\n") || !utf8.ValidString(text) {
		at.source = "--set " + quote.Short(text)
	}
	key, written, ok := strings.Cut(text, "=")
	if key = normalKey(key); !ok || key == "" {
		return fmt.Errorf("%s: write KEY=VALUE, such as --set cache.size=200", at)
	}
	if strings.TrimSpace(written) == "" {
		return fmt.Errorf("%s: the value is missing; give one, or null for the default", at)
	}
	key = d.spellAsSwept(key)
	d.changed = append(d.changed, key)
	v, err := parse(written, at)
	switch {
	case err != nil:
		return err
	case within(key, "sweep"):
		return d.setSweep(strings.TrimPrefix(key[len("sweep"):], "."), v)
	case within(key, "published"):
		return fmt.Errorf("%s: published values can only be given in the file", at)
	}
	// A section is set key by key, but a sweep over the section as a whole goes too.
	if i := d.axisOf(key); i >= 0 {
		if t, _ := typeAt(key); isSection(t) {
			d.published, d.axes = nil, slices.Delete(d.axes, i, i+1)
		}
	}
	leaves, err := assignment{key, v}.leaves()
	for _, a := range leaves {
		if err == nil {
			err = d.setInEveryCell(a)
		}
	}
	return err
}

// onlyMeasures reports whether a key, such as seed or duration, changes only how the scenario
// is measured and not the scenario itself.
func onlyMeasures(key string) bool {
	fields, err := fieldsAlong(key)
	return err == nil && fields[0].Tag.Get("method") != ""
}

// describe marks the file's description if a --set has changed what it speaks of.
func (d *editedFile) describe(description string) string {
	keys := slices.DeleteFunc(slices.Clone(d.changed), func(key string) bool { return onlyMeasures(strings.TrimPrefix(key, "sweep.")) })
	if description == "" || len(keys) == 0 || slices.Contains(d.changed, "description") {
		return description
	}
	slices.Sort(keys)
	return fmt.Sprintf("Changed with --set (%s), so this may no longer apply: %s", strings.Join(slices.Compact(keys), ", "), description)
}

// setInEveryCell gives a key one value in every cell.
func (d *editedFile) setInEveryCell(a assignment) error {
	d.narrowPublished(a.key, []point{{value: a.value}}, false)
	d.axes = slices.DeleteFunc(d.axes, func(x axis) bool { return within(x.key, a.key) })
	// If the key lies inside a swept one, as cache.replacement.beta does in cache.replacement,
	// each swept value gets the change, and its label shows it.
	swept, inSections := false, true
	for _, x := range d.axes {
		if !within(a.key, x.key) {
			continue
		}
		t, err := typeAt(x.key)
		inSections = inSections && err == nil && isSection(t)
		for i := 0; i < len(x.points) && err == nil; i++ {
			p := &x.points[i]
			if p.value, err = a.into(p.value, x.key, t); p.name != "" {
				p.name += " " + a.key[len(x.key)+1:] + "=" + a.value.label()
			}
		}
		if swept = true; err != nil {
			return err
		}
	}
	base, err := assign(d.base, a)
	if swept {
		// The file takes it too, or it would be lost if a later --set replaced the swept values.
		if inSections && err == nil {
			d.base = base
		}
		return nil
	}
	d.base = base
	return err
}

// setSweep replaces the values of one swept key, or with no key the whole sweep.
func (d *editedFile) setSweep(key string, v *value) error {
	var axes []axis
	if v.form != null {
		var err error
		if axes, err = readAxes(v, key); err != nil {
			return err
		}
	} else if _, err := typeAt(key); key != "" && err != nil {
		return v.errorf("", "%w", err)
	}
	if key == "" || v.form == null {
		d.published = nil
		d.axes = slices.DeleteFunc(d.axes, func(x axis) bool { return key == "" || within(x.key, key) })
	}
	for _, a := range axes {
		a.key = d.spellAsSwept(a.key)
		d.narrowPublished(a.key, a.points, true)
		if i := d.axisOf(a.key); i >= 0 {
			d.axes[i] = a
		} else {
			d.axes = append(d.axes, a)
		}
	}
	if len(d.axes) > maxAxes {
		return v.errorf("sweep", "more than the limit of %d keys", maxAxes)
	}
	return nil
}

func (d *editedFile) axisOf(key string) int {
	return slices.IndexFunc(d.axes, func(a axis) bool { return a.key == key })
}
