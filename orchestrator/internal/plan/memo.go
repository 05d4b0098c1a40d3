package plan

import (
	"slices"
	"sync"
)

// remembered bounds a memo, for a sweep may run through any number of topologies.
const remembered = 32

// memo keeps the latest results of a slow function. Its zero value is ready to use.
type memo[T any] struct {
	mutex   sync.Mutex
	entries []entry[T] // oldest first
}

type entry[T any] struct {
	key string
	get func() (T, error)
}

// get calls load once per key, however many ask at the same time.
func (m *memo[T]) get(key string, load func() (T, error)) (T, error) {
	m.mutex.Lock()
	i := slices.IndexFunc(m.entries, func(e entry[T]) bool { return e.key == key })
	if i < 0 {
		if len(m.entries) == remembered {
			m.entries = slices.Delete(m.entries, 0, 1)
		}
		i = len(m.entries)
		m.entries = append(m.entries, entry[T]{key, sync.OnceValues(load)})
	}
	get := m.entries[i].get
	m.mutex.Unlock()
	return get()
}
