package worker

import (
	"io"
	"net"
	"sync"
	"time"

	"ndnlab/internal/rpc"
)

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

// relay is either end of a Relay call, as bytes.
type relay struct {
	stream interface {
		Send(*rpc.RelayMessage) error
		Recv() (*rpc.RelayMessage, error)
	}
}

func (r relay) Write(data []byte) (int, error) {
	// gRPC may keep a message after Send, and a writer may not keep its argument.
	if err := r.stream.Send(&rpc.RelayMessage{Data: append([]byte(nil), data...)}); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (r relay) receive(w io.Writer) error {
	for {
		message, err := r.stream.Recv()
		if err != nil {
			return err
		}
		if _, err := w.Write(message.GetData()); err != nil {
			return err
		}
	}
}
