package main

import (
	"testing"

	"ndnlab/policy/policytest"
)

func TestQuorumConforms(t *testing.T) {
	if err := policytest.Check(quorum(), map[string]string{"faces": "2"}); err != nil {
		t.Error(err)
	}
}
