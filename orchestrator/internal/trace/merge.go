package trace

import (
	"iter"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
)

// Merge plays several traces at once, in order of time.
func Merge(traces []backend.Trace) backend.Trace {
	if len(traces) == 1 {
		return traces[0]
	}
	type head struct {
		request *pb.TraceRequest
		next    func() (*pb.TraceRequest, error, bool)
	}
	return func(yield func(*pb.TraceRequest, error) bool) {
		var heads []head
		for _, trace := range traces {
			next, stop := iter.Pull2(trace)
			defer stop()
			heads = append(heads, head{next: next})
		}
		for {
			earliest := -1
			for i := 0; i < len(heads); i++ {
				if heads[i].request == nil {
					request, err, more := heads[i].next()
					if err != nil {
						yield(nil, err)
						return
					}
					if heads[i].request = request; !more {
						heads, i = slices.Delete(heads, i, i+1), i-1
						continue
					}
				}
				if earliest < 0 || heads[i].request.AtNs < heads[earliest].request.AtNs {
					earliest = i
				}
			}
			if earliest < 0 || !yield(heads[earliest].request, nil) {
				return
			}
			heads[earliest].request = nil
		}
	}
}
