// Package agent owns the process that runs nodes of an emulated network: its gRPC
// service, its sockets, its captures and its external programs.
package agent

import (
	"net"
	"sync"

	"ndnlab/internal/core/policies"
)

// Options is what an agent knows before its controller speaks.
type Options struct {
	Policies *policies.Registry `json:"-"`
	// Namespaces has the path of each member's network namespace, by node. If it is
	// empty, the only member lives in the agent's own.
	Namespaces map[int]string
	// Crowded says that the machine has many agents for each core. At real-time
	// priority they would starve each other, and their controller.
	Crowded bool
}

// Listen returns a listener whose only connection is conn. It closes when conn does.
func Listen(conn net.Conn) net.Listener {
	l := &oneListener{addr: conn.LocalAddr(), conns: make(chan net.Conn, 1)}
	closed := make(chan struct{})
	l.closed, l.close = closed, sync.OnceFunc(func() { close(closed) })
	l.conns <- closingConn{conn, l.close}
	return l
}

type oneListener struct {
	addr   net.Addr
	conns  chan net.Conn
	closed <-chan struct{}
	close  func()
}

func (l *oneListener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.conns:
		return conn, nil
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

func (l *oneListener) Close() error   { l.close(); return nil }
func (l *oneListener) Addr() net.Addr { return l.addr }

type closingConn struct {
	net.Conn
	closed func()
}

func (h closingConn) Close() error {
	h.closed()
	return h.Conn.Close()
}
