package emulation

import (
	"context"
	"sync/atomic"
	"time"
)

// Watchdog notices that a process has fallen silent. It counts ticks of a second,
// which leaves out any time for which the orchestrator itself was suspended.
type Watchdog struct{ seconds atomic.Int64 }

// StartWatchdog calls expired once the limit has passed without a Reset, unless ctx ends first.
func StartWatchdog(ctx context.Context, limit time.Duration, expired func()) *Watchdog {
	w := &Watchdog{}
	w.Reset(limit)
	go func() {
		for ticks := time.Tick(time.Second); w.seconds.Add(-1) >= 0; {
			select {
			case <-ticks:
			case <-ctx.Done():
				return
			}
		}
		expired()
	}()
	return w
}

// Reset allows a silence of the given length from now on.
func (w *Watchdog) Reset(limit time.Duration) { w.seconds.Store(int64(limit / time.Second)) }
