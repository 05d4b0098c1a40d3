// Package policies owns the registry that turns a policy's name and options into
// running code. The algorithms are in its sub-packages, one file each.
package policies

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/suggest"
	"ndnlab/policy"
)

// Kind is one of a router's decisions, spelt as in experiment files.
type Kind string

// The kinds of policy.
const (
	Replacement  Kind = "replacement"
	Admission    Kind = "admission"
	Verification Kind = "verification"
	Strategy     Kind = "strategy"
	Guard        Kind = "guard"
)

// Kinds returns every kind, in the order in which they are listed.
func Kinds() []Kind { return []Kind{Replacement, Admission, Verification, Strategy, Guard} }

// Key is the experiment key that names a policy of the kind, such as cache.admission.
func (k Kind) Key() string {
	if k == Strategy || k == Guard {
		return "forwarding." + string(k)
	}
	return "cache." + string(k)
}

// Info is a policy with the options that it declares.
type Info struct {
	policy.Definition
	Options []Option // read-only
}

// Registry holds the policies of one binary. It never changes once made, so it
// is safe for concurrent use.
type Registry struct {
	entries map[Kind][]Info
}

// NewRegistry returns the built-in policies together with extra ones.
func NewRegistry(extra ...policy.Definition) (*Registry, error) {
	r := &Registry{entries: map[Kind][]Info{}}
	for _, def := range slices.Concat(builtin, extra) {
		if err := r.add(def); err != nil {
			return nil, fmt.Errorf("registering policy %q: %w", def.Name, err)
		}
	}
	return r, nil
}

func (r *Registry) add(def policy.Definition) error {
	if !isWord(def.Name) {
		return errors.New("a name is " + wordRule)
	}
	kind, err := KindOf(def)
	if err != nil {
		return err
	}
	if r.Has(kind, def.Name) {
		return fmt.Errorf("another %s policy has that name; choose a different one", kind)
	}
	options, err := readOptions(def, nil)
	if err != nil {
		return err
	}
	r.entries[kind] = append(r.entries[kind], Info{def, options.declared})
	return nil
}

const wordRule = "a lower-case letter followed by lower-case letters, digits and hyphens"

// isWord applies wordRule, which holds for policies' names and the words of a choice.
func isWord(s string) bool {
	return s != "" && 'a' <= s[0] && s[0] <= 'z' && strings.Trim(s, "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

// KindOf tells which decision a definition makes.
func KindOf(def policy.Definition) (Kind, error) {
	set := map[Kind]bool{
		Replacement:  def.Replacement != nil,
		Admission:    def.Admission != nil,
		Verification: def.Verification != nil,
		Strategy:     def.Strategy != nil,
		Guard:        def.Guard != nil,
	}
	kinds := slices.DeleteFunc(Kinds(), func(kind Kind) bool { return !set[kind] })
	if len(kinds) != 1 {
		return "", errors.New("set exactly one of Replacement, Admission, Verification, Strategy and Guard")
	}
	return kinds[0], nil
}

// List describes the policies of a kind: the built-in ones, then the extra ones.
func (r *Registry) List(kind Kind) []Info { return slices.Clone(r.entries[kind]) }

// Resolve checks a policy's options and returns all of them, defaults included,
// in a spelling that Resolve accepts. A fault in an option is an [*OptionError];
// any other error is about the name.
func (r *Registry) Resolve(kind Kind, name string, options map[string]string) (map[string]string, error) {
	e, err := r.find(kind, name)
	if err != nil {
		return nil, err
	}
	read, err := readOptions(e.Definition, options)
	if err != nil {
		return nil, err
	}
	return read.resolved, nil
}

// Has reports whether there is a policy of that kind and name.
func (r *Registry) Has(kind Kind, name string) bool {
	return slices.ContainsFunc(r.entries[kind], func(e Info) bool { return e.Name == name })
}

func (r *Registry) find(kind Kind, name string) (Info, error) {
	var names []string
	for _, e := range r.entries[kind] {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	for _, other := range Kinds() {
		if r.Has(other, name) {
			return Info{}, fmt.Errorf("unknown %s policy %q; it belongs under %s", kind, name, other.Key())
		}
	}
	return Info{}, fmt.Errorf("unknown %s policy %q; %s", kind, name, suggest.Hint(name, names))
}
