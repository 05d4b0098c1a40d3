package iface

import "github.com/containernetworking/plugins/pkg/ns"

// Tour runs work on a thread that may go from namespace to namespace, and brings the
// thread home afterwards. A return trip for each would cost more than most visits.
func Tour(work func() error) error {
	home, err := ns.GetCurrentNS()
	if err != nil {
		return err
	}
	defer func() { _ = home.Close() }()
	return home.Do(func(ns.NetNS) error { return work() })
}
