package fib_test

import (
	"testing"

	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

func TestLongestPrefixByWholeComponents(t *testing.T) {
	table, err := fib.New([]*pb.Route{{Prefix: "/a/b", Face: 2}, {Prefix: "/a", Face: 1}, {Prefix: "/long-name", Face: 3}}, 4)
	if err != nil {
		t.Fatal(err)
	}
	const none = -1
	for uri, want := range map[string]int{"/a": 1, "/a/c": 1, "/a/bc": 1, "/a/b": 2, "/a/b/c": 2, "/long-name/a": 3, "/ab": none, "/b/a": none} {
		name, err := ndn.ParseName(uri)
		if err != nil {
			t.Fatal(err)
		}
		if face, ok := table.Lookup(name); ok != (want != none) || (ok && face != want) {
			t.Errorf("%s goes to face %d (%v), want %d", uri, face, ok, want)
		}
	}
}

func TestRoutesMustBeUsable(t *testing.T) {
	for _, route := range []*pb.Route{{Prefix: "a"}, {Prefix: "/a", Face: 1}} {
		if _, err := fib.New([]*pb.Route{route}, 1); err == nil {
			t.Errorf("%v was accepted", route)
		}
	}
}
