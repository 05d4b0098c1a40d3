package main

import (
	"testing"

	"ndnlab/policy"
	"ndnlab/policy/policytest"
)

// Every policy must pass this: it keeps the contract, repeats from its seed and leaks no memory.
func TestConforms(t *testing.T) {
	if err := policytest.Check(definition(), nil); err != nil {
		t.Error(err)
	}
}

func TestOneFaceCannotPushOutWhatTwoWant(t *testing.T) {
	const shared, hammered, newcomer = 1, 2, 3
	c := newCache(2, 0.5)
	c.Insert(0, shared)
	c.Insert(0, hammered)
	c.Requested(policy.Request{Key: shared, Face: 0, Hit: true})
	c.Requested(policy.Request{Key: shared, Face: 1, Hit: true})
	for range 10 {
		c.Requested(policy.Request{Key: hammered, Face: 2, Hit: true})
	}
	// LRU and LFU would both evict shared.
	if victim, evict := c.Insert(0, newcomer); !evict || victim != hammered {
		t.Errorf("Insert returned %d, %v; want %d, true", victim, evict, hammered)
	}
}
