// Package keyed owns the containers in which policies and routers look keys up.
package keyed

import (
	"iter"

	"ndnlab/policy"
)

// Queue holds distinct keys from oldest to newest, each with a value. It grows on
// demand and reuses what it frees. The zero value is an empty queue.
type Queue[V any] struct {
	index Map[int32]
	nodes []node[V] // a ring through nodes[0], which holds no key
	free  int32     // head of the unused nodes, chained by newer; 0 if none
}

type node[V any] struct {
	value        V
	key          policy.Key
	older, newer int32
}

// Keys is a [Queue] without values.
type Keys = Queue[struct{}]

// Len returns the number of keys.
func (q *Queue[V]) Len() int { return q.index.Len() }

// Get returns the value of key, or nil. The pointer is good until the next Push.
func (q *Queue[V]) Get(key policy.Key) *V {
	if i := q.index.Get(key); i != 0 {
		return &q.nodes[i].value
	}
	return nil
}

// Has reports whether key is in the queue.
func (q *Queue[V]) Has(key policy.Key) bool { return q.Get(key) != nil }

// Push adds an absent key as the newest, and returns its zero value to fill in.
func (q *Queue[V]) Push(key policy.Key) *V {
	if q.nodes == nil {
		q.nodes = make([]node[V], 1)
	}
	i := q.free
	if i == 0 {
		i = int32(len(q.nodes))
		q.nodes = append(q.nodes, node[V]{})
	}
	q.free = q.nodes[i].newer
	q.nodes[i] = node[V]{key: key}
	q.index.Set(key, i)
	q.link(i)
	return &q.nodes[i].value
}

// Touch makes key the newest and returns its value, or nil if it is absent.
func (q *Queue[V]) Touch(key policy.Key) *V {
	i := q.index.Get(key)
	if i == 0 {
		return nil
	}
	q.unlink(i)
	q.link(i)
	return &q.nodes[i].value
}

// Remove drops key and reports whether it was there.
func (q *Queue[V]) Remove(key policy.Key) bool {
	i := q.index.Get(key)
	if i != 0 {
		q.release(i)
	}
	return i != 0
}

// Oldest returns the oldest key of a queue that is not empty, and its value.
func (q *Queue[V]) Oldest() (policy.Key, *V) {
	n := &q.nodes[q.nodes[0].newer]
	return n.key, &n.value
}

// Pop removes the oldest key of a queue that is not empty.
func (q *Queue[V]) Pop() policy.Key {
	i := q.nodes[0].newer
	q.release(i)
	return q.nodes[i].key
}

// All yields the entries from the oldest. The loop may remove the one it is at.
func (q *Queue[V]) All() iter.Seq2[policy.Key, *V] {
	return func(yield func(policy.Key, *V) bool) {
		if q.Len() == 0 {
			return
		}
		for i := q.nodes[0].newer; i != 0; {
			n := &q.nodes[i]
			i = n.newer
			if !yield(n.key, &n.value) {
				return
			}
		}
	}
}

// Clear removes every key.
func (q *Queue[V]) Clear() {
	q.index.Clear()
	q.nodes, q.free = append(q.nodes[:0], node[V]{}), 0
}

func (q *Queue[V]) link(i int32) {
	newest := q.nodes[0].older
	q.nodes[i].older, q.nodes[i].newer = newest, 0
	q.nodes[newest].newer, q.nodes[0].older = i, i
}

func (q *Queue[V]) unlink(i int32) {
	n := &q.nodes[i]
	q.nodes[n.older].newer, q.nodes[n.newer].older = n.newer, n.older
}

func (q *Queue[V]) release(i int32) {
	q.unlink(i)
	q.index.Delete(q.nodes[i].key)
	q.nodes[i].newer, q.free = q.free, i
}
