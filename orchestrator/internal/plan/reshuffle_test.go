package plan

import (
	"fmt"
	"strings"
	"testing"
)

func TestReshufflesTooFastToRankAreRefused(t *testing.T) {
	build(t, "duration: 200s\ncatalog: {reshuffle: 1ms}")
	b, cfg := configure(t, "duration: 200s\ncatalog: {reshuffle: 1ms}\nconsumers: {groups: [{name: patient, count: 1, lifetime: 100s}]}")
	if _, err := b.Build(cfg, 1); !strings.Contains(fmt.Sprint(err), "can outlive 100010 reshuffles") {
		t.Errorf("got %v", err)
	}
}
