package loop

import (
	"errors"
	"fmt"
	"math"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"ndnlab/internal/agenda"
)

const (
	never = agenda.Never
	// A wait shorter than briefSleep bypasses Go's scheduler. The scheduler would otherwise
	// take the thread's processor away at each wait and then poll for its return, thousands of
	// times a second.
	briefSleep = 5 * time.Millisecond

	// An epoll event's tag is the index of a face, or the number of faces plus that index for
	// its inner face. These two tags are negative, and so differ from all of those.
	timerTag  = -1
	wakeupTag = -2
)

// poller waits for sockets, a deadline or another goroutine. The deadline is a
// timerfd's: Go's timers are up to a millisecond late, and epoll's own timeout is
// subject to the thread's timer slack.
type poller struct {
	epoll, timer, wakeup int
	armed                time.Duration // the deadline that the timer is set to
	events               [64]unix.EpollEvent
}

func newPoller() (*poller, error) {
	p := &poller{armed: never}
	var errs [3]error
	p.epoll, errs[0] = unix.EpollCreate1(unix.EPOLL_CLOEXEC)
	p.timer, errs[1] = unix.TimerfdCreate(unix.CLOCK_MONOTONIC, unix.TFD_CLOEXEC)
	p.wakeup, errs[2] = unix.Eventfd(0, unix.EFD_CLOEXEC)
	err := errors.Join(errs[:]...)
	if err == nil {
		// Edge-triggered, so that neither ever has to be read.
		err = errors.Join(p.watch(p.timer, timerTag, unix.EPOLLET), p.watch(p.wakeup, wakeupTag, unix.EPOLLET))
	}
	if err != nil {
		p.close()
		return nil, fmt.Errorf("making the event loop: %w", err)
	}
	return p, nil
}

func (p *poller) watch(fd int, tag int32, flags uint32) error {
	return unix.EpollCtl(p.epoll, unix.EPOLL_CTL_ADD, fd, &unix.EpollEvent{Events: unix.EPOLLIN | flags, Fd: tag})
}

// wake ends the current or the next wait. It is safe from any goroutine.
func (p *poller) wake() {
	_, _ = unix.Write(p.wakeup, []byte{1, 0, 0, 0, 0, 0, 0, 0})
}

// wait returns what is ready, sleeping until the deadline at most.
func (p *poller) wait(now, deadline time.Duration) []unix.EpollEvent {
	timeout := uintptr(0)
	if deadline > now {
		timeout = math.MaxUint32 // none
		p.arm(now, deadline)
	}
	var n uintptr
	var errno unix.Errno
	events, size := unsafe.Pointer(&p.events[0]), uintptr(len(p.events))
	if deadline-now < briefSleep {
		n, _, errno = unix.RawSyscall6(unix.SYS_EPOLL_PWAIT, uintptr(p.epoll), uintptr(events), size, timeout, 0, 0)
	} else {
		n, _, errno = unix.Syscall6(unix.SYS_EPOLL_PWAIT, uintptr(p.epoll), uintptr(events), size, timeout, 0, 0)
	}
	if errno != 0 { // interrupted by a signal
		return nil
	}
	return p.events[:n]
}

// arm sets the timer for a deadline, unless it is already set to fire sooner. In a virtual
// machine, setting it costs more than an occasional needless wake-up.
func (p *poller) arm(now, deadline time.Duration) {
	if deadline < p.armed || p.armed <= now && deadline != never {
		spec := unix.ItimerSpec{Value: unix.NsecToTimespec(int64(deadline - now))}
		_, _, _ = unix.RawSyscall6(unix.SYS_TIMERFD_SETTIME, uintptr(p.timer), 0, uintptr(unsafe.Pointer(&spec)), 0, 0, 0)
		p.armed = deadline
	}
}

func (p *poller) close() {
	for _, fd := range []int{p.epoll, p.timer, p.wakeup} {
		_ = unix.Close(fd)
	}
}
