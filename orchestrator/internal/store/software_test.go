package store

import (
	"strings"
	"testing"

	"ndnlab/internal/pb"
)

func TestARebuiltForwarderIsNoticed(t *testing.T) {
	var m Manifest
	for run, s := range []*pb.Software{
		nil, {Name: "nfd", Path: "/a", Sha256: "1"}, {Name: "nfd", Path: "/b", Sha256: "2"}, {Name: "nfd", Path: "/a", Sha256: "1"}, {Name: "nfd", Path: "/a", Sha256: "3"},
	} {
		m.noteSoftware(run, &pb.Plan{Nodes: []*pb.Node{{Software: s}, {}, {Software: s}}})
	}
	if len(m.Software) != 3 || len(m.rebuilt) != 1 || !strings.HasPrefix(m.rebuilt[0], "run 5 used another build of nfd") {
		t.Errorf("got %v and %q", m.Software, m.rebuilt)
	}
}
