package replacement

import "ndnlab/policy"

func defineLRU() policy.Definition {
	return plain("lru", "evicts the least recently used entry",
		func(r policy.Router) policy.Replacement { return &lru{fifo{capacity: r.Capacity}} })
}

// lru is a FIFO in which a request sends the entry to the back of the queue.
type lru struct{ fifo }

func (l *lru) Requested(r policy.Request) { l.queue.Touch(r.Key) }
