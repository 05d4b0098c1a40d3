package experiment

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"ndnlab/internal/software"
)

// Software is the forwarder that a router runs.
type Software struct {
	Name string `key:"name" required:"true" oneof:"ndnlab nfd ndnd" doc:"ndnlab's own forwarder, or a real one"`
	Path Path   `key:"path" program:"true" doc:"The program; by default it is looked up on the PATH"`
}

func (d *decoder) software(v *value, key string, s *Software) error {
	*s = Software{}
	if err := d.section(longForm(v, reflect.TypeFor[Software]()), key, reflect.ValueOf(s).Elem()); err != nil {
		return err
	}
	if s.Name == software.Own && s.Path != "" {
		return v.child("path").errorf(key, "ndnlab's own forwarder is no separate program; remove the path, or give the name nfd or ndnd")
	}
	return nil
}

// runsSoftware reports whether some routers may run a real forwarder.
func (c Config) runsSoftware() bool {
	isReal := func(o ForwardingOverride) bool { return o.Software != nil && o.Software.Name != software.Own }
	return isReal(ForwardingOverride{Software: &c.Forwarding.Software}) || slices.ContainsFunc(c.Forwarding.Overrides, isReal)
}

// CheckRealRouter refuses the keys of forwarding and cache that a router's real forwarder would
// silently ignore: any that has no real tag, unless the router is left with its default. A
// lacks tag says what the forwarder does instead. chosen holds the overrides that apply to the
// router, such as cache.overrides.0.
func (c Config) CheckRealRouter(router, forwarder string, chosen []string) error {
	def := Default()
	key, f := unsupported("forwarding", c.Forwarding, def.Forwarding, c.Forwarding.Overrides, chosen)
	if key == "" {
		key, f = unsupported("cache", c.Cache, def.Cache, c.Cache.Overrides, chosen)
	}
	if key == "" {
		return nil
	}
	return c.Errorf(key, "%s runs %s, which %s; remove the key, or give that router {software: ndnlab} in forwarding.overrides",
		router, forwarder, cmp.Or(f.Tag.Get("lacks"), "would ignore this key"))
}

// unsupported returns the first such key of one section, or "". A key that only overrides have
// is at its default when it is zero.
func unsupported[S, O any](name string, section, defaults S, overrides []O, chosen []string) (string, field) {
	own, overridable := fieldsOf(reflect.TypeFor[S]()), fieldsOf(reflect.TypeFor[O]())
	for _, f := range slices.Concat(own, overridable[1:]) {
		if f.Tag.Get("real") != "" || f.key == "overrides" {
			continue
		}
		def := reflect.Zero(deref(f.Type))
		key, value := join(name, f.key), def
		if inSection, ok := findField(own, f.key); ok {
			def, value = inSection.in(reflect.ValueOf(defaults)), inSection.in(reflect.ValueOf(section))
		}
		if inOverride, ok := findField(overridable, f.key); ok {
			for i, o := range overrides {
				if given, at := inOverride.in(reflect.ValueOf(o)), fmt.Sprintf("%s.overrides.%d", name, i); slices.Contains(chosen, at) && !given.IsZero() {
					key, value = join(at, f.key), reflect.Indirect(given)
				}
			}
		}
		if !reflect.DeepEqual(value.Interface(), def.Interface()) {
			return key, f
		}
	}
	return "", field{}
}
