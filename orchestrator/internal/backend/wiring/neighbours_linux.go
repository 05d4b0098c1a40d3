package wiring

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/sys/unix"
)

// explainNeighbours adds the remedy for a full table of neighbours. All of a machine's
// namespaces share one, and each end of a link takes a permanent entry. Only before
// Linux 5.0 do those count towards its limit.
func explainNeighbours(err error, links int) error {
	const usual = 1024
	if errors.Is(err, unix.ENOBUFS) && strings.Contains(err.Error(), addingNeighbour) {
		return fmt.Errorf("%w; the kernel's table of neighbours is full: raise the sysctl net.ipv4.neigh.default.gc_thresh3 to %d or more, "+
			"or use Linux 5.0 or later, or the sim backend", err, 2*links+usual)
	}
	return err
}
