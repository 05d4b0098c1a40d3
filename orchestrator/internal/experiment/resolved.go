package experiment

import (
	"reflect"
	"slices"
	"strings"
)

// Resolved returns a file that repeats the experiment, with every default and
// --set written in. relocate, which may be nil, is given the absolute path of
// each input file, perhaps more than once, and returns the path to write.
func (e *Experiment) Resolved(relocate func(path string) string) ([]byte, error) {
	enc := encoder{relocate, e.registry}
	doc := document{Name: e.Name, Description: e.Description, Repeats: e.Repeats, Config: e.Cells[0].Config}
	doc.Sweep = e.resolvedSweep(enc)
	for _, p := range e.Published {
		c := publishedEntry{Node: p.Node, Metric: p.Metric, Value: p.Value, Source: p.Source}
		if len(p.Where) > 0 {
			c.Where = enc.encode(reflect.ValueOf(p.Where), "")
		}
		doc.Published = append(doc.Published, c)
	}
	root := withoutInherited(enc.encode(reflect.ValueOf(doc), ""), doc.source)
	// Without the key, cells with a trace last as long as that, and the others have the default.
	if slices.ContainsFunc(e.Cells, func(c Cell) bool { return c.Config.Duration != doc.Duration }) {
		root = without(root, "duration")
	}
	for _, key := range e.Keys {
		if !isReplacedWhole(key) { // an item stays whole, and the sweep overwrites it
			root = without(root, key)
		}
	}
	return render(root)
}

// resolvedSweep takes each swept value from a cell that has it, and so with its
// defaults. Where that changes how it would be shown, the old label is kept.
func (e *Experiment) resolvedSweep(enc encoder) *value {
	if len(e.axes) == 0 {
		return nil
	}
	sweep, stride := &value{form: mapping}, len(e.Cells)
	for _, a := range e.axes {
		stride /= len(a.points)
		points := &value{form: list, key: a.key}
		for i, p := range a.points {
			cell := e.Cells[i*stride].Config
			v, found := withoutInherited(enc.encode(reflect.ValueOf(cell), ""), cell.source).nearest(a.key)
			found = found || strings.HasSuffix(a.key, ".trace.file") // which may be written as a bare path
			// An option's default differs from one policy to the next.
			if !found || p.value.form == null {
				v = &value{}
			}
			for _, inner := range e.Keys {
				if rest, inside := strings.CutPrefix(inner, a.key+"."); inside {
					v = without(v, rest)
				}
			}
			if v.label() != p.label() {
				v = &value{form: mapping, items: []*value{scalarOf(p.label()).withKey("label"), v.withKey("value")}}
			}
			points.items = append(points.items, v)
		}
		sweep.items = append(sweep.items, points)
	}
	return sweep
}
