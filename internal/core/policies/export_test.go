package policies

import "ndnlab/policy"

// Definitions lets the tests walk all that is registered.
func (r *Registry) Definitions(kind Kind) (definitions []policy.Definition) {
	for _, e := range r.entries[kind] {
		definitions = append(definitions, e.Definition)
	}
	return definitions
}
