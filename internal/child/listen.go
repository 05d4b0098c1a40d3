package child

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/keepalive"
)

// Stdio returns a listener whose only connection is standard input and output. It
// waits for the orchestrator's first byte, however long that takes over starting other
// containers. The engine closes standard input if the orchestrator goes.
func Stdio() net.Listener {
	input := bufio.NewReader(os.Stdin)
	_, _ = input.Peek(1) // an error comes again with the first read
	return Listen(NewConn(func(w io.Writer) error {
		_, err := io.Copy(w, input)
		return err
	}, os.Stdout, func() {}))
}

// MaxMessage bounds a plan, a run's counters or a controller's question in one gRPC message, in bytes.
const MaxMessage = 1 << 30

// AwaitOrchestrator calls giveUp with the reason after two minutes. A child stops the timer when
// its orchestrator first calls, so that it does not outlive one that died while starting it.
func AwaitOrchestrator(giveUp context.CancelCauseFunc) *time.Timer {
	return time.AfterFunc(2*time.Minute, func() { giveUp(errors.New("no orchestrator came")) })
}

// MaxSilence is how long an orchestrator and a worker wait to hear from each other. It is
// shorter than the wait for an agent, so that when a machine is cut off, the run's error names
// the machine and not one of its agents.
const MaxSilence = 8 * time.Second

// DropSilent closes the connection of an orchestrator that is cut off. An inherited
// socket needs no such check, and its orchestrator may be suspended for any time.
func DropSilent() grpc.ServerOption {
	return grpc.KeepaliveParams(keepalive.ServerParameters{Time: 2 * time.Second, Timeout: MaxSilence})
}

// Listen returns a listener whose only connection is conn. It closes when conn does.
func Listen(conn net.Conn) net.Listener {
	conns := make(chan net.Conn, 1)
	l := &oneListener{addr: conn.LocalAddr(), conns: conns, close: sync.OnceFunc(func() { close(conns) })}
	conns <- closingConn{conn, l.close}
	return l
}

type oneListener struct {
	addr  net.Addr
	conns <-chan net.Conn
	close func()
}

func (l *oneListener) Accept() (net.Conn, error) {
	if conn, open := <-l.conns; open {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (l *oneListener) Close() error   { l.close(); return nil }
func (l *oneListener) Addr() net.Addr { return l.addr }

type closingConn struct {
	net.Conn
	closed func()
}

func (c closingConn) Close() error {
	c.closed()
	return c.Conn.Close()
}
