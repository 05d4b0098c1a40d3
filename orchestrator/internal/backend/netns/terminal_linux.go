package netns

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// terminal is a pseudo-terminal that mirrors the user's. A shell in a node needs
// one of its own for job control, since it is in another session.
type terminal struct {
	outer   *os.File
	inner   int
	saved   *term.State
	resized chan os.Signal
	drained chan struct{}
}

func openTerminal() (outer *os.File, inner int, err error) {
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
	if err != nil {
		return nil, 0, fmt.Errorf("opening a terminal: %w", err)
	}
	_ = unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0) // if it stays locked, the next call fails
	peer, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(fd), unix.TIOCGPTPEER, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC)
	if errno != 0 {
		_ = unix.Close(fd)
		return nil, 0, fmt.Errorf("opening a terminal: %w", errno)
	}
	return os.NewFile(uintptr(fd), "terminal"), int(peer), nil
}

func relayTerminal() (t *terminal, err error) {
	t = &terminal{resized: make(chan os.Signal, 1), drained: make(chan struct{})}
	if t.outer, t.inner, err = openTerminal(); err != nil {
		return nil, err
	}
	t.saved, _ = term.MakeRaw(0) // without it, keys are merely echoed twice
	t.resize()
	signal.Notify(t.resized, unix.SIGWINCH)
	go func() {
		for range t.resized {
			t.resize()
		}
	}()
	go func() { _, _ = io.Copy(t.outer, os.Stdin) }()
	go func() {
		defer close(t.drained)
		_, _ = io.Copy(os.Stdout, t.outer)
	}()
	return t, nil
}

func (t *terminal) resize() {
	if size, err := unix.IoctlGetWinsize(1, unix.TIOCGWINSZ); err == nil {
		_ = unix.IoctlSetWinsize(t.inner, unix.TIOCSWINSZ, size)
	}
}

func (t *terminal) close() {
	signal.Stop(t.resized)
	close(t.resized)
	_ = unix.Close(t.inner)
	_ = t.outer.SetReadDeadline(time.Now().Add(time.Second)) // a background job may hold the other end
	<-t.drained
	_ = t.outer.Close()
	if t.saved != nil {
		_ = term.Restore(0, t.saved)
	}
}
