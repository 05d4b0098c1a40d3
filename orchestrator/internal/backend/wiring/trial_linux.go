package wiring

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/containernetworking/plugins/pkg/ns"
	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// HasNetem builds a link between two namespaces of its own. It fails if links
// cannot be built at all. It needs CAP_SYS_ADMIN and CAP_NET_ADMIN.
func HasNetem() (bool, error) {
	nothing := func(Network) error { return nil }
	if err := trial(false, nothing); err != nil {
		return false, err
	}
	err := trial(true, nothing)
	if errors.Is(err, unix.ENOENT) { // the kernel's word for an unknown discipline
		return false, nil
	}
	return err == nil, err
}

// trial joins two new namespaces by a link too fast to delay anything, and calls use with that
// network.
func trial(netem bool, use func(Network) error) error {
	network := Network{
		Plan: &pb.Plan{
			Nodes: []*pb.Node{{Name: "a trial link", Faces: []uint32{0}}, {Name: "a trial link", Faces: []uint32{1}}},
			Links: []*pb.Link{{A: 0, B: 1, Shape: &pb.Shape{RateBps: 1e11, Queue: 100}}},
		},
		Shaping:    &rpc.Shaping{TimeScale: 1, Netem: netem, MaxFrame: iface.MTU},
		Namespaces: map[int]ns.NetNS{},
	}
	for node := range 2 {
		namespace, err := ns.TempNetNS()
		if err != nil {
			return fmt.Errorf("making a network namespace: %w", err)
		}
		defer func() { _ = namespace.Close() }()
		network.Namespaces[node] = namespace
	}
	if err := network.Wire(context.Background()); err != nil {
		return err
	}
	return use(network)
}

// PacketCost measures the processor time that this machine takes to send a packet
// over a shaped link and read it, at best. It needs what HasNetem needs.
func PacketCost() (cost time.Duration, err error) {
	err = trial(false, func(network Network) error {
		var sockets [2]int
		for end := range sockets {
			err := network.Namespaces[end].Do(func(ns.NetNS) (err error) {
				sockets[end], err = iface.Socket(end, true)
				return err
			})
			if err != nil {
				return err
			}
			defer func() { _ = unix.Close(sockets[end]) }()
		}
		// The second end to come up is the one that is sure to be ready.
		cost, err = timePackets(sockets[1], sockets[0])
		return err
	})
	return cost, err
}

// timePackets keeps the best of several short rounds, to leave out other work.
func timePackets(from, to int) (time.Duration, error) {
	const rounds, packets = 12, 100
	packet, best := make([]byte, 1100), time.Hour
	for range rounds {
		start := time.Now()
		for range packets {
			if _, err := unix.Write(from, packet); err != nil {
				return 0, fmt.Errorf("sending over a trial link: %w", err)
			}
			// A packet that is not there yet is read in the next turn.
			if _, err := unix.Read(to, packet); err != nil && !errors.Is(err, unix.EAGAIN) {
				return 0, fmt.Errorf("reading from a trial link: %w", err)
			}
		}
		best = min(best, time.Since(start)/packets)
	}
	return best, nil
}
