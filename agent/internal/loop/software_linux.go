package loop

import (
	"context"
	"net/netip"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/core/front"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

// innerFace is the loopback socket through which a router's real forwarder sends and receives
// the packets of one link.
type innerFace struct {
	fd      int
	refused uint64 // sends that the kernel would not take
}

func rawAddress(a netip.AddrPort) unix.RawSockaddrInet4 {
	return unix.RawSockaddrInet4{Family: unix.AF_INET, Addr: a.Addr().As4(), Port: iface.SwapOrder(a.Port())}
}

// backing implements node.Software. Packets go in at once: their links have delayed them already.
func (l *Loop) backing(member, life int) front.Backing {
	n, to := l.config.Plan.GetNodes()[member], rawAddress(iface.SoftwareAddr(life))
	var w writer
	var datagram []byte
	var reroutes []time.Duration
	for _, change := range l.config.Plan.GetChanges() {
		if slices.ContainsFunc(change.Routes, func(r *pb.Reroute) bool { return int(r.Node) == member }) {
			reroutes = append(reroutes, time.Duration(change.AtNs))
		}
	}
	return front.Backing{
		TimeScale: l.scale, Nacks: software.Find(n.GetSoftware().GetName()).Nacks, Splits: software.MaySplit(n.GetStrategy()),
		Reroutes: reroutes,
		Send: func(_ time.Duration, face int, header, packet []byte) {
			f := l.inner[int(n.GetFaces()[face])]
			datagram = append(append(datagram[:0], header...), packet...)
			w.datagrams = append(w.datagrams[:0], datagram)
			f.refused += w.write(f.fd, &to)
		},
	}
}

// readInner hands over one batch of what a real forwarder has sent. The time that
// it took is the emulator's lateness, since the model's routers take none.
func (l *Loop) readInner(direction int) {
	count := l.reader.read(l.inner[direction].fd)
	clock := time.Now()
	first := iface.SoftwareAddr(0)
	for i := range count {
		from := &l.reader.senders[i]
		if l.phase != running || from.Addr != first.Addr().As4() {
			continue
		}
		sent := l.experimentTime(clock.Sub(l.origin) - l.reader.age(i, clock))
		l.catchUp(sent)
		life := int(iface.SwapOrder(from.Port)) - int(first.Port())
		if delay, ok := l.group.Output(sent, direction, life, l.reader.datagram(i)); ok {
			l.late.add(delay)
		}
	}
}

// Fetched returns the contents that a member's real forwarder may have cached, and how many datagrams could not be sent to it.
func (l *Loop) Fetched(ctx context.Context, member int) ([]front.Content, uint64, error) {
	var contents []front.Content
	var refused uint64
	if err := l.do(ctx, func() {
		contents = l.group.Fetched(member)
		for _, direction := range l.config.Plan.GetNodes()[member].GetFaces() {
			refused += l.inner[int(direction)].refused
		}
	}); err != nil {
		return nil, 0, err
	}
	return contents, refused, nil
}
