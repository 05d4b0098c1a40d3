package main

import (
	"math/rand/v2"
	"time"

	"ndnlab/policy"
)

// This file is not part of a starter. It names the Go API that this release added, and
// stops compiling if a name goes, a type changes or an interface gains a method.

var (
	_ = policy.Router{Capacity: int(1), Faces: int(1), Rand: (*rand.Rand)(nil), Name: string("R1")}
	_ = policy.Request{Stale: true, Origin: policy.Origin(uint64(1))}
	_ = policy.Arrival{CachesAbove: int(1), CachesBelow: int(1), SourceIsCache: true, NeighbourIsCache: true}

	_ = policy.Interest{Now: time.Second, Key: policy.Key(1), Prefix: policy.Key(1), Face: policy.Face(0), Origin: policy.Origin(1)}
	_ = policy.NextHop{Face: policy.Face(0), Cost: float64(1), Tried: true, Sent: time.Second}
	_ = policy.Departure{Interest: policy.Interest{}, To: policy.Face(0), Ticket: policy.Ticket(1)}
	_ = policy.Ending{Departure: policy.Departure{}, Outcome: policy.Outcome(0), Sent: time.Second}
	_ = policy.Signal{Face: policy.Face(0), Key: policy.Key(1), Value: float64(1)}
	_ = policy.Link{Rate: float64(1), Delay: time.Second, Router: true, InterestsIn: uint64(1), DataOut: uint64(1)}

	_ = []policy.Outcome{policy.Satisfied, policy.Overtaken, policy.Expired, policy.Nacked, policy.Forged, policy.Unsent}
	_ = []policy.Verdict{policy.Pass, policy.Wait, policy.Drop, policy.Nack}

	// Policies keep their state in maps with these keys.
	_ map[policy.Key]map[policy.Face]map[policy.Origin]map[policy.Ticket]bool

	_ = policy.Definition{
		Multicast: true,
		Strategy:  func(policy.Options) func(policy.Router) policy.Strategy { return nil },
		Guard:     func(policy.Options) func(policy.Router, policy.Gate) policy.Guard { return nil },
	}

	// ndnlab implements Options and Gate, so they may gain methods but must keep these.
	_ interface {
		Choice(string, string, []string, string) string
		Text(string, string, string) string
		NeedOrigins()
	} = policy.Options(nil)
	_ interface {
		Release(policy.Ticket, policy.Verdict)
		At(time.Duration, func(time.Duration))
		Signal(policy.Signal)
		Listen(func(time.Duration, policy.Signal))
		Link(policy.Face) policy.Link
		PIT() (int, int)
	} = policy.Gate(nil)

	// Users implement the others, so these methods must stay enough.
	_ policy.Strategy = interface {
		Choose(policy.Interest, []policy.NextHop) []policy.Face
		Ended(policy.Ending) bool
	}(nil)
	_ policy.Guard = interface {
		Check(policy.Departure) policy.Verdict
		Ended(policy.Ending)
	}(nil)
)
