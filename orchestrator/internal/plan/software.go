package plan

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
	"ndnlab/orchestrator/internal/experiment"
)

// maxRestarts is for a router with a real forwarder, which needs a process and a port for each.
const maxRestarts = 1000

// program returns nil for ndnlab's own forwarder. It leaves the version out, since planning is also
// how a stranger's file is looked at, and so starts nothing.
func (b *Builder) program(s experiment.Software) (*pb.Software, error) {
	if s.Name == software.Own {
		return nil, nil
	}
	path := string(s.Path)
	if path == "" {
		var err error
		if path, err = software.Locate(s.Name); err != nil {
			return nil, fmt.Errorf("%w; install it, or give its place, as in {name: %s, path: ./build/%[2]s}; this host has: %s",
				err, s.Name, strings.Join(installed(), ", "))
		}
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if _, err := exec.LookPath(path); err != nil {
		return nil, fmt.Errorf("cannot run %s: %w; it must be an executable file", path, errors.Unwrap(err))
	}
	// A program that is rebuilt during a sweep is another.
	return b.programs.get(fmt.Sprint(s.Name, path, info.ModTime(), info.Size()), func() (*pb.Software, error) {
		file, err := input(path)
		return &pb.Software{Name: s.Name, Path: []byte(path), Sha256: file.SHA256}, err
	})
}

func installed() []string {
	names := []string{software.Own}
	for _, kind := range software.Kinds() {
		if _, err := software.Locate(kind.Name); err == nil {
			names = append(names, kind.Name)
		}
	}
	return names
}

// checkSoftware refuses what a router's forwarder would silently not do.
func (d *draft) checkSoftware() error {
	for _, v := range d.with(pb.Role_ROLE_ROUTER) {
		if err := cmp.Or(d.checkPolicies(d.plan.Nodes[v]), d.checkRealRouter(v)); err != nil {
			return err
		}
	}
	return nil
}

func (d *draft) checkPolicies(n *pb.Node) error {
	for _, kind := range policies.Kinds() {
		p := policyOf(n, kind)
		switch {
		case p == nil:
		case n.Software == nil:
			if !d.builder.registry.Has(kind, p.Name) && software.IsNFDs(kind, p.Name) {
				return d.cfg.Errorf(kind.Key(), "only NFD has %s, and %s runs ndnlab's own forwarder; set forwarding.software: nfd, "+
					"or give %[1]s to the NFD routers alone, in %[3]s", p.Name, n.Name, overridesOf(kind))
			}
		case kind == policies.Replacement && policies.Capacity(n) == 0: // it has no use for one
		default:
			if forwarder := software.Find(n.Software.Name); !forwarder.Has(kind, p.Name) {
				return d.cfg.Errorf(kind.Key(), "%s runs %s, which lacks the %s policy %s; it has: %s; give its routers one of those in %s, "+
					"or let them run ndnlab", n.Name, forwarder.Name, kind, p.Name, strings.Join(forwarder.Policies(kind), ", "), overridesOf(kind))
			}
		}
	}
	return nil
}

// overridesOf is the key that gives some routers another policy of a kind.
func overridesOf(kind policies.Kind) string {
	section, _, _ := strings.Cut(kind.Key(), ".")
	return section + ".overrides"
}

func (d *draft) checkRealRouter(v int) error {
	n := d.plan.Nodes[v]
	if n.Software == nil {
		return nil
	}
	lacks := func(has bool, key, what, remedy string) error {
		if !has {
			return nil
		}
		return d.cfg.Errorf(key, "%s runs %s, which %s; %s", n.Name, n.Software.Name, what, remedy)
	}
	return cmp.Or(
		d.cfg.CheckRealRouter(n.Name, n.Software.Name, d.overrides[v]),
		lacks(n.Resolves, "forwarding.software", "cannot ask a name mapper", "give that router {software: ndnlab} in forwarding.overrides"),
		lacks(slices.Contains(d.plan.GetController().GetRouters(), uint32(v)), "controller.at", "obeys no controller",
			"name only routers that run ndnlab in controller.at"),
		lacks(d.plan.Lives(v) > maxRestarts+1, "events", fmt.Sprintf("can be restarted at most %d times", maxRestarts), "restart it less often"),
	)
}

// warnOfUnlistedCaches points out the rows that the log of caches will lack.
func (d *draft) warnOfUnlistedCaches() {
	if n := d.plan.FirstWithSoftware(); n != nil && d.cfg.Record.Cache > 0 {
		d.notices.Warn("record.cache has no rows for %s or any other router with a real forwarder, since those do not list their caches", n.Name)
	}
}
