// Package emulation owns the course of a run on real links: it takes a set of
// agents from configuration to final counters, wherever they are.
package emulation

import (
	"context"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"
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
	Nodes       []uint32
	ClockOffset time.Duration // its clock minus the orchestrator's
	Files       string        // a folder on its machine for external programs' own files
}

// agentClient is the orchestrator's handle on an agent during a run.
type agentClient struct {
	Agent
	client rpc.AgentClient
	label  string
}

func newAgentClient(plan *pb.Plan, agent Agent) agentClient {
	names := make([]string, len(agent.Nodes))
	for i, node := range agent.Nodes {
		names[i] = plan.GetNodes()[node].GetName()
	}
	return agentClient{Agent: agent, client: rpc.NewAgentClient(agent.Conn), label: agent.Name + " (" + quote.List(names, 3) + ")"}
}

// describeError turns a failed call into an error that names the agent, without gRPC's
// wrapping.
func (a agentClient) describeError(doing string, err error) error {
	if status.Code(err) == codes.Unavailable {
		return fmt.Errorf("%s died or was cut off", a.label)
	}
	return fmt.Errorf("%s %s: %s", a.label, doing, status.Convert(err).Message())
}

// method is one of [rpc.AgentClient]'s, with the request Q and the response R.
type method[Q, R any] = func(rpc.AgentClient, context.Context, Q, ...grpc.CallOption) (R, error)

// callEach calls all agents at once, each with its own request. It returns their responses in
// order, or names the first that fails.
func callEach[Q, R any](ctx context.Context, agents []agentClient, doing string, call method[Q, R], request func(agentClient) Q) ([]R, error) {
	responses := make([]R, len(agents))
	group, ctx := errgroup.WithContext(ctx)
	for i, a := range agents {
		group.Go(func() (err error) {
			if responses[i], err = call(a.client, ctx, request(a)); err != nil {
				return a.describeError(doing, err)
			}
			return nil
		})
	}
	return responses, group.Wait()
}

// callAll is [callEach] with the same request for all.
func callAll[Q, R any](ctx context.Context, agents []agentClient, doing string, call method[Q, R], request Q) ([]R, error) {
	return callEach(ctx, agents, doing, call, func(agentClient) Q { return request })
}
