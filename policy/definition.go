package policy

import "time"

// Definition makes a policy known by name. Set exactly one of Replacement,
// Admission, Verification, Strategy and Guard.
//
// That function reads the policy's options and returns a constructor, which is
// called once per router. It is also called just to list and check the options,
// so it must read all of them every time and have no other effect.
type Definition struct {
	Name    string // as written in experiment files: lower case, digits and hyphens
	Summary string // one line, for `ndnlab list`

	Replacement  func(Options) func(Router) Replacement
	Admission    func(Options) func(Router) Admission
	Verification func(Options) func(Router) Verification

	// NeedsCentrality has betweenness computed for [Arrival.MostCentral], which
	// takes seconds on a map of ten thousand routers.
	NeedsCentrality bool
	// Unbounded admits that memory grows with the number of distinct names or origins.
	Unbounded bool

	Strategy func(Options) func(Router) Strategy
	Guard    func(Options) func(Router, Gate) Guard
	// Multicast gives a strategy the rules of NFD's multicast. A repeated Interest is held
	// back for each next hop by itself, whatever forwarding.aggregation says, and the router
	// neither passes on a Nack nor sends one for a loop or for want of a route.
	Multicast bool
}

// Options hands a policy the values that an experiment gave it. Each call
// declares an option and returns its value, or def if none was given. A value
// outside low..high (both allowed), or not among the words, is refused before any
// run starts.
//
// Only ndnlab implements Options; later releases may add methods.
type Options interface {
	// Number also accepts a percentage: 20% is 0.2.
	Number(name string, def, low, high float64, doc string) float64
	Int(name string, def, low, high int, doc string) int
	Duration(name string, def, low, high time.Duration, doc string) time.Duration
	Bool(name string, def bool, doc string) bool
	// Choice returns one of words, which a user may write in any letter case. A word
	// is a lower-case letter followed by lower-case letters, digits and hyphens.
	Choice(name, def string, words []string, doc string) string
	// Text returns any text of up to 64 KiB, such as a path or a list, exactly as
	// the user gave it. The policy parses it, and refuses it with Reject.
	Text(name, def, doc string) string
	// Reject refuses the named option for a reason that a range cannot express.
	Reject(name, reason string)
	// NeedOrigins asks for [Request.Origin]. Every router of the run then adds the label
	// to the Interests that it sends to other routers, which costs 12 bytes each. Call it
	// with the other methods, not in the function that is called for each router.
	NeedOrigins()
}
