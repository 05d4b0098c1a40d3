package worker

import (
	"net"
	"sync/atomic"
	"testing"
	"time"
)

func TestProbeFindsTheDelayAndABlackHole(t *testing.T) {
	const roundTrip, mtu = 20 * time.Millisecond, 1400
	peer, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = peer.Close() }()
	var timed atomic.Int64 // the small probes
	go func() {
		for packet := make([]byte, 2*mtu); ; {
			size, from, err := peer.ReadFromUDP(packet)
			if err != nil {
				return
			}
			if size == smallProbe {
				timed.Add(1)
			}
			if size+20+8 <= mtu {
				time.Sleep(roundTrip)
				_, _ = peer.WriteToUDP(packet[:smallProbe], from)
			}
		}
	}()
	for _, size := range []int{mtu, mtu + 1} {
		began := time.Now()
		way, err := probe(t.Context(), peer.LocalAddr().(*net.UDPAddr).AddrPort(), size)
		if err != nil {
			t.Fatal(err)
		}
		// However slow the machine is, the best round trip is no longer than the mean.
		mean := time.Since(began) / time.Duration(timed.Swap(0))
		if delay := time.Duration(way.GetDelayNs()); delay < roundTrip/2 || delay > mean/2 || way.GetFits() != (size <= mtu) {
			t.Errorf("%d bytes: got %v", size, way)
		}
	}
}
