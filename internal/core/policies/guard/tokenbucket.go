package guard

import "ndnlab/policy"

func defineTokenBucket() policy.Definition {
	return policy.Definition{
		Name: "token-bucket", Summary: "limits the Interests pending on a link, and shares them evenly among incoming faces",
		Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			options := readBucketOptions(o)
			return func(r policy.Router, gate policy.Gate) policy.Guard {
				return newTokenBucket(options, r, gate, func(policy.Face) {})
			}
		},
	}
}

// tokenBucket is the paper's "token bucket with per interface fairness": a [bucket] for each
// outgoing face, with the limit of its link.
type tokenBucket struct {
	buckets []*bucket
}

func newTokenBucket(o bucketOptions, r policy.Router, gate policy.Gate, forwarded func(in policy.Face)) *tokenBucket {
	t := &tokenBucket{buckets: make([]*bucket, r.Faces)}
	for out := range policy.Face(r.Faces) {
		t.buckets[out] = newBucket(o, gate, func() float64 { return o.linkLimit(gate.Link(out).RateIn) }, forwarded)
	}
	return t
}

func (t *tokenBucket) Check(d policy.Departure) policy.Verdict { return t.buckets[d.To].check(d) }
func (t *tokenBucket) Ended(e policy.Ending)                   { t.buckets[e.To].ended(e) }
