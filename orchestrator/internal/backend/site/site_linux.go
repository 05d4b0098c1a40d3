package site

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"runtime"
	"slices"

	"github.com/containernetworking/plugins/pkg/ns"
	"golang.org/x/sys/unix"

	"ndnlab/agent"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// maxRealTimePerCore is the most agents per core that may have real-time priority.
const maxRealTimePerCore = 8

// Spec says what to build.
type Spec struct {
	Plan    *pb.Plan
	Shaping *rpc.Shaping
	Tunnels map[int]wiring.Tunnel // by link, for those that leave the site
	Teams   [][]int               // the nodes of each agent
	// Sockets has a connected socket per team, on which its agent serves gRPC. Build
	// closes them, so that an agent's death closes the connection.
	Sockets []*os.File
}

// Site is a built network whose agents wait for a controller.
type Site struct {
	namespaces map[int]ns.NetNS
	agents     []*exec.Cmd
}

// SocketPair returns the two ends of a private connection to an agent.
func SocketPair() (ours net.Conn, agents *os.File, err error) {
	fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, nil, fmt.Errorf("making a connection for an agent: %w", err)
	}
	file, agents := os.NewFile(uintptr(fds[0]), "controller"), os.NewFile(uintptr(fds[1]), "agent")
	defer func() { _ = file.Close() }()
	if ours, err = net.FileConn(file); err != nil {
		_ = agents.Close()
		return nil, nil, fmt.Errorf("making a connection for an agent: %w", err)
	}
	return ours, agents, nil
}

// Build needs CAP_SYS_ADMIN and CAP_NET_ADMIN, and a program that calls [Child].
func Build(ctx context.Context, spec Spec) (*Site, error) {
	s := &Site{namespaces: map[int]ns.NetNS{}}
	err := s.build(ctx, spec)
	for _, socket := range spec.Sockets {
		_ = socket.Close()
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// addNamespaces leaves its thread in the last of them.
func (s *Site) addNamespaces(ctx context.Context, spec Spec) error {
	for _, node := range slices.Concat(spec.Teams...) {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := unix.Unshare(unix.CLONE_NEWNET)
		if errors.Is(err, unix.ENOSPC) {
			return fmt.Errorf("only %d network namespaces could be made: raise the sysctl user.max_net_namespaces", len(s.namespaces))
		}
		var namespace ns.NetNS
		if err == nil {
			namespace, err = ns.GetCurrentNS()
		}
		if err != nil {
			return fmt.Errorf("making the namespace of %s: %w", spec.Plan.GetNodes()[node].GetName(), err)
		}
		s.namespaces[node] = namespace
	}
	return nil
}

func (s *Site) build(ctx context.Context, spec Spec) error {
	if err := iface.AcrossNamespaces(func() error { return s.addNamespaces(ctx, spec) }); err != nil {
		return err
	}
	// The agents start up while the links are made.
	for i, team := range spec.Teams {
		paths := map[int]string{}
		for _, node := range team {
			paths[node] = fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), s.namespaces[node].Fd())
		}
		cmd, err := startAgent(agent.Options{Namespaces: paths, Crowded: len(spec.Teams) > maxRealTimePerCore*runtime.NumCPU()}, spec.Sockets[i])
		if err != nil {
			return err
		}
		s.agents = append(s.agents, cmd)
	}
	network := wiring.Network{Plan: spec.Plan, Shaping: spec.Shaping, Namespaces: s.namespaces, Tunnels: spec.Tunnels}
	return network.Wire(ctx)
}

// Start starts a command in the namespace of one of the site's nodes.
func (s *Site) Start(node int, cmd *exec.Cmd) error {
	namespace, ok := s.namespaces[node]
	if !ok {
		return errors.New("the node is on another machine")
	}
	return namespace.Do(func(ns.NetNS) error { return cmd.Start() })
}

// Close kills the agents that are left and lets go of the namespaces.
func (s *Site) Close() {
	for _, cmd := range s.agents {
		_ = cmd.Process.Kill()
	}
	for _, cmd := range s.agents {
		_ = cmd.Wait()
	}
	for _, namespace := range s.namespaces {
		_ = namespace.Close()
	}
}
