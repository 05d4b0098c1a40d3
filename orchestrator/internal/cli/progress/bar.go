package progress

import (
	"io"
	"sync/atomic"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// steps is one more than a bar is ever set to, so that only close ends it.
const steps = 1001

// bar is the live line.
type bar struct {
	progress *mpb.Progress
	bar      *mpb.Bar
	status   atomic.Pointer[string]
}

func newBar(terminal io.Writer) *bar {
	b := &bar{progress: mpb.New(mpb.WithOutput(terminal), mpb.WithWidth(120))}
	b.status.Store(new("setting up"))
	b.bar = b.progress.AddBar(steps, mpb.BarWidth(20), mpb.AppendDecorators(
		decor.Any(func(decor.Statistics) string { return *b.status.Load() }),
	))
	return b
}

func (b *bar) set(done float64, status string) {
	b.status.Store(&status)
	b.bar.SetCurrent(int64(done * (steps - 1)))
}

func (b *bar) close() {
	b.bar.Abort(true)
	b.progress.Wait()
}
