package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

// Connect speaks gRPC over a connection that is already private. The caller closes
// both. There is no second attempt: a child serves one orchestrator.
func Connect(conn net.Conn) (*grpc.ClientConn, error) {
	unused := make(chan net.Conn, 1)
	unused <- conn
	client, err := grpc.NewClient("passthrough:///child",
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithIdleTimeout(0),
		grpc.WithConnectParams(grpc.ConnectParams{MinConnectTimeout: time.Hour}), // set-up may come first
		grpc.WithContextDialer(func(context.Context, string) (net.Conn, error) {
			select {
			case conn := <-unused:
				return conn, nil
			default:
				return nil, errors.New("the connection is gone")
			}
		}))
	if err != nil {
		_ = conn.Close()
		return nil, fmt.Errorf("connecting to an agent or a worker: %w", err)
	}
	client.Connect()
	return client, nil
}

// NewConn makes a connection, for gRPC to run over, of two byte streams. receive
// copies what arrives to its argument until the stream ends; hangUp is called once.
func NewConn(receive func(io.Writer) error, send io.Writer, hangUp func()) net.Conn {
	// The pipe lets Close interrupt a Read, which gRPC relies on.
	in, arrivals := io.Pipe()
	go func() { arrivals.CloseWithError(receive(arrivals)) }()
	return &conn{PipeReader: in, Writer: send, hangUp: sync.OnceFunc(hangUp)}
}

// conn has no deadlines: heartbeats notice a silent peer.
type conn struct {
	*io.PipeReader
	io.Writer
	hangUp func()
}

func (c *conn) Close() error {
	c.hangUp()
	return c.PipeReader.Close()
}

func (*conn) LocalAddr() net.Addr              { return &net.UnixAddr{Net: "stream"} }
func (*conn) RemoteAddr() net.Addr             { return &net.UnixAddr{Net: "stream"} }
func (*conn) SetDeadline(time.Time) error      { return nil }
func (*conn) SetReadDeadline(time.Time) error  { return nil }
func (*conn) SetWriteDeadline(time.Time) error { return nil }
