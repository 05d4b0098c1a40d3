package main

import (
	"math/rand/v2"
	"time"

	"ndnlab"
	"ndnlab/experiments"
	"ndnlab/policy"
	"ndnlab/policy/policytest"
)

// This file is not part of the example. It names the rest of the released Go API,
// and stops compiling if a name goes, a type changes or an interface gains a method.

var (
	_ func(...policy.Definition)                       = ndnlab.Main
	_ func(policy.Definition, map[string]string) error = policytest.Check
	_                                                  = experiments.Files().Open

	_ = policy.Router{Capacity: int(1), Faces: int(1), Rand: (*rand.Rand)(nil)}
	_ = policy.Request{Now: time.Second, Key: policy.Key(1), Face: policy.Face(0), Hit: true}
	_ = policy.Arrival{
		Now: time.Second, Key: policy.Key(1), Face: policy.Face(0),
		Waiting: int(1), HopsFromSource: int(1), HopsToConsumer: int(1), MostCentral: true,
	}
	_ = []policy.Treatment{policy.Trust, policy.Check, policy.Bypass}

	_ = policy.Definition{
		Name: "", Summary: "", NeedsCentrality: true, Unbounded: true,
		Replacement:  func(policy.Options) func(policy.Router) policy.Replacement { return nil },
		Admission:    func(policy.Options) func(policy.Router) policy.Admission { return nil },
		Verification: func(policy.Options) func(policy.Router) policy.Verification { return nil },
	}

	// ndnlab implements Options, so it may gain methods but must keep these.
	_ interface {
		Number(string, float64, float64, float64, string) float64
		Int(string, int, int, int, string) int
		Duration(string, time.Duration, time.Duration, time.Duration, string) time.Duration
		Bool(string, bool, string) bool
		Reject(string, string)
	} = policy.Options(nil)

	// Users implement the others, so these methods must stay enough.
	_ policy.Replacement = interface {
		Requested(policy.Request)
		Insert(time.Duration, policy.Key) (policy.Key, bool)
		Remove(policy.Key)
	}(nil)
	_ policy.Admission = interface {
		Requested(policy.Request)
		Admit(policy.Arrival) bool
	}(nil)
	_ policy.Verification = interface {
		OnArrival(policy.Arrival) policy.Treatment
		CheckOnHit(policy.Request) bool
	}(nil)
	_ policy.Detector = interface{ Flagged(policy.Key) bool }(nil)
	_ policy.Rater    = interface {
		Reputation(policy.Face) (float64, bool)
	}(nil)
	_ policy.Purger = interface{ Purge() []policy.Key }(nil)
)
