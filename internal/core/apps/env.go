// Package apps owns what runs on hosts: consumers, attackers, producers and the
// name mapping server. Each is a state machine with no goroutine, socket or clock.
package apps

import (
	"math/rand/v2"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// Env is what the hosts of one event loop share.
type Env struct {
	Plan    *pb.Plan
	Catalog *catalog.Catalog
	Signer  *catalog.Signer
	Tally   *meter.Tally
	Packets *packet.Pool

	// What follows is shared because a copy for each of thousands of hosts would never
	// be in the processor's cache.
	zipfs map[popularity]*zipf
	out   packet.Message // reused for each packet sent
}

// zipf returns the sampler of a popularity.
func (env *Env) zipf(p popularity) *zipf {
	if env.zipfs == nil {
		env.zipfs = map[popularity]*zipf{}
	}
	if env.zipfs[p] == nil {
		env.zipfs[p] = newZipf(p)
	}
	return env.zipfs[p]
}

func (env *Env) stream(node *pb.Node, purpose string) *rand.Rand {
	return catalog.Seed(env.Plan).Stream(node.Name, purpose)
}
