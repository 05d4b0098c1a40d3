package worker

import (
	"context"
	"errors"
	"io"

	"google.golang.org/grpc"

	"ndnlab/internal/child"
	"ndnlab/internal/rpc"
)

// Part is the part of a network that one worker hosts.
type Part struct {
	Agents []*grpc.ClientConn // by team

	worker *Worker
	stream grpc.BidiStreamingClient[rpc.HostRequest, rpc.HostResponse]
	cancel context.CancelFunc
}

// Host builds a part, which then lasts until it is closed, whatever becomes of ctx.
func (w *Worker) Host(ctx context.Context, request *rpc.HostRequest) (*Part, error) {
	life, cancel := context.WithCancel(w.life)
	defer context.AfterFunc(ctx, cancel)()
	p := &Part{worker: w, cancel: cancel}
	if err := p.build(life, request); err != nil {
		p.hangUp()
		cancel()
		return nil, w.describeError("build its part of the network", err)
	}
	return p, nil
}

func (p *Part) build(life context.Context, request *rpc.HostRequest) (err error) {
	if p.stream, err = p.worker.client.Host(life); err != nil {
		return err
	}
	// After EOF, Recv gives the reason.
	if err := p.stream.Send(request); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	response, err := p.stream.Recv()
	if err != nil {
		return err
	}
	for _, id := range response.GetAgents() {
		if err := p.connect(life, id); err != nil {
			return err
		}
	}
	return nil
}

func (p *Part) connect(life context.Context, id uint64) error {
	life, hangUp := context.WithCancel(life)
	stream, err := p.worker.client.Relay(life)
	if err == nil {
		err = stream.Send(&rpc.RelayMessage{Agent: id})
	}
	if err != nil {
		hangUp()
		return err
	}
	agent := relay{stream}
	conn, err := child.Connect(child.NewConn(agent.receive, agent, hangUp))
	if err == nil {
		p.Agents = append(p.Agents, conn)
	}
	return err
}

// Close returns once the part is removed, or its worker is lost.
func (p *Part) Close() {
	defer p.cancel()
	p.hangUp()
	_ = p.stream.CloseSend()
	if _, err := p.stream.Recv(); !errors.Is(err, io.EOF) {
		p.worker.markLost() // nothing else ends this call badly
	}
}

func (p *Part) hangUp() {
	for _, agent := range p.Agents {
		_ = agent.Close()
	}
}
