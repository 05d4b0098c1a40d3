package main

import (
	"time"

	"ndnlab/policy"
)

// definition names the policy and declares its options.
func definition() policy.Definition {
	return policy.Definition{
		Name:    "admission-starter",
		Summary: "caches only what two faces have asked for lately",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			window := o.Duration("window", time.Second, time.Millisecond, time.Minute, "how often requests are forgotten") // default, lowest, highest
			return func(policy.Router) policy.Admission { return newGate(window) }
		},
	}
}

// gate is the state of one router. It admits a content once a second face has asked
// for it within a window, so that no host can fill the cache alone.
type gate struct {
	window, windowEnd time.Duration
	firstFace         map[policy.Key]policy.Face
	seconded          map[policy.Key]bool
}

func newGate(window time.Duration) *gate {
	return &gate{window: window, firstFace: map[policy.Key]policy.Face{}, seconded: map[policy.Key]bool{}}
}

// Requested sees every Interest, hit or miss.
func (g *gate) Requested(r policy.Request) {
	// A policy has no timers, so periodic work is done when Now has passed its time.
	if r.Now >= g.windowEnd {
		clear(g.firstFace)
		clear(g.seconded)
		g.windowEnd = r.Now + g.window
	}
	if first, asked := g.firstFace[r.Key]; !asked {
		g.firstFace[r.Key] = r.Face
	} else if first != r.Face {
		g.seconded[r.Key] = true
	}
}

// Admit decides whether arriving Data is cached. It is forwarded either way.
func (g *gate) Admit(a policy.Arrival) bool { return g.seconded[a.Key] }
