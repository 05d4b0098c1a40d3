// Package child owns how ndnlab runs copies of itself as agents and workers, and the
// private connection over which each speaks gRPC with its orchestrator.
//
// On one machine the connection is a socket that the child inherits. In a container
// it is standard input and output.
package child

import (
	"os"
	"runtime"
	"slices"
)

// Role is what a copy of the program was started to do.
type Role string

// These roles are a process's argv[0], where ps shows them.
const (
	// Agent runs some nodes. It reads [AgentOptions] from standard input.
	Agent Role = "ndnlab-agent"
	// Worker builds a network in the namespaces that it was started in.
	Worker Role = "ndnlab-worker"
)

// These roles are the only argument of a container.
const (
	// ContainerAgent runs one node.
	ContainerAgent Role = "container-agent"
	// ContainerWorker wires containers together.
	ContainerWorker Role = "container-worker"
	// SwarmWorker listens on a port, for the orchestrator that made its secret.
	SwarmWorker Role = "swarm-worker"
)

// Current returns this process's role. It is empty for a command that a user ran.
func Current() Role {
	if runtime.GOOS != "linux" {
		return ""
	}
	switch {
	case len(os.Args) == 1 && slices.Contains([]Role{Agent, Worker}, Role(os.Args[0])):
		return Role(os.Args[0])
	case len(os.Args) == 2 && slices.Contains([]Role{ContainerAgent, ContainerWorker, SwarmWorker}, Role(os.Args[1])):
		return Role(os.Args[1])
	}
	return ""
}

// AgentOptions is what an agent knows before its orchestrator speaks. It travels as JSON.
type AgentOptions struct {
	// Namespaces has the path of each member's network namespace, by node. If it is
	// empty, the only member lives in the agent's own.
	Namespaces map[int]string
	// Crowded says that the machine has many agents for each core, or real forwarders. At
	// real-time priority the agents would starve those, each other and their orchestrator.
	Crowded bool
}
