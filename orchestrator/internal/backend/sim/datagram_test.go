package sim_test

import (
	"cmp"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
)

// wires carries datagrams as an agent's sockets do, with sim's timing on links whose queues never fill.
type wires struct {
	free     map[int]time.Duration // by direction: when its transmitter is
	inFlight agenda.Queue[*datagram]
	spare    []*datagram
	echoes   map[int]uint64 // by direction: their bytes, which sim does not charge
	header   []byte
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
	var frame ndn.Frame
	_ = frame.Parse(d.bytes) // the receiver counts what is malformed
	frame.Echo = 0
	w.header = frame.AppendHeader(w.header[:0])
	w.echoes[direction] += uint64(len(header) - len(w.header))
	w.free[direction] = max(w.free[direction], now) + node.Serialization(shape, len(w.header)+len(packet))
	w.inFlight.Push(w.free[direction]+time.Duration(shape.DelayNs), d)
}

func overWires(t *testing.T, p *pb.Plan) *pb.Totals {
	t.Helper()
	return acrossAgents(t, node.Config{Plan: p, Policies: newRegistry(t)}, 1)
}

// acrossAgents deals the nodes out to so many groups, which share nothing but the wires.
func acrossAgents(t *testing.T, config node.Config, agents int) *pb.Totals {
	t.Helper()
	w, groups := &wires{free: map[int]time.Duration{}, echoes: map[int]uint64{}}, make([]*node.Group, agents)
	for k := range groups {
		config.Network, config.Members = w, nil
		for i := k; i < len(config.Plan.Nodes); i += agents {
			config.Members = append(config.Members, i)
		}
		var err error
		if groups[k], err = node.NewGroup(config); err != nil {
			t.Fatal(err)
		}
	}
	for {
		first := slices.MinFunc(groups, func(a, b *node.Group) int { return cmp.Compare(a.Deadline(), b.Deadline()) })
		if min(w.inFlight.Next(), first.Deadline()) == node.Never {
			break
		}
		if w.inFlight.Next() >= first.Deadline() {
			first.Advance(first.Deadline())
			continue
		}
		at, d := w.inFlight.Pop()
		groups[int(config.Plan.Receiver(uint32(d.direction)))%agents].Receive(at, d.direction, d.bytes)
		w.spare = append(w.spare, d)
	}
	var parts []*pb.Totals
	for _, group := range groups {
		group.Finish()
		parts = append(parts, group.Totals())
	}
	totals, err := node.MergeTotals(parts)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range totals.Directions {
		d.SentBytes -= w.echoes[int(d.Direction)]
	}
	totals.Lateness = nil // virtual time has none
	return totals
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
			got, want := overWires(t, p), onSim(t, p)
			for i, d := range got.Directions { // the wires never see the echo of a packet that was lost
				const largestEcho = 16 // with the frame that it needs
				if plain := want.Directions[i].SentBytes; d.SentBytes-plain <= largestEcho*d.LossDrops {
					d.SentBytes = plain
				}
			}
			if !proto.Equal(got, want) || got.GetProducerInterests() == 0 {
				t.Errorf("with datagrams the totals are\n%v\nand on sim\n%v", got, want)
			}
		})
	}
}

func TestDatagramsDoNotAllocate(t *testing.T) {
	checkAllocations(t, "lru", func(p *pb.Plan) *pb.Totals { return overWires(t, p) })
}
