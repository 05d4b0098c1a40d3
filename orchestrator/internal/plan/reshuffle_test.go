package plan

import (
	"fmt"
	"strings"
	"testing"
)

func TestReshufflesTooFastToRankAreRefused(t *testing.T) {
	build(t, "catalog: {reshuffle: 100us}")
	b, cfg := configure(t, "catalog: {reshuffle: 100us}\nconsumers: {groups: [{name: patient, count: 1, lifetime: 10s}]}")
	if _, err := b.Build(cfg, 1); !strings.Contains(fmt.Sprint(err), "can outlive 100100 reshuffles") {
		t.Errorf("got %v", err)
	}
}
