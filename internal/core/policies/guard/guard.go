// Package guard owns the built-in defences against Interest flooding.
package guard

import (
	"time"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// Definitions returns the guards in the order in which they are listed.
func Definitions() []policy.Definition {
	return []policy.Definition{defineNone(), defineTokenBucket(), defineSatisfaction(), definePushback(), definePoseidon()}
}

func defineNone() policy.Definition {
	return policy.Definition{
		Name: "none", Summary: "lets every Interest go on",
		Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			traits.Declare(o, traits.Traits{Passive: true})
			return func(policy.Router, policy.Gate) policy.Guard { return none{} }
		},
	}
}

type none struct{}

func (none) Check(policy.Departure) policy.Verdict { return policy.Pass }
func (none) Ended(policy.Ending)                   {}

// readRefusal declares the option that every guard has. The papers know no Nacks.
func readRefusal(o policy.Options) policy.Verdict {
	if o.Choice("refuse", "drop", []string{"drop", "nack"}, "whether a refused Interest is dropped in silence or gets a Nack") == "nack" {
		return policy.Nack
	}
	return policy.Drop
}

// every arranges for do to be called once a period. The first call comes at a random time
// within one period of the guard's start, since real routers do not keep step with each other
// or with an attack.
func every(period time.Duration, r policy.Router, gate policy.Gate, do func(now time.Duration)) {
	var tick func(now time.Duration)
	tick = func(now time.Duration) {
		do(now)
		gate.At(now+period, tick)
	}
	// A guard may start after a restart, and only a call tells it the time.
	gate.At(0, func(start time.Duration) {
		gate.At(start+period-time.Duration(r.Rand.Int64N(int64(period))), tick)
	})
}
