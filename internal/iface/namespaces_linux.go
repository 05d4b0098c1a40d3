package iface

import "github.com/containernetworking/plugins/pkg/ns"

// AcrossNamespaces runs work on a thread that may enter one namespace after another, and
// then returns the thread to its own. Returning after each would cost more than the work.
func AcrossNamespaces(work func() error) error {
	home, err := ns.GetCurrentNS()
	if err != nil {
		return err
	}
	defer func() { _ = home.Close() }()
	return home.Do(func(ns.NetNS) error { return work() })
}
