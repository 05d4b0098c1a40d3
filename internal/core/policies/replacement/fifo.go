package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

func defineFIFO() policy.Definition {
	return plain("fifo", "evicts the entry that has been cached longest",
		func(r policy.Router) policy.Replacement { return &fifo{capacity: r.Capacity} })
}

type fifo struct {
	capacity int
	queue    keyed.Keys
}

func (*fifo) Requested(policy.Request) {}

func (f *fifo) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	if evict = f.queue.Len() == f.capacity; evict {
		victim = f.queue.Pop()
	}
	f.queue.Push(key)
	return victim, evict
}

func (f *fifo) Remove(key policy.Key) { f.queue.Remove(key) }
