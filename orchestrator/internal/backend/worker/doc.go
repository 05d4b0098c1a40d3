// Package worker owns the process that builds emulated networks, and the orchestrator's
// handle on it. A worker does whatever needs privileges on its machine, so that the
// orchestrator needs none and may be elsewhere. It exits when it loses the orchestrator.
//
// Every emulating backend has one. They differ in where it starts: netns in new
// namespaces, docker in a container, and swarm in a container on each machine.
package worker

const (
	// ControlPort is a swarm worker's TCP port, inside its container.
	ControlPort = 6364
	// SecretFile is the name of a swarm worker's credentials among its secrets.
	SecretFile = "ndnlab-worker"
	// echoPort is where it answers probes, by UDP within the overlay network.
	echoPort = 4791
)
