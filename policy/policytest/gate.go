package policytest

import (
	"math"
	"time"

	"ndnlab/policy"
)

// A guard whose timers set so many more within that time would keep a run from ending.
const (
	mostTimers  = 10_000
	timerWindow = 10 * time.Millisecond
)

// gate is the state behind a forwarder's methods of [policy.Gate].
type gate struct {
	links   []policy.Link
	waiting int

	hear    func(time.Duration, policy.Signal)
	signals []policy.Signal // the latest that the guard sent

	inTimer   bool
	timers    int // set by other timers since windowEnd last moved
	windowEnd time.Duration
}

// drawLinks makes the first link slow, so that a flood is too much for it. Every third leads to a host.
func (f *forwarder) drawLinks() {
	if f.links == nil {
		f.links = make([]policy.Link, f.faces)
		f.links[0].InterestsIn, f.links[0].DataOut = 500, 400 // as after a restart
	}
	for i := range f.links {
		link := &f.links[i]
		link.Rate, link.Router = math.Pow10(5+f.rand.IntN(1+min(i, 4))), i%3 != 1
		link.RateIn, link.Delay = link.Rate, time.Duration(f.rand.IntN(4))*10*time.Millisecond
	}
}

func (f *forwarder) Release(ticket policy.Ticket, verdict policy.Verdict) {
	switch d := f.live[ticket]; {
	case d == nil || !d.waits:
		f.fault("Release was given ticket %d, which does not wait; a ticket waits from when Check has returned Wait until it is released or Ended reports it", ticket)
	case verdict == policy.Wait:
		f.fault("Release was given the verdict Wait; to keep an Interest waiting, do not release it")
	default:
		d.waits, f.waiting = false, f.waiting-1
		f.obey(d, verdict)
	}
}

func (f *forwarder) At(when time.Duration, do func(time.Duration)) {
	if f.now >= f.windowEnd {
		f.timers, f.windowEnd = 0, f.now+timerWindow
	}
	if f.inTimer {
		f.timers++
	}
	if f.timers > mostTimers {
		f.fault("its timers set %d more within %v, so a run would hardly advance; give At a time that lies ahead", mostTimers, timerWindow)
	}
	f.events.Push(max(when, f.now+1), func(now time.Duration) {
		f.inTimer = true
		do(now)
		f.inTimer = false
	})
}

func (f *forwarder) Signal(s policy.Signal) {
	if !f.has(s.Face, "Signal") || !f.links[s.Face].Router {
		return
	}
	f.note(uint64(s.Face) + uint64(s.Key) + math.Float64bits(s.Value))
	f.signals = append(f.signals[max(0, len(f.signals)-f.faces):], s)
}

// echo now and then hands the guard one of its own signals, by any face, as a neighbour of its kind
// would send it. Values from elsewhere would mean nothing to it.
func (f *forwarder) echo() {
	if len(f.signals) == 0 || f.hear == nil || f.rand.IntN(8) > 0 {
		return
	}
	s := f.signals[0]
	f.signals = f.signals[1:]
	if s.Face = f.face(); f.links[s.Face].Router {
		f.hear(f.now, s)
	}
}

func (f *forwarder) Listen(hear func(time.Duration, policy.Signal)) { f.hear = hear }

func (f *forwarder) Link(face policy.Face) policy.Link {
	if !f.has(face, "Link") {
		return policy.Link{}
	}
	return f.links[face]
}

func (f *forwarder) PIT() (entries, limit int) { return len(f.live), f.pitLimit }

func (f *forwarder) has(face policy.Face, method string) bool {
	ok := face >= 0 && int(face) < f.faces
	if !ok {
		f.fault("%s was given face %d, which does not exist; they run from 0 to Router.Faces - 1", method, face)
	}
	return ok
}
