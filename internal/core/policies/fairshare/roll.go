package fairshare

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

const (
	// maxOrigins bounds memory under endless labels. Further ones vote as their face.
	maxOrigins = 4096

	// A voter has left once it has been silent both for minSilence and for silentGaps times
	// the mean gap between its requests.
	minSilence = 10 * time.Second
	silentGaps = 20
)

// voterList is the list of a router's voters.
type voterList struct {
	all     []*voter // in the order of the ballots
	byID    keyed.Map[*voter]
	origins bool
	history int // requests in all logs together
}

// find returns the voter that sent a request, and adds it to the list if it is new.
func (r *voterList) find(request policy.Request) *voter {
	id := policy.Key(request.Origin) // a hash, so it is no face's number
	if !r.origins || len(r.all) >= maxOrigins && r.byID.Get(id) == nil {
		id = policy.Key(request.Face)
	}
	v := r.byID.Get(id)
	if v == nil {
		v = &voter{id: id, joined: request.Now, choice: newChoice()}
		r.byID.Set(id, v)
		r.all = append(r.all, v)
	}
	return v
}

// ballots removes the voters that have left, and returns the ballots of the rest. Each has an
// equal part of the history, so no voter can push out another's requests.
func (r *voterList) ballots(now time.Duration, s *slots) []ballot {
	r.all = slices.DeleteFunc(r.all, func(v *voter) bool {
		gap := (v.heard - v.joined + minSilence) / time.Duration(v.requests) // long while little is known
		left := now-v.heard > max(minSilence, silentGaps*gap)
		if left {
			v.latest.resize(0, s)
			r.byID.Delete(v.id)
		}
		return left
	})
	ballots := make([]ballot, len(r.all))
	for i, v := range r.all {
		v.keep(max(1, r.history/len(r.all)))
		ballots[i] = v.ballot()
	}
	return ballots
}
