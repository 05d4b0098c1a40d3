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
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(MaxMessage)),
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
	in, arrivals := net.Pipe()
	go func() {
		_ = receive(arrivals) // however the stream ends, the peer is gone
		_ = arrivals.Close()
	}()
	return closingConn{splitConn{in, send}, sync.OnceFunc(hangUp)}
}

// splitConn writes elsewhere than it reads. Its writes have no deadline: heartbeats notice a
// silent peer.
type splitConn struct {
	net.Conn
	send io.Writer
}

func (c splitConn) Write(data []byte) (int, error) { return c.send.Write(data) }
