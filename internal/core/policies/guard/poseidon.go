package guard

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// lowestScale keeps a long series of alerts from lowering the thresholds beyond recovery.
// The floor is ours.
const lowestScale = 1.0 / 1024

func definePoseidon() policy.Definition {
	return policy.Definition{
		Name: "poseidon", Summary: "shuts out a face that gets little Data and holds much of the PIT, and alerts the router beyond it",
		Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			options := poseidonOptions{
				period:   o.Duration("period", 60*time.Millisecond, 10*time.Millisecond, time.Hour, "the time between judgements of each face"),
				ratio:    o.Number("ratio", 3, 0, 1_000_000, "the threshold of a face's Interests in for each Data out"),
				pitShare: o.Number("pit_share", 0.125, 0, 1, "the threshold of a face's share of the PIT"),
				pitSize:  o.Int("pit_size", 10_000, 1, 1_000_000_000, "the entries that pit_share refers to where there is no forwarding.pit_limit"),
				decrease: o.Number("decrease", 0.5, 0, 1, "what an alert multiplies the thresholds by; 1 ignores alerts"),
				increase: o.Number("increase", 0.125, 0, 1000, "the share by which lowered thresholds rise in a period without an alert"),
				refusal:  readRefusal(o),
			}
			return func(r policy.Router, gate policy.Gate) policy.Guard { return newPoseidon(options, r, gate) }
		},
	}
}

type poseidonOptions struct {
	period             time.Duration
	ratio, pitShare    float64
	pitSize            int
	decrease, increase float64
	refusal            policy.Verdict
}

// poseidon is the scheme of Compagno, Conti, Gasti and Tsudik (LCN 2013). docs/schemes.md says
// what this reading of it rests on.
type poseidon struct {
	poseidonOptions
	gate    policy.Gate
	faces   []poseidonFace
	scale   float64 // of both thresholds, for every face: an alert does not say whose Interests caused it
	alerted bool    // in the present period
}

type poseidonFace struct {
	before  policy.Link    // the counts as the period began
	pending keyed.Map[int] // departures by name; a name is one PIT entry however many there are
	shut    bool
}

func newPoseidon(o poseidonOptions, r policy.Router, gate policy.Gate) *poseidon {
	p := &poseidon{poseidonOptions: o, gate: gate, faces: make([]poseidonFace, r.Faces), scale: 1}
	for face := range policy.Face(r.Faces) {
		p.faces[face].before = gate.Link(face)
	}
	gate.Listen(func(time.Duration, policy.Signal) { p.alerted = true })
	every(o.period, r, gate, p.judge)
	return p
}

func (p *poseidon) Check(d policy.Departure) policy.Verdict {
	f := &p.faces[d.Face]
	if f.shut {
		return p.refusal
	}
	f.pending.Set(d.Key, f.pending.Get(d.Key)+1)
	return policy.Pass
}

func (p *poseidon) Ended(e policy.Ending) {
	f := &p.faces[e.Face]
	if left := f.pending.Get(e.Key) - 1; left > 0 {
		f.pending.Set(e.Key, left)
	} else {
		f.pending.Delete(e.Key)
	}
}

// judge ends a period, and decides which faces are shut for the next.
func (p *poseidon) judge(time.Duration) {
	if p.alerted {
		p.scale = max(lowestScale, p.scale*p.decrease)
	} else {
		p.scale = min(1, p.scale*(1+p.increase))
	}
	p.alerted = false

	_, size := p.gate.PIT()
	if size == 0 {
		size = p.pitSize
	}
	for face := range policy.Face(len(p.faces)) {
		f, link := &p.faces[face], p.gate.Link(face)
		ratio := float64(link.InterestsIn-f.before.InterestsIn) / float64(max(1, link.DataOut-f.before.DataOut))
		share := float64(f.pending.Len()) / float64(size)
		f.before, f.shut = link, ratio > p.scale*p.ratio && share > p.scale*p.pitShare
		if f.shut {
			p.gate.Signal(policy.Signal{Face: face})
		}
	}
}
