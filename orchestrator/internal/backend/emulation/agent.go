// Package emulation owns the course of a run on real links: it takes a set of
// agents from configuration to final counters, wherever they are.
package emulation

import (
	"fmt"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/rpc"
)

// Agent is one agent process, whose nodes' links are already wired.
type Agent struct {
	Name        string // for errors, which add the first few nodes
	Conn        grpc.ClientConnInterface
	Nodes       []int
	ClockOffset time.Duration // its clock minus the controller's
	Files       string        // a folder on its machine for external programs' own files
}

// member is an agent within a run.
type member struct {
	Agent
	client rpc.AgentClient
	label  string
}

func newMember(plan *pb.Plan, agent Agent) member {
	names := make([]string, len(agent.Nodes))
	for i, node := range agent.Nodes {
		names[i] = plan.GetNodes()[node].GetName()
	}
	return member{Agent: agent, client: rpc.NewAgentClient(agent.Conn), label: agent.Name + " (" + quote.List(names, 3) + ")"}
}

// blame names the agent in an error, without gRPC's wrapping.
func (m member) blame(doing string, err error) error {
	if status.Code(err) == codes.Unavailable {
		return fmt.Errorf("%s died or was cut off", m.label)
	}
	return fmt.Errorf("%s %s: %s", m.label, doing, status.Convert(err).Message())
}
