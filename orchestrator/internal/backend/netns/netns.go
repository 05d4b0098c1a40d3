// Package netns owns the backend that runs a plan in network namespaces on this
// machine, without privileges and without touching the host's network.
//
// Each run has a worker process in new network, mount and PID namespaces, and for
// an ordinary user a user namespace. The worker exits when its connection closes,
// however the orchestrator ended, and the kernel then removes its agents, namespaces
// and links. Nothing of a run is in the file system.
package netns

// Options are the user's choices.
type Options struct {
	PerNode bool   // an agent process for each node, rather than for each core
	Shaper  string // auto (or empty), netem or delay-line
}
