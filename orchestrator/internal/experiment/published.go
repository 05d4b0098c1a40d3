package experiment

import (
	"maps"
	"slices"
	"strconv"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// publishedEntry is a published value as it is written.
type publishedEntry struct {
	Where  *value  `key:"where" doc:"Swept keys and their values; by default every cell"`
	Node   string  `key:"node" doc:"A router; by default the whole network"`
	Metric string  `key:"metric" required:"true" doc:"A column of summary.csv, or with node of routers.csv"`
	Value  float64 `key:"value" required:"true" doc:"The published value, in the column's unit"`
	Source string  `key:"source" required:"true" doc:"The paper, and its table or figure"`
}

func (a axis) labels() map[string]bool {
	labels := map[string]bool{}
	for _, p := range a.points {
		labels[p.label()] = true
	}
	return labels
}

// checkPublished makes sure that each published value is about a cell of the file's own sweep.
func (d *editedFile) checkPublished() error {
	var keys []string
	labels := map[string]map[string]bool{}
	for _, a := range d.axes {
		keys, labels[a.key] = append(keys, a.key), a.labels()
	}
	for i, c := range d.published {
		key := "published." + strconv.Itoa(i) + ".where"
		if c.Where == nil {
			continue
		}
		if c.Where.form != mapping {
			return c.Where.errorf(key, "needs swept keys with their values, such as {cache.size: 100}")
		}
		for _, entry := range c.Where.items {
			if labels[entry.key] == nil {
				return entry.errorf(key, "%s is not swept; %s", quote.Short(entry.key), suggest.Hint(entry.key, keys))
			}
			if label := entry.label(); !labels[entry.key][label] {
				return entry.errorf(key, "no cell has %s = %s; %s", entry.key, quote.Short(label),
					suggest.Hint(label, slices.Sorted(maps.Keys(labels[entry.key]))))
			}
		}
	}
	return nil
}

// narrowPublished keeps the published values that still describe a cell once a --set has given
// the key these values. A paper's value beside another setting would mislead.
func (d *editedFile) narrowPublished(key string, points []point, staysSwept bool) {
	var before map[string]bool
	if i := d.axisOf(key); i >= 0 {
		before = d.axes[i].labels()
	} else if onlyMeasures(key) {
		return
	}
	after := axis{points: points}.labels()
	isNew := slices.ContainsFunc(points, func(p point) bool { return !before[p.label()] })
	var kept []publishedEntry
	for _, c := range d.published {
		if entry := c.Where.child(key); entry == nil && isNew || entry != nil && !after[entry.label()] {
			continue
		} else if entry != nil && !staysSwept {
			where := *c.Where
			where.items = slices.DeleteFunc(slices.Clone(where.items), func(v *value) bool { return v == entry })
			c.Where = &where
		}
		kept = append(kept, c)
	}
	// A key inside this one or around it is about to change or go.
	if slices.ContainsFunc(d.axes, func(a axis) bool { return a.key != key && (within(a.key, key) || within(key, a.key)) }) {
		kept = nil
	}
	d.published = kept
}

func (c publishedEntry) resolve() Published {
	p := Published{Where: map[string]string{}, Node: c.Node, Metric: c.Metric, Value: c.Value, Source: c.Source}
	if c.Where != nil {
		for _, entry := range c.Where.items {
			p.Where[entry.key] = entry.label()
		}
	}
	return p
}
