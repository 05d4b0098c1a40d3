package loop

import (
	"context"
	"encoding/binary"
	"time"

	"ndnlab/internal/core/node"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// A probe has 11 bytes: a zero, with which no NDN packet starts; its kind (ask or reply); its
// round; and the wall time at which it was due to be sent, by its sender's clock.
const (
	probeSize  = 11
	probeAsk   = 0
	probeReply = 1

	maxRounds      = 8
	maxSlowdown    = 4 // doublings of the gap
	probesPerRound = 2
	// probeGap lies between the probes of the whole network, so that they do not queue.
	probeGap = 20 * time.Microsecond
	// repeatGap lies between the probes of one link. It outlasts the kernel's time slice, so
	// that one turn of another process does not delay them all.
	repeatGap = 10 * time.Millisecond
	// probeSlack is how long after its time a probe is given up for lost.
	probeSlack = 500 * time.Millisecond
)

func isProbe(datagram []byte) bool { return len(datagram) == probeSize && datagram[0] == 0 }

type probeRound struct {
	number   byte
	missing  int
	complete chan struct{}
}

// CheckLinks measures the delay of each link whose first end is a member. Probes take the same
// path as packets will. A busy host can only lengthen a round trip, so the shortest one
// counts, and a link that looks wrong is probed again.
func (l *Loop) CheckLinks(ctx context.Context) ([]*rpc.LinkDelay, error) {
	for round := range byte(maxRounds) {
		complete := make(chan struct{})
		var wait time.Duration
		if err := l.do(ctx, func() { wait = l.sendProbes(round, complete) }); err != nil {
			return nil, err
		}
		if wait == 0 {
			break
		}
		select {
		case <-complete:
		case <-time.After(wait + probeSlack):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	var delays []*rpc.LinkDelay
	err := l.do(ctx, func() {
		for i := range l.faces {
			if f := &l.faces[i]; f.sendsProbes() {
				delays = append(delays, &rpc.LinkDelay{Link: uint32(f.direction / 2)})
				if f.bestRoundTrip != never {
					delays[len(delays)-1].DelayNs = new(int64(l.measuredDelay(f)))
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return delays, nil
}

func (f *face) sendsProbes() bool { return f.external != nil || f.direction%2 == 0 && !f.ofProgram }

func (l *Loop) firstShape(f *face) *pb.Shape { return l.config.Plan.Shape(f.direction) }

// probeTimes returns the halves of a probe's round trip that are due to the link's delays and to its rates.
func (l *Loop) probeTimes(f *face) (delay, transmit time.Duration) {
	link := l.config.Plan.GetLinks()[f.direction/2]
	shapes := link.Shapes()
	return link.MeanDelay(), (node.Serialization(shapes[0], probeSize) + node.Serialization(shapes[1], probeSize)) / 2
}

func (l *Loop) measuredDelay(f *face) time.Duration {
	_, transmit := l.probeTimes(f)
	return l.unscaled(f.bestRoundTrip)/2 - transmit
}

// sendProbes returns how long the last reply should take, or 0 if all links are settled.
func (l *Loop) sendProbes(round byte, complete chan struct{}) (wait time.Duration) {
	l.round = probeRound{number: round, complete: complete}
	now := l.now()
	var unsettled []*face
	for i := range l.faces {
		f := &l.faces[i]
		delay, _ := l.probeTimes(f)
		if f.sendsProbes() && (f.bestRoundTrip == never || (l.measuredDelay(f)-delay).Abs() > iface.DelayTolerance(delay)/2) {
			unsettled = append(unsettled, f)
		}
	}
	// Each loop takes its share of the network's probes. The probes themselves may be
	// too much for the host, so each round is slower than the last, and starts later.
	gap := probeGap << min(round, maxSlowdown) * time.Duration(len(l.faceOf)) / time.Duration(max(1, len(l.faces)))
	after := time.Millisecond<<round - time.Millisecond
	if len(unsettled) > 0 { // out of step with the other loops
		after += gap / time.Duration(len(l.faceOf)) * time.Duration(unsettled[0].direction)
	}
	for range probesPerRound {
		for _, f := range unsettled {
			after += gap
			delay, transmit := l.probeTimes(f)
			l.send(now+after, f, l.firstShape(f), nil, binary.BigEndian.AppendUint64([]byte{0, probeAsk, round}, uint64(now+after)))
			l.round.missing++
			wait = max(wait, after+2*l.scaled(delay+transmit))
		}
		after += repeatGap
	}
	return wait
}

func (l *Loop) answerProbe(f *face, arrival time.Duration, probe []byte) {
	switch {
	case !isProbe(probe):
	case probe[1] == probeReply:
		f.bestRoundTrip = min(f.bestRoundTrip, arrival-time.Duration(binary.BigEndian.Uint64(probe[3:])))
		if probe[2] == l.round.number {
			if l.round.missing--; l.round.missing == 0 {
				close(l.round.complete)
			}
		}
	case f.ofProgram: // reply at once, as the program would; the router's end adds the delay
		probe[1] = probeReply
		l.delayed.hold(arrival, l.faceOf[f.direction], false, nil, probe)
	default:
		probe[1] = probeReply
		l.send(arrival, f, l.firstShape(f), nil, probe)
	}
}
