package worker

import (
	"context"
	"encoding/binary"
	"errors"
	"net"
	"net/netip"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/rpc"
)

const (
	probeHeaders = 20 + 8 // IPv4 and UDP
	smallProbe   = 8      // bytes: a serial number
	probeTimeout = 500 * time.Millisecond
	// Swarm takes a moment to tell every machine where a new task's address is.
	contactTries = 20
	// The best of many is the way's own delay, without waits for a core.
	timedProbes = 64
	timingLimit = time.Second
	largeTries  = 4
)

// echo answers probes with their serial numbers, so never with more than it was sent.
func echo(socket *net.UDPConn) {
	probe := make([]byte, smallProbe)
	for {
		size, from, err := socket.ReadFromUDPAddrPort(probe)
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err == nil && from.Port() != echoPort {
			_, _ = socket.WriteToUDPAddrPort(probe[:size], from)
		}
	}
}

// Probe implements rpc.WorkerServer.
func (*service) Probe(ctx context.Context, request *rpc.ProbeRequest) (*rpc.ProbeResponse, error) {
	peer, err := netip.ParseAddr(request.GetPeer())
	if err != nil {
		return nil, err
	}
	return probe(ctx, netip.AddrPortFrom(peer, echoPort), int(request.GetSize()))
}

func probe(ctx context.Context, peer netip.AddrPort, size int) (*rpc.ProbeResponse, error) {
	socket, err := net.ListenUDP("udp4", nil)
	if err != nil {
		return nil, err
	}
	defer func() { _ = socket.Close() }()
	if err := forbidFragments(socket); err != nil {
		return nil, err
	}
	p := prober{socket: socket, peer: peer}
	best, reached := p.roundTrip(ctx, smallProbe, contactTries)
	if !reached {
		return &rpc.ProbeResponse{}, ctx.Err()
	}
	for i, began := 0, time.Now(); i < timedProbes && time.Since(began) < timingLimit; i++ {
		if took, ok := p.roundTrip(ctx, smallProbe, 1); ok {
			best = min(best, took)
		}
	}
	_, fits := p.roundTrip(ctx, max(smallProbe, size-probeHeaders), largeTries)
	return &rpc.ProbeResponse{DelayNs: new(int64(best / 2)), Fits: fits}, ctx.Err()
}

func forbidFragments(socket *net.UDPConn) error {
	raw, err := socket.SyscallConn()
	if err != nil {
		return err
	}
	var setErr error
	err = raw.Control(func(fd uintptr) {
		setErr = unix.SetsockoptInt(int(fd), unix.IPPROTO_IP, unix.IP_MTU_DISCOVER, unix.IP_PMTUDISC_DO)
	})
	return errors.Join(err, setErr)
}

type prober struct {
	socket *net.UDPConn
	peer   netip.AddrPort
	serial uint64
}

// roundTrip times the first probe that is answered.
func (p *prober) roundTrip(ctx context.Context, size, tries int) (time.Duration, bool) {
	probe, answer := make([]byte, size), make([]byte, smallProbe)
	for ; tries > 0 && ctx.Err() == nil; tries-- {
		p.serial++
		binary.BigEndian.PutUint64(probe, p.serial)
		err := p.socket.SetReadDeadline(time.Now().Add(probeTimeout))
		sent := time.Now()
		if err == nil {
			_, err = p.socket.WriteToUDPAddrPort(probe, p.peer)
		}
		for err == nil {
			if _, err = p.socket.Read(answer); err == nil && binary.BigEndian.Uint64(answer) == p.serial {
				return time.Since(sent), true
			}
		}
	}
	return 0, false
}
