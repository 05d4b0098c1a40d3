package keyed

import (
	"math/bits"

	"ndnlab/policy"
)

// Map is for the tables that every packet touches. A key is a hash already, so
// linear probing finds it in a fraction of a built-in map's time. The zero value
// of V stands for absence, and the zero Map is empty.
type Map[V comparable] struct {
	slots []slot[V] // a power of two of them, at most half in use
	shift uint8
	used  int
}

type slot[V comparable] struct {
	key   policy.Key
	value V
}

// home spreads even consecutive keys, which tests use, by Fibonacci hashing.
func (m *Map[V]) home(key policy.Key) int { return int(uint64(key) * 0x9e3779b97f4a7c15 >> m.shift) }

// find returns the slot that holds key, or else the empty one where it belongs.
func (m *Map[V]) find(key policy.Key) int {
	var absent V
	i := m.home(key)
	for m.slots[i].key != key && m.slots[i].value != absent {
		i = (i + 1) & (len(m.slots) - 1)
	}
	return i
}

// Len returns the number of keys.
func (m *Map[V]) Len() int { return m.used }

// Get returns the value of key, or zero.
func (m *Map[V]) Get(key policy.Key) (value V) {
	if m.used == 0 {
		return value
	}
	return m.slots[m.find(key)].value
}

// Set gives key a value, which must not be zero.
func (m *Map[V]) Set(key policy.Key, value V) {
	if 2*m.used >= len(m.slots) {
		m.grow()
	}
	var absent V
	s := &m.slots[m.find(key)]
	if s.value == absent {
		m.used++
	}
	*s = slot[V]{key, value}
}

// Delete removes key if it is there. Later entries move up into the gap, so
// there are no tombstones to slow a table down as keys come and go.
func (m *Map[V]) Delete(key policy.Key) {
	if m.used == 0 {
		return
	}
	var absent V
	gap, mask := m.find(key), len(m.slots)-1
	if m.slots[gap].value == absent {
		return
	}
	for i := (gap + 1) & mask; m.slots[i].value != absent; i = (i + 1) & mask {
		if (i-m.home(m.slots[i].key))&mask >= (i-gap)&mask {
			m.slots[gap], gap = m.slots[i], i
		}
	}
	m.slots[gap] = slot[V]{}
	m.used--
}

// Clear removes every key and keeps the memory.
func (m *Map[V]) Clear() {
	clear(m.slots)
	m.used = 0
}

func (m *Map[V]) grow() {
	old := m.slots
	m.slots = make([]slot[V], max(8, 2*len(old)))
	m.shift = uint8(bits.LeadingZeros64(uint64(len(m.slots) - 1)))
	var absent V
	for _, s := range old {
		if s.value != absent {
			m.slots[m.find(s.key)] = s
		}
	}
}
