package formats

import (
	"errors"
	"regexp"

	"ndnlab/internal/topology/graph"
)

// asRelationship matches CAIDA's "AS|AS|relationship", after which serial-2 files name a source.
var asRelationship = regexp.MustCompile(`^\s*(\d+)\|(\d+)\|(?:-1|0|1|2)(?:\|[^|]*)?\s*$`)

func isASRelationships(s *source) bool { return asRelationship.MatchString(s.first()) }

func readASRelationships(s *source, b *graph.Builder) error {
	b.Warn("the third column is read as a business relationship, and ignored: routes are shortest paths, not valley-free")
	return s.each(func(line string) error {
		m := asRelationship.FindStringSubmatch(line)
		if m == nil {
			return errors.New(`a link between two ASes is "64500|64501|-1"; if this is another edge list, give it a header such as from|to|metric`)
		}
		return b.Join(m[1], m[2], graph.Attributes{})
	})
}
