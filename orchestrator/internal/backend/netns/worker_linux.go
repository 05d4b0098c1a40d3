package netns

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"

	"golang.org/x/sys/unix"
	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// Child runs a worker or an agent, if that is what this process was started as.
// A program that uses this backend calls it first, and exits if it was one.
func Child(registry *policies.Registry) (exitCode int, wasChild bool) {
	if !site.Is(workerRole) {
		return site.Child(registry)
	}
	var o order
	if err := json.NewDecoder(os.Stdin).Decode(&o); err != nil || os.Getpid() != 1 {
		return 1, true // the controller is gone, or there never was one
	}
	go func() {
		r, err := obey(o)
		if err != nil {
			r.Error = err.Error()
		}
		_ = json.NewEncoder(os.Stdout).Encode(r)
	}()
	_, _ = io.Copy(io.Discard, os.Stdin)
	return 0, true
}

func obey(o order) (r report, err error) {
	// Namespaces are reached through /proc/PID, which must be this PID namespace's.
	// The mounts are cut loose first, so that the new one never shows on the host.
	if err = unix.Mount("", "/", "", unix.MS_REC|unix.MS_SLAVE, ""); err == nil {
		err = unix.Mount("proc", "/proc", "proc", unix.MS_NOSUID|unix.MS_NODEV|unix.MS_NOEXEC, "")
	}
	if err != nil {
		return r, fmt.Errorf("mounting a private /proc: %w", err)
	}
	if len(o.Teams) > 0 {
		return r, buildSite(o)
	}
	if r.Netem, err = wiring.HasNetem(); err == nil {
		r.PacketCost, err = wiring.PacketCost()
	}
	return r, err
}

// buildSite leaves the site standing until the process ends.
func buildSite(o order) error {
	spec := site.Spec{Plan: &pb.Plan{}, Shaping: &rpc.Shaping{}, Teams: o.Teams}
	if err := errors.Join(proto.Unmarshal(o.Plan, spec.Plan), proto.Unmarshal(o.Shaping, spec.Shaping)); err != nil {
		return err
	}
	execSocket := inherited(0)
	listener, err := net.FileListener(execSocket)
	if err = errors.Join(err, execSocket.Close()); err != nil {
		return err
	}
	for i := range o.Teams {
		spec.Sockets = append(spec.Sockets, inherited(1+i))
	}
	s, err := site.Build(context.Background(), spec)
	if err != nil {
		return err
	}
	go execServer{site: s, plan: spec.Plan, files: o.Files}.serve(listener)
	return nil
}

// inherited returns one of the controller's extra files, which no child may keep open.
func inherited(i int) *os.File {
	unix.CloseOnExec(3 + i)
	return os.NewFile(uintptr(3+i), "inherited")
}
