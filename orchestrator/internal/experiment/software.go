package experiment

import (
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
