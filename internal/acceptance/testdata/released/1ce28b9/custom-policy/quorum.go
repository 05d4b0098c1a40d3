package main

import "ndnlab/policy"

// quorum defines an admission policy that caches a content only once several
// faces have asked for it, so that no host can fill the cache alone.
func quorum() policy.Definition {
	return policy.Definition{
		Name:    "quorum",
		Summary: "caches what several faces have asked for lately",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			faces := o.Int("faces", 2, 1, 64, "faces that must have asked")
			memory := o.Int("memory", 1000, 1, 1_000_000, "requests remembered")
			return func(policy.Router) policy.Admission {
				return &quorumPolicy{faces: faces, memory: memory, votes: map[vote]int{}, voters: map[policy.Key]int{}}
			}
		},
	}
}

type vote struct {
	key  policy.Key
	face policy.Face
}

type quorumPolicy struct {
	faces, memory int
	recent        []vote             // oldest first
	votes         map[vote]int       // how often each is in recent
	voters        map[policy.Key]int // distinct faces in recent
}

func (q *quorumPolicy) Requested(r policy.Request) {
	v := vote{r.Key, r.Face}
	q.recent = append(q.recent, v)
	if q.votes[v]++; q.votes[v] == 1 {
		q.voters[v.key]++
	}
	if len(q.recent) > q.memory {
		q.forget(q.recent[0])
		q.recent = q.recent[1:]
	}
}

func (q *quorumPolicy) Admit(a policy.Arrival) bool { return q.voters[a.Key] >= q.faces }

// forget deletes counts that reach 0, or endless new names would grow the maps.
func (q *quorumPolicy) forget(v vote) {
	if q.votes[v]--; q.votes[v] > 0 {
		return
	}
	delete(q.votes, v)
	if q.voters[v.key]--; q.voters[v.key] == 0 {
		delete(q.voters, v.key)
	}
}
