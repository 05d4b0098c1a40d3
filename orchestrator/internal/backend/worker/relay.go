package worker

import (
	"io"

	"ndnlab/internal/rpc"
)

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
