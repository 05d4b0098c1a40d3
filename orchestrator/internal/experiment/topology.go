package experiment

import (
	"fmt"
	"reflect"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/topology"
)

func (d *decoder) topology(v *value, key string, t *Topology) error {
	v, *t = longForm(v, reflect.TypeFor[Topology]()), Topology{}
	keys := v
	// Beside a name, one value for nodes is the generator's option and not a list of nodes.
	if nodes := v.child("nodes"); v.child("name") != nil && nodes != nil && nodes.form == scalar {
		keys, t.Options = without(v, "nodes"), map[string]string{"nodes": strings.TrimSpace(nodes.text)}
	}
	if err := d.section(keys, key, reflect.ValueOf(t).Elem()); err != nil {
		return err
	}
	given := 0
	for _, present := range []bool{t.Name != "", t.File != "", len(t.Links) > 0} {
		if present {
			given++
		}
	}
	if given != 1 || len(t.Nodes) > 0 && len(t.Links) == 0 {
		return v.errorf(key, "needs exactly one of name, file and links (with their nodes)")
	}
	if t.AttackAt != "" && len(t.Links) == 0 {
		return v.child("attack_at").errorf(key, "attack_at goes with nodes and links; for this topology use attackers.at")
	}
	if t.Name != "" && topology.IsFile(t.Name) {
		var err error
		if t.File, err = findPath(t.Name, v.child("name").dir, false); err != nil {
			if !strings.ContainsAny(t.Name, "./") {
				err = fmt.Errorf("%s is neither a topology's name nor a file; %s", quote.Short(t.Name), suggest.Hint(t.Name, topology.Names()))
			}
			return v.child("name").errorf(key, "%w", err)
		}
		t.Name = ""
	}
	for _, entry := range v.items {
		if text, isOption := t.Options[entry.key]; isOption && t.Name == "" {
			return entry.errorf(key, "unknown key %s; only a named topology takes options", quote.Short(entry.key))
		} else if isOption {
			t.Options[entry.key] = strings.TrimSpace(text)
		}
	}
	return nil
}
