package wiring

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestAFullTableOfNeighboursHasARemedy(t *testing.T) {
	for failure, want := range map[error]bool{
		fmt.Errorf("%sndn512: %w", addingNeighbour, unix.ENOBUFS): true,
		fmt.Errorf("%sndn512: %w", addingNeighbour, unix.EPERM):   false,
		fmt.Errorf("addressing ndn512: %w", unix.ENOBUFS):         false,
	} {
		if err := explainNeighbours(failure, 1000); !errors.Is(err, failure) || strings.Contains(err.Error(), "gc_thresh3 to 3024") != want {
			t.Errorf("got %v", err)
		}
	}
}
