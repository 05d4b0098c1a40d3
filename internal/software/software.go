// Package software owns what ndnlab knows of the real forwarders that a router can run:
// their policies, their costs, and how to start them.
package software

import (
	"os"
	"time"
)

// The values of forwarding.software.
const (
	Own  = "ndnlab"
	NFD  = "nfd"
	NDND = "ndnd"
)

// Kind describes one forwarder.
type Kind struct {
	Name string
	// Its policies, by ndnlab's names for them.
	replacements, strategies []string

	Nacks  bool // it sends and understands them
	Erases bool // it can be told to drop contents from its cache
	// Suppression is how long it holds back a repeated Interest, if that is fixed in wall time.
	Suppression time.Duration

	// What one process takes, rounded up from measurements.
	Bytes, Threads int64
	PacketCost     float64 // for a packet in and one out, as a multiple of a plain link's cost

	// Arguments are followed by the path of the configuration.
	Arguments []string
	// Config returns the text of a configuration file. With it the forwarder listens on the
	// port: by TCP for management commands, and by UDP for the faces that those commands
	// create.
	Config func(port int, replacement string, timeScale float64) string
}

// Kinds lists the real forwarders.
func Kinds() []Kind { return []Kind{nfd(), ndnd()} }

// Find returns the zero Kind for a name that is not a real forwarder's.
func Find(name string) Kind {
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind
		}
	}
	return Kind{}
}

// Environment is this process's, changed so that a forwarder reads and writes nothing in the user's home.
func Environment() []string {
	return append(os.Environ(), "HOME=/nonexistent", "NDN_CLIENT_PIB=pib-memory:", "NDN_CLIENT_TPM=tpm-memory:",
		"GOMAXPROCS=1") // ndnd forwards on one thread here, and with more it takes up to half as much processor time again
}
