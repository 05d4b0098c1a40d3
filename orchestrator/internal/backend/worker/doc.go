// Package worker owns what runs in ndnlab's containers, and the controller's handle
// on it. A worker does whatever needs privileges on its machine, so that the
// controller needs none and may be elsewhere. It exits when it loses the controller.
package worker

// Each role is the only argument of the container that plays it.
const (
	// AgentRole runs one node, for a controller on its standard input and output.
	AgentRole = "container-agent"
	// AttachedRole is a worker for a controller on its standard input and output.
	AttachedRole = "container-worker"
	// SwarmRole is a worker for the controller that made its secret.
	SwarmRole = "swarm-worker"
)

const (
	// ControlPort is a swarm worker's TCP port, inside its container.
	ControlPort = 6364
	// SecretFile is the name of a swarm worker's credentials among its secrets.
	SecretFile = "ndnlab-worker"

	// UDP ports within the overlay network.
	tunnelPort = 4790
	echoPort   = 4791
)
