package worker

import (
	"errors"
	"io"
	"net"

	"google.golang.org/grpc"

	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
)

// Host implements rpc.WorkerServer.
func (s *service) Host(stream grpc.BidiStreamingServer[rpc.HostRequest, rpc.HostResponse]) error {
	request, err := stream.Recv()
	if err != nil {
		return err
	}
	part, err := site.Build(stream.Context(), request)
	if err != nil {
		return err
	}
	defer part.Close()
	if s.options.Built != nil {
		if err := s.options.Built(part, request); err != nil {
			return err
		}
	}
	response := &rpc.HostResponse{}
	for _, agent := range part.Agents {
		id := s.addAgent(agent)
		defer s.removeAgent(id)
		response.Agents = append(response.Agents, id)
	}
	if err := stream.Send(response); err != nil {
		return err
	}
	_, _ = stream.Recv() // until the orchestrator is done, or gone
	return nil
}

func (s *service) addAgent(agent net.Conn) uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lastAgent++
	s.agents[s.lastAgent] = agent
	return s.lastAgent
}

func (s *service) removeAgent(id uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.agents, id)
}

// Relay implements rpc.WorkerServer.
func (s *service) Relay(stream grpc.BidiStreamingServer[rpc.RelayMessage, rpc.RelayMessage]) error {
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	s.mu.Lock()
	agent := s.agents[first.GetAgent()]
	s.mu.Unlock()
	if agent == nil {
		return errors.New("there is no such agent")
	}
	orchestrator := relay{stream}
	go func() {
		// An agent that has stopped reading may still have events to send, so its connection
		// stays open until the call ends.
		_ = orchestrator.receive(agent)
		<-stream.Context().Done()
		_ = agent.Close()
	}()
	_, err = io.Copy(orchestrator, agent)
	return err
}
