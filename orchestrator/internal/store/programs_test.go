package store

import (
	"strings"
	"testing"

	"ndnlab/internal/pb"
)

func TestARebuiltForwarderIsNoticed(t *testing.T) {
	m := Manifest{used: map[string]use{}}
	for run, s := range []*pb.Software{
		nil, {Name: "nfd", Path: "/a", Sha256: "1"}, {Name: "nfd", Path: "/b", Sha256: "2"}, {Name: "nfd", Path: "/a", Sha256: "1"}, {Name: "nfd", Path: "/a", Sha256: "3"},
	} {
		m.notePrograms(run, &pb.Plan{Nodes: []*pb.Node{{Software: s}, {}, {Software: s}}})
	}
	if len(m.Software) != 3 || len(m.Changes) != 1 || !strings.HasPrefix(m.Changes[0], "runs 2 and 5 used different versions of nfd") {
		t.Errorf("got %v and %q", m.Software, m.Changes)
	}
}
