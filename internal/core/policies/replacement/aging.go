package replacement

import "ndnlab/policy"

// aging is the L of dynamic aging, which orders items by K = F + L. F counts an
// item's requests, and L is the K of the last item that was dropped.
//
// Equation 5 of Baugh's dissertation sets K "for an object being brought into the cache", and does
// not say what a later request does. That it raises K by 1, as under atEntry, is our inference.
type aging struct {
	floor   uint64 // L
	atEntry bool   // an item keeps the L that it entered with
}

// agedCount is an item's F and K. Its zero value has had no request.
type agedCount struct{ count, priority uint64 }

func readAging(o policy.Options) aging {
	const request, entry = "request", "entry"
	when := o.Choice("aging", request, []string{request, entry}, "when an item's key takes the present age: at each request, or only as it enters")
	return aging{atEntry: when == entry}
}

// request counts a request for an item. K never falls.
func (a aging) request(item *agedCount) {
	item.count++
	if a.atEntry && item.count > 1 {
		item.priority++
	} else {
		item.priority = item.count + a.floor
	}
}
