package experiment

import (
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
)

// hasText reports whether an option of a policy takes text. Its value may look like a number,
// as 007 does, and must still be kept as it is written.
func hasText(policy policies.Info, option string) bool {
	return slices.ContainsFunc(policy.Options, func(o policies.Option) bool { return o.Name == option && o.Type == policies.Text })
}

// mayBeText reports whether a dotted key, such as cache.admission.tag, is a text option of
// some policy.
func mayBeText(registry *policies.Registry, key string) bool {
	steps := strings.Split(key, ".")
	if len(steps) < 2 {
		return false
	}
	kind, option := policies.Kind(steps[len(steps)-2]), steps[len(steps)-1]
	return slices.ContainsFunc(registry.List(kind), func(p policies.Info) bool { return hasText(p, option) })
}

// quoteTexts marks the text options in v, which is the named policy just encoded.
func quoteTexts(v *value, registry *policies.Registry, name string) *value {
	for _, kind := range policies.Kinds() {
		for _, p := range registry.List(kind) {
			if p.Name != name {
				continue
			}
			for _, option := range v.items {
				option.quoted = option.quoted || hasText(p, option.key)
			}
		}
	}
	return v
}
