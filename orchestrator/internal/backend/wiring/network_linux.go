package wiring

import (
	"context"
	"fmt"
	"maps"
	"net/netip"
	"slices"

	"github.com/containernetworking/plugins/pkg/ns"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// Network is the part of a plan that lives on this machine.
type Network struct {
	Plan       *pb.Plan
	Shaping    *rpc.Shaping
	Namespaces map[int]ns.NetNS // by node
	// Tunnels carry, as VXLAN, every link with only one end in Namespaces. Their
	// outer packets use the caller's namespace.
	Tunnels []*rpc.Tunnel
}

// Wire makes and shapes every link that touches the namespaces. There is nothing
// to undo: a link goes when its namespace does.
func (n Network) Wire(ctx context.Context) error {
	mtu := iface.LinkMTU(n.Shaping)
	if err := n.addTunnels(mtu); err != nil {
		return err
	}
	ipv6 := hasIPv6(mtu)
	// A pair is made from its lower node, whose end therefore comes up without a carrier.
	first := func(node, direction int) (ns.NetNS, bool) {
		peer := iface.Sender(n.Plan, direction^1)
		namespace, local := n.Namespaces[peer]
		return namespace, local && peer > node
	}
	shape := func(conn *iface.Netlink, direction int) {
		conn.Shape(n.Shaping, direction, n.Plan.Shape(direction))
	}
	err := n.eachEnd(ctx, func(conn *iface.Netlink, node, direction int) {
		if peer, ok := first(node, direction); ok {
			addVeth(conn, direction, mtu, peer)
		} else {
			shape(conn, direction)
		}
		configure(conn, direction, ipv6)
	})
	if err != nil {
		return explainNeighbours(err, len(n.Plan.GetLinks()))
	}
	// An end that came up without a carrier drops everything until the kernel gets
	// round to it, at about 100 a second. Giving it its disciplines starts it at once.
	return n.eachEnd(ctx, func(conn *iface.Netlink, node, direction int) {
		flushCarrierChange(conn, direction)
		if _, ok := first(node, direction); ok {
			shape(conn, direction)
		}
		if n.Plan.GetNodes()[node].GetFaces()[0] == uint32(direction) {
			bringUp(conn, "lo", loopbackIndex)
		}
	})
}

// eachEnd sends the requests that queue makes for every end of a link, in one batch
// per node. The kernel does all this under one lock, so threads would gain nothing.
func (n Network) eachEnd(ctx context.Context, queue func(conn *iface.Netlink, node, direction int)) error {
	var conn iface.Netlink
	return iface.AcrossNamespaces(func() error {
		for _, node := range slices.Sorted(maps.Keys(n.Namespaces)) {
			if err := ctx.Err(); err != nil {
				return err
			}
			err := n.Namespaces[node].Set()
			if err == nil {
				err = conn.Session(func() {
					for _, direction := range n.Plan.GetNodes()[node].GetFaces() {
						queue(&conn, node, int(direction))
					}
				})
			}
			if err != nil {
				return fmt.Errorf("wiring %s: %w", n.Plan.GetNodes()[node].GetName(), err)
			}
		}
		return nil
	})
}

func (n Network) addTunnels(mtu int) error {
	var conn iface.Netlink
	for direction := range 2 * len(n.Plan.GetLinks()) {
		namespace, here := n.Namespaces[iface.Sender(n.Plan, direction)]
		if _, there := n.Namespaces[iface.Sender(n.Plan, direction^1)]; !here || there {
			continue
		}
		i := slices.IndexFunc(n.Tunnels, func(t *rpc.Tunnel) bool { return int(t.GetLink()) == direction/2 })
		if i < 0 {
			return fmt.Errorf("link %d leaves this machine but has no tunnel", direction/2)
		}
		tunnel := n.Tunnels[i]
		peer, err := netip.ParseAddr(tunnel.GetPeer())
		if err != nil {
			return err
		}
		err = conn.Session(func() { addVXLAN(&conn, direction, min(mtu, int(tunnel.GetMtu())), namespace, peer, tunnel.GetVni()) })
		if err != nil {
			return err
		}
	}
	return nil
}
