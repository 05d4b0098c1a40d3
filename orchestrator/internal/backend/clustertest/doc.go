// Package clustertest owns the tests of the docker and swarm backends on real engines.
// They drive the command line inside scripts/test-cluster, and never use the host's engine.
package clustertest
