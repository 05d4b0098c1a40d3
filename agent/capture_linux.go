package agent

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"time"
	"unsafe"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
)

const (
	snapLength = 1 << 16
	// capturePause lets packets gather in the socket: waking for each would cost the
	// event loop more than the packet did.
	capturePause = 5 * time.Millisecond
)

// capture records every frame of a member in NAME.pcap until the tasks end. A
// capture with gaps gets a note beside it.
func (h *hostedNodes) capture(member int) error {
	var fd int
	err := h.inNamespaceOf(member, func() (err error) {
		prepare := iface.Prepare
		if h.plan.GetNodes()[member].GetSoftware() != nil { // each packet also crosses loopback, to reach the forwarder
			prepare = func(fd int) error { return errors.Join(iface.Prepare(fd), ignoreLoopback(fd)) }
		}
		fd, err = packetSocket(unix.ETH_P_ALL, 0, prepare)
		return err
	})
	if err != nil {
		return err
	}
	h.spawn(func(ctx context.Context) error {
		defer func() { _ = unix.Close(fd) }()
		if err := writePcap(ctx, fd, h.file(member, ".pcap")); err != nil {
			return fmt.Errorf("capturing packets: %w", err)
		}
		stats, err := unix.GetsockoptTpacketStats(fd, unix.SOL_PACKET, unix.PACKET_STATISTICS)
		if err == nil && stats.Drops > 0 {
			_, err = fmt.Fprintf(h.file(member, ".pcap.incomplete"),
				"The capture fell behind and lacks %d of %d packets. Raise time_scale.\n", stats.Drops, stats.Packets)
		}
		return err
	})
	return nil
}

func writePcap(ctx context.Context, fd int, file io.Writer) error {
	buffered := bufio.NewWriterSize(file, maxChunk)
	pcap := pcapgo.NewWriterNanos(buffered)
	if err := pcap.WriteFileHeader(snapLength, layers.LinkTypeEthernet); err != nil {
		return err
	}
	frame, control := make([]byte, snapLength), make([]byte, 64)
	var ended time.Time // the socket is read up to this instant
	for {
		if ended.IsZero() && ctx.Err() != nil {
			ended = time.Now()
		}
		size, _, _, _, err := unix.Recvmsg(fd, frame, control, unix.MSG_TRUNC)
		if errors.Is(err, unix.EAGAIN) {
			if err := buffered.Flush(); err != nil || !ended.IsZero() {
				return err
			}
			time.Sleep(capturePause)
			continue
		}
		if err != nil {
			return err
		}
		at := time.Unix((*unix.Timespec)(unsafe.Pointer(&control[unix.CmsgLen(0)])).Unix())
		if !ended.IsZero() && at.After(ended) {
			return buffered.Flush()
		}
		kept := min(size, snapLength)
		if err := pcap.WritePacket(gopacket.CaptureInfo{Timestamp: at, CaptureLength: kept, Length: size}, frame[:kept]); err != nil {
			return err
		}
	}
}
