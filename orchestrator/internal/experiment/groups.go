package experiment

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// maxGroups bounds the groups of one section.
const maxGroups = 100

// decodeHosts reads a section of hosts into target, and then each of its groups over the defaults that inherit gives it.
func decodeHosts[G ConsumerGroup | AttackerGroup](d *decoder, section *value, key string, target reflect.Value, groups *[]G, inherit func(Members) G) error {
	if err := d.section(without(section, "groups"), key, target); err != nil {
		return err
	}
	v, key := section.child("groups"), join(key, "groups")
	switch {
	case v == nil || v.form == null:
		return nil
	case v.form != list:
		return v.errorf(key, `needs a list; start each item with "- ", as in - {name: video, at: H1}`)
	case len(v.items) > maxGroups:
		return v.errorf(key, "%d groups are more than the limit of %d; join some", len(v.items), maxGroups)
	}
	for i, item := range v.items {
		itemKey := join(key, strconv.Itoa(i))
		group := inherit(Members{Key: itemKey})
		if err := d.section(item, itemKey, reflect.ValueOf(&group).Elem()); err != nil {
			return err
		}
		*groups = append(*groups, group)
	}
	return nil
}

// explainMisplaced explains a key that one would expect in the section t, or returns "".
func explainMisplaced(t reflect.Type, step string) string {
	consumer, attacker := t == reflect.TypeFor[ConsumerGroup](), t == reflect.TypeFor[AttackerGroup]()
	switch {
	case step == "overrides" && t == reflect.TypeFor[Consumers]():
		return "to give some consumers other settings, list them under consumers.groups, as in - {name: slow, at: H1, rate: 10}"
	case step == "overrides" && t == reflect.TypeFor[Attackers]():
		return "to give some attackers other settings, list them under attackers.groups, as in - {name: slow, at: H1, rate: 10}"
	case step == "groups" && (consumer || attacker):
		return "a group has no groups inside it; list them side by side"
	case step == "regions" && consumer:
		return "regions divide all consumers, so give consumers.regions; for a taste of its own, give the group ranks"
	case step == "trace" && consumer:
		return "the consumers' trace defines the catalogue, so there is only one: give consumers.trace, with hosts' names as its clients; " +
			"for an attack, give the trace to a group of attackers"
	case step == "colluders" && attacker:
		return "all colluding attacks share one set of producers, so give attackers.colluders"
	case step == "retries" && (attacker || t == reflect.TypeFor[Attackers]()):
		return "an attacker never asks again after a forgery; remove it"
	case step == "retransmit" && (attacker || t == reflect.TypeFor[Attackers]()):
		return "an attacker never sends a request again; remove it, or raise the attack's rate"
	case step == "forge" && t == reflect.TypeFor[Forwarding]():
		return "say which routers are compromised under forwarding.overrides, as in - {at: R1, forge: 100%}"
	case step == "routes" && t == reflect.TypeFor[ForwardingOverride]():
		return "routes are planned for the whole network, so give forwarding.routes"
	}
	return ""
}

// withoutInherited returns a copy of an encoded cell in which each group has only the keys
// that the user wrote in source. If an inherited key were written out, it would stop following
// its section when that is swept or set.
func withoutInherited(cell, source *value) *value {
	for _, section := range []string{"consumers", "attackers"} {
		groups := cell.child(section).child("groups")
		if groups == nil {
			continue
		}
		for i, group := range groups.items {
			key := section + ".groups." + strconv.Itoa(i)
			written, _ := source.nearest(key)
			for _, inherited := range unwritten(group, written, key) {
				cell = without(cell, inherited)
			}
		}
	}
	return cell
}

// unwritten lists the dotted keys inside v, which stands at key, that written lacks.
func unwritten(v, written *value, key string) (keys []string) {
	if v.form != mapping || written.form != mapping {
		return nil
	}
	for _, entry := range v.items {
		if given := written.child(entry.key); given == nil || given.form == null {
			keys = append(keys, join(key, entry.key))
		} else {
			keys = append(keys, unwritten(entry, given, join(key, entry.key))...)
		}
	}
	return keys
}

// cutGroup splits a dotted key that is, or is inside, a group: into attackers.groups,
// the group's number or name, and the steps inside it.
func cutGroup(key string) (groups, group string, inside []string, ok bool) {
	steps := strings.Split(key, ".")
	if len(steps) < 3 || steps[1] != "groups" {
		return "", "", nil, false
	}
	return join(steps[0], steps[1]), steps[2], steps[3:], true
}

// spellAsSwept rewrites a key to name its group as the sweep does. A group can be chosen by
// number or by name, and attackers.groups.0.rate and attackers.groups.slow.rate would
// otherwise pass for two different keys.
func (d *editedFile) spellAsSwept(key string) string {
	groups, group, inside, ok := cutGroup(key)
	listed, found := d.base.nearest(groups)
	if !ok || !found || listed.index(group) < 0 {
		return key
	}
	for _, a := range d.axes {
		if others, other, _, ok := cutGroup(a.key); ok && others == groups && listed.index(other) == listed.index(group) {
			return strings.Join(slices.Concat([]string{groups, other}, inside), ".")
		}
	}
	return key
}
