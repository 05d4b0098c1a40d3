package agent

import (
	"os"
	"runtime"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// timeSlice is the shortest that the ordinary scheduler grants. From Linux 6.12 a thread
// with a shorter slice than the running one may take the core as soon as it wakes.
const timeSlice = 100 * time.Microsecond

// raisePriority asks the scheduler to wake this process promptly. It takes the lowest
// real-time priority if that is wanted and allowed, and otherwise a short time slice. It
// changes every thread, because the event loop also waits on those of Go's runtime. Later
// threads inherit the setting.
func raisePriority(realTime bool) {
	threads, _ := os.ReadDir("/proc/self/task")
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name())
		attr, err := unix.SchedGetAttr(id, 0)
		if err != nil || attr.Policy != unix.SCHED_NORMAL || attr.Nice != 0 {
			continue // the user has chosen, with nice or chrt
		}
		if !realTime || unix.SchedSetAttr(id, &unix.SchedAttr{Policy: unix.SCHED_RR, Priority: 1}, 0) != nil {
			attr.Runtime = uint64(timeSlice)
			_ = unix.SchedSetAttr(id, attr, 0)
		}
	}
}

// atNormalPriority calls start, which creates a process, on a thread that has ordinary
// priority during the call. A child inherits its priority, and someone else's program must not
// be able to starve the host.
func atNormalPriority(start func() error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if attr, err := unix.SchedGetAttr(0, 0); err == nil && attr.Policy == unix.SCHED_RR {
		_ = unix.SchedSetAttr(0, &unix.SchedAttr{Policy: unix.SCHED_NORMAL}, 0)
		defer func() { _ = unix.SchedSetAttr(0, attr, 0) }()
	}
	return start()
}
