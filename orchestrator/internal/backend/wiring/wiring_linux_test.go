package wiring

import (
	"testing"

	"github.com/containernetworking/plugins/pkg/ns"
	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/rpc"
	"ndnlab/internal/testenv"
)

func TestNamedShaperNeverFallsBack(t *testing.T) {
	for _, c := range []struct {
		asked             string
		has, netem, fails bool
	}{
		{Auto, true, true, false}, {"", false, false, false}, {DelayLine, true, false, false},
		{Netem, true, true, false}, {Netem, false, false, true}, {"htb", true, false, true},
	} {
		if netem, err := ChooseShaper(c.asked, c.has); netem != c.netem || (err != nil) != c.fails {
			t.Errorf("%+v: got %v, %v", c, netem, err)
		}
	}
}

// The two ends of a trial link stand for two machines, with a node on each.
func TestTunnelJoinsTwoMachines(t *testing.T) {
	if _, err := HasNetem(); err != nil {
		testenv.Skip(t, err.Error())
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	check(trial(false, func(machines Network) error {
		plan := machines.Plan
		var sockets [2]int
		var nodes [2]ns.NetNS
		for end := range 2 {
			node, err := ns.TempNetNS()
			check(err)
			defer func() { _ = node.Close() }()
			part := Network{
				Plan: plan, Shaping: &rpc.Shaping{TimeScale: 1, MaxFrame: 1500}, Namespaces: map[int]ns.NetNS{end: node},
				Tunnels: []*rpc.Tunnel{{Link: 0, Peer: iface.Addr(end ^ 1).String(), Vni: 7, Mtu: 1450}},
			}
			check(machines.Namespaces[end].Do(func(ns.NetNS) error { return part.Wire(t.Context()) }))
			check(node.Do(func(ns.NetNS) (err error) { sockets[end], err = iface.Socket(end, true); return err }))
			defer func() { _ = unix.Close(sockets[end]) }()
			nodes[end] = node
		}
		_, err := unix.Write(sockets[1], []byte("across"))
		check(err)
		check(unix.SetNonblock(sockets[0], false))
		check(unix.SetsockoptTimeval(sockets[0], unix.SOL_SOCKET, unix.SO_RCVTIMEO, &unix.Timeval{Sec: 10}))
		buffer := make([]byte, 100)
		n, err := unix.Read(sockets[0], buffer)
		check(err)
		counters := map[int]iface.Counters{}
		check(nodes[1].Do(func(ns.NetNS) error {
			var conn iface.Netlink
			return conn.Session(func() { conn.ReadCounters(counters) })
		}))
		if string(buffer[:n]) != "across" || counters[1].Packets != 1 {
			t.Errorf("got %q, and the counters %+v", buffer[:n], counters)
		}
		return nil
	}))
}
