// Package rpc owns the gRPC services of agents and workers, generated from proto/.
// It is apart from pb so that the node core can use plans without linking gRPC.
package rpc
