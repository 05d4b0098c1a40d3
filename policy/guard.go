package policy

import "time"

// Guard defends a router against too many Interests. It comes after the cache, aggregation
// and the strategy, so it sees only the Interests that would leave.
type Guard interface {
	// Check decides on an Interest that is about to leave.
	Check(Departure) Verdict
	// Ended is called once for each Interest that the guard passed, and with [Unsent] for
	// one that ends while it waits. It is not called for one that the guard refused.
	Ended(Ending)
}

// Verdict is what a guard does with an Interest.
type Verdict int

const (
	// Pass sends the Interest on.
	Pass Verdict = iota
	// Wait keeps it in the PIT until the guard calls [Gate.Release], or it ends.
	Wait
	// Drop refuses it in silence.
	Drop
	// Nack refuses it with a Nack for congestion.
	Nack
)

// Gate is a guard's handle on its router. The guard may use it in its constructor and whenever
// the router has called it. The router never calls the guard from within one of these methods.
//
// Only ndnlab implements Gate; later releases may add methods.
type Gate interface {
	// Release gives an Interest that waits another verdict than [Wait].
	Release(Ticket, Verdict)
	// At has do called at a time, or at once after the present call if that time is past.
	// Once the run's duration is over, such calls go on only while an Interest waits.
	At(when time.Duration, do func(now time.Duration))
	// Signal sends a packet to the guard beyond s.Face. It takes the link's time, and can be
	// lost. Nothing is sent to a host, or after the run's duration.
	Signal(s Signal)
	// Listen has hear called for each signal that a neighbouring router sends.
	Listen(hear func(now time.Duration, s Signal))

	// Link describes a face as it is at present.
	Link(Face) Link
	// PIT returns the number of pending names, and their limit or 0 for none.
	PIT() (entries, limit int)
}

// Signal is a message between the guards of neighbouring routers, which agree on its meaning.
type Signal struct {
	Face  Face // to send it by, or that it came in by
	Key   Key  // what it is about, such as an [Interest.Prefix]
	Value float64
}

// Link is what a router knows of one of its faces.
type Link struct {
	Rate   float64       // bits per second, towards the neighbour
	RateIn float64       // and from it: the way that Data comes for the Interests sent on this face
	Delay  time.Duration // one way; the mean of the two, if they differ
	Router bool          // the neighbour is a router, not a host

	// The packets so far, those that the cache answered included. Take differences: a
	// guard that starts after a restart finds them above 0.
	InterestsIn, DataOut uint64
}
