package apps

import (
	"slices"
	"testing"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// bench is a host whose requests and answers a test makes by hand. Its lifetime is 3 s.
type bench struct {
	*Requester
	t    *testing.T
	link packet.Link
	sent []sentInterest
}

type sentInterest struct {
	at            time.Duration
	retransmitted bool
	ndn.Interest
}

func newBench(t *testing.T, role pb.Role, retransmit uint32, warmup time.Duration) *bench {
	plan := &pb.Plan{
		Seed: 1, DurationNs: int64(runLength), WarmupNs: int64(warmup), Catalog: &pb.Catalog{Size: 10, Producers: 1, Forge: 0.5},
		Demand: &pb.Demand{Replay: true, LifetimeNs: int64(3 * time.Second), Retries: 1, Retransmit: retransmit},
		Nodes:  []*pb.Node{{Name: "H", Role: role}},
	}
	if role == pb.Role_ROLE_ATTACKER {
		plan.Attack = &pb.Attack{Kind: pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING}
	}
	routes, err := fib.New([]*pb.Route{{Prefix: "/ndnlab"}}, 1)
	if err != nil {
		t.Fatal(err)
	}
	b, contents := &bench{t: t}, catalog.New(plan)
	env := &Env{Plan: plan, Catalog: contents, Signer: catalog.NewSigner(plan, false), Tally: meter.NewTally(plan, contents)}
	env.Packets = packet.NewPool(contents, env.Signer)
	record := func(now time.Duration, _ int, header, packet []byte) {
		var frame ndn.Frame
		s := sentInterest{at: now}
		if frame.Parse(slices.Concat(header, packet)) != nil || s.Parse(frame.Payload) != nil {
			t.Fatalf("it sent no Interest: %x %x", header, packet)
		}
		s.retransmitted = frame.Trail.Retransmitted
		b.sent = append(b.sent, s)
	}
	b.Requester = NewRequester(env, 0, &routes, func(now time.Duration, face int, m *packet.Message) { b.link.Write(now, face, m, record) })
	return b
}

func (b *bench) until(now time.Duration) {
	for next := b.Deadline(); next <= now && next != agenda.Never; next = b.Deadline() {
		b.Advance(next)
	}
}

func (b *bench) ask(now time.Duration, rank uint64) {
	b.until(now)
	b.Replay(now, rank)
}

// answer replies to the Interest that was sent as number i, from 0.
func (b *bench) answer(now time.Duration, i int, with func(*bench, sentInterest) []byte) {
	b.t.Helper()
	b.until(now)
	before := b.Deadline()
	var m packet.Message
	if whole, err := b.link.Read(now, with(b, b.sent[i]), b.env.Packets, &m); !whole {
		b.t.Fatalf("the answer is no packet: %v", err)
	}
	if b.Receive(now, 0, &m); b.Deadline() < before {
		b.t.Errorf("receiving moved the deadline from %v to %v", before, b.Deadline())
	}
}

func genuine(b *bench, s sentInterest) []byte { return b.env.Signer.AppendGenuine(nil, s.Name, nil) }
func forged(b *bench, s sentInterest) []byte  { return b.env.Signer.AppendForged(nil, s.Name, nil) }
func nack(_ *bench, s sentInterest) []byte {
	return append((&ndn.Frame{Payload: s.Wire, Nack: true, Reason: ndn.NoRoute}).AppendHeader(nil), s.Wire...)
}

type outcomes struct{ satisfied, timeouts, nacked, retransmissions uint64 }

// expect lets the host finish. The times of all its Interests are in milliseconds.
func (b *bench) expect(want outcomes, times ...time.Duration) {
	b.t.Helper()
	b.until(agenda.Never)
	var sent []time.Duration
	for _, s := range b.sent {
		sent = append(sent, s.at/ms)
	}
	totals := b.Totals()
	got := outcomes{totals.Satisfied, totals.Timeouts, totals.Nacked, totals.Retransmissions}
	if got != want || !slices.Equal(sent, times) || b.env.Tally.Open() != 0 {
		b.t.Errorf("got %+v with Interests at %d and %d requests open; want %+v at %d", got, sent, b.env.Tally.Open(), want, times)
	}
}

func TestWaitsDoubleUpToNineTenthsOfTheLifetime(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_CONSUMER, 4, 0)
	b.ask(0, 1)
	if b.until(11400*ms - 1); b.Totals().Timeouts != 0 {
		t.Error("the last attempt did not wait a lifetime")
	}
	b.until(11400 * ms)
	if b.Deadline() != agenda.Never {
		t.Error("the last attempt waits longer than a lifetime")
	}
	b.expect(outcomes{timeouts: 1, retransmissions: 4}, 0, 1000, 3000, 5700, 8400)
	for i, s := range b.sent[1:] {
		if before := b.sent[i]; !s.retransmitted || meter.MarkOf(s.Nonce)&(meter.Hostile|meter.Counted|meter.Measured) != 0 || s.Nonce == before.Nonce || !slices.Equal(s.Name, before.Name) {
			t.Errorf("%+v follows %+v", s, before)
		}
	}
}

func TestOnlyATrueRoundTripIsASample(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_CONSUMER, 1, 0)
	b.ask(0, 1)
	b.ask(99*ms, 1)
	b.answer(100*ms, 0, genuine) // one sample, so the timeout is 100 + 4 * 50
	b.ask(1000*ms, 2)
	b.ask(1290*ms, 2)
	b.answer(1310*ms, 4, genuine) // no sample, so the doubled timeout stays
	b.ask(2000*ms, 3)
	if got := time.Duration(b.Totals().RttSumNs); got != (100+1+310+20)*ms {
		t.Errorf("the round trips add up to %v", got)
	}
	b.expect(outcomes{satisfied: 4, timeouts: 1, retransmissions: 2}, 0, 99, 1000, 1290, 1300, 2000, 2600)
}

func TestOnlyTheLastNackEndsARequest(t *testing.T) {
	for lastNacked, want := range []outcomes{{timeouts: 1, retransmissions: 1}, {nacked: 1, retransmissions: 1}} {
		b := newBench(t, pb.Role_ROLE_CONSUMER, 1, 0)
		b.ask(0, 1)
		b.answer(20*ms, 0, nack)
		b.answer(1020*ms, lastNacked, nack)
		b.expect(want, 0, 1000)
	}
}

func TestARouteThatComesBackIsUsed(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_CONSUMER, 1, 0)
	routes := b.routes
	b.routes = new(fib.Table)
	b.ask(0, 1)
	b.ask(500*ms, 2)
	b.until(1200 * ms)
	b.routes = routes
	b.answer(1540*ms, 0, genuine)
	b.expect(outcomes{satisfied: 1, nacked: 1, retransmissions: 1}, 1500)
}

func TestAForgeryCostsNoRetransmission(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_CONSUMER, 1, 0)
	b.ask(0, 1)
	b.ask(0, 2)
	b.answer(40*ms, 1, genuine) // the timeout falls to 200 ms, which must not advance the deadline
	b.answer(50*ms, 0, forged)
	b.expect(outcomes{satisfied: 1, timeouts: 1, retransmissions: 1}, 0, 0, 50, 1000)
}

func TestTheWarmUpsRetransmissionsAreNotCounted(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_CONSUMER, 1, 500*ms)
	b.ask(0, 1)
	b.ask(600*ms, 2)
	b.expect(outcomes{timeouts: 1, retransmissions: 1}, 0, 600, 1000, 1600)
}

func TestAttackersDoNotRetransmit(t *testing.T) {
	b := newBench(t, pb.Role_ROLE_ATTACKER, 3, 0)
	b.ask(0, 1)
	b.expect(outcomes{timeouts: 1}, 0)
}

func TestRetransmissionsLeaveFirstAttemptsAlone(t *testing.T) {
	firstAttempts := func(retransmit uint32) (wires []string) {
		b := newBench(t, pb.Role_ROLE_CONSUMER, retransmit, 0)
		for i := range uint64(5) {
			b.ask(time.Duration(i)*1500*ms, 1+i%2)
		}
		for _, s := range b.sent {
			if !s.retransmitted {
				s.Nonce &^= uint32(meter.Follows) // it depends on what is still pending
				wires = append(wires, string(s.Rewrite(nil)))
			}
		}
		return wires
	}
	if with, without := firstAttempts(3), firstAttempts(0); !slices.Equal(with, without) || len(with) != 5 {
		t.Errorf("got %x, want %x", with, without)
	}
}
