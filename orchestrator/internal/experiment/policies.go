package experiment

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

// Policies lists the policies of a kind: that of every router, and then those of the overrides.
func (c Config) Policies(kind policies.Kind) []*Policy {
	cache, forwarding := c.Cache, c.Forwarding
	var all []*Policy
	everyCache := CacheOverride{Replacement: &cache.Replacement, Admission: &cache.Admission, Verification: &cache.Verification}
	for _, o := range append([]CacheOverride{everyCache}, cache.Overrides...) {
		all = append(all, map[policies.Kind]*Policy{
			policies.Replacement: o.Replacement, policies.Admission: o.Admission, policies.Verification: o.Verification,
		}[kind])
	}
	everyRouter := ForwardingOverride{Strategy: &forwarding.Strategy, Guard: &forwarding.Guard}
	for _, o := range append([]ForwardingOverride{everyRouter}, forwarding.Overrides...) {
		all = append(all, map[policies.Kind]*Policy{policies.Strategy: o.Strategy, policies.Guard: o.Guard}[kind])
	}
	return slices.DeleteFunc(all, func(p *Policy) bool { return p == nil })
}

// Planned returns the policy as a plan holds it. It keeps nil, which is a policy that an override does not give.
func (p *Policy) Planned() *pb.Policy {
	if p == nil {
		return nil
	}
	return &pb.Policy{Name: p.Name, Options: p.Options}
}

func (p *Policy) traits(kind policies.Kind) traits.Traits {
	return software.TraitsOf(kind, p.Planned())
}

// kindAt returns the kind of policy that stands at a dotted key, such as cache.overrides.0.admission.
func kindAt(key string) policies.Kind { return policies.Kind(key[strings.LastIndex(key, ".")+1:]) }

func (d *decoder) policy(v *value, key string, p *Policy) error {
	if err := d.section(longForm(v, reflect.TypeFor[Policy]()), key, reflect.ValueOf(p).Elem()); err != nil || d.registry == nil {
		return err
	}
	err := d.resolve(kindAt(key), p)
	if option, ok := errors.AsType[*policies.OptionError](err); ok && v.child(option.Option) != nil {
		v = v.child(option.Option)
	}
	if err != nil {
		return v.errorf(key, "%w", err)
	}
	return nil
}

// resolve checks a policy, and adds the defaults of its options. Whether each router's forwarder has it is for the plan to say.
func (d *decoder) resolve(kind policies.Kind, p *Policy) (err error) {
	if prefix := len(software.PatchedPrefix); len(p.Name) >= prefix && strings.EqualFold(p.Name[:prefix], software.PatchedPrefix) {
		p.Name = software.PatchedPrefix + p.Name[prefix:] // NFD minds the spelling
	} else {
		p.Name = normalWord(p.Name)
	}
	if software.IsNFDs(kind, p.Name) && !d.registry.Has(kind, p.Name) {
		return software.CheckNFDs(kind, p.Name, p.Options)
	}
	p.Options, err = d.registry.Resolve(kind, p.Name, p.Options)
	return err
}
