package sim_test

import (
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
)

// wires carries datagrams as an agent's sockets do, with sim's timing on links whose queues never fill.
type wires struct {
	free     map[int]time.Duration // by direction: when its transmitter is
	inFlight agenda.Queue[*datagram]
	spare    []*datagram
}

type datagram struct {
	direction int
	bytes     []byte
}

func (w *wires) Carry(now time.Duration, direction int, shape *pb.Shape, header, packet []byte) {
	if len(w.spare) == 0 {
		w.spare = append(w.spare, new(datagram))
	}
	d := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	d.direction, d.bytes = direction, append(append(d.bytes[:0], header...), packet...)
	w.free[direction] = max(w.free[direction], now) + node.Serialization(shape, len(d.bytes))
	w.inFlight.Push(w.free[direction]+time.Duration(shape.DelayNs), d)
}

func overWires(t *testing.T, p *pb.Plan) *pb.Totals {
	t.Helper()
	w := &wires{free: map[int]time.Duration{}}
	config := node.Config{Plan: p, Policies: newRegistry(t), Network: w}
	for i := range p.Nodes {
		config.Members = append(config.Members, i)
	}
	group, err := node.NewGroup(config)
	if err != nil {
		t.Fatal(err)
	}
	for min(w.inFlight.Next(), group.Deadline()) != node.Never {
		if w.inFlight.Next() >= group.Deadline() {
			group.Advance(group.Deadline())
			continue
		}
		at, d := w.inFlight.Pop()
		group.Receive(at, d.direction, d.bytes)
		w.spare = append(w.spare, d)
	}
	return group.Totals()
}

// sim shares parsed packets between nodes, where agents encode and parse them on each link.
func TestEncodingEveryPacketChangesNothing(t *testing.T) {
	for name, sets := range map[string][]string{
		"origins":   {"topology=advanced", "cache.replacement=fair-share", "catalog.freshness=200ms"},
		"short":     {"topology=advanced", "catalog.payload=205", "links.loss=5%", "consumers.retransmit=2"},
		"mapper":    {"topology=mobile", "catalog.payload=0"},
		"forgeries": {"attackers.kind=local-poisoning", "attackers.rate=50", "consumers.rate=10", "cache.verification=on-hit"},
		"nacks":     {"topology=grid", "forwarding={routes: multipath, strategy: random}"},
		"signals":   {"topology=advanced", "attackers.kind=interest-flooding", "forwarding.guard=pushback"},
	} {
		t.Run(name, func(t *testing.T) {
			p := planQuickstart(t, append(sets, "duration=2s")...)
			if got, want := overWires(t, p), onSim(t, p); !proto.Equal(got, want) || got.GetProducerInterests() == 0 {
				t.Errorf("with datagrams the totals are\n%v\nand on sim\n%v", got, want)
			}
		})
	}
}

func TestDatagramsDoNotAllocate(t *testing.T) {
	checkAllocations(t, "lru", func(p *pb.Plan) *pb.Totals { return overWires(t, p) })
}
