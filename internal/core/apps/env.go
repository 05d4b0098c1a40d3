// Package apps owns what runs on hosts: consumers, attackers, producers and the
// name mapping server. Each is a state machine with no goroutine, socket or clock.
package apps

import (
	"math/rand/v2"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// Env is what the hosts of one event loop share.
type Env struct {
	Plan    *pb.Plan
	Catalog *catalog.Catalog
	Signer  *catalog.Signer
	Tally   *meter.Tally
}

func (env *Env) stream(node *pb.Node, purpose string) *rand.Rand {
	return catalog.Seed(env.Plan).Stream(node.Name, purpose)
}
