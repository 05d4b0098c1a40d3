package site

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"runtime"

	"github.com/containernetworking/plugins/pkg/ns"
	"golang.org/x/sys/unix"

	"ndnlab/internal/child"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// maxRealTimePerCore is the most agents per core that may have real-time priority.
const maxRealTimePerCore = 8

// Site is a built network whose agents wait for an orchestrator.
type Site struct {
	// Agents has the connection to each team's agent, which ends when that dies.
	Agents []net.Conn

	namespaces map[int]ns.NetNS
	processes  []*exec.Cmd
}

// Build needs CAP_SYS_ADMIN and CAP_NET_ADMIN, and a program that can be a [child.Agent].
func Build(ctx context.Context, request *rpc.HostRequest) (*Site, error) {
	s := &Site{namespaces: map[int]ns.NetNS{}}
	if err := s.build(ctx, request); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// addNamespaces leaves its thread in the last of them.
func (s *Site) addNamespaces(ctx context.Context, plan *pb.Plan, nodes []uint32) error {
	for _, node := range nodes {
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
			return fmt.Errorf("making the namespace of %s: %w", plan.GetNodes()[node].GetName(), err)
		}
		s.namespaces[int(node)] = namespace
	}
	return nil
}

func (s *Site) build(ctx context.Context, request *rpc.HostRequest) error {
	var nodes []uint32
	for _, team := range request.Teams {
		nodes = append(nodes, team.Nodes...)
	}
	if err := iface.AcrossNamespaces(func() error { return s.addNamespaces(ctx, request.Plan, nodes) }); err != nil {
		return err
	}
	// Real forwarders have ordinary priority. Beside real-time agents they wait about five times as long.
	crowded := len(request.Teams) > maxRealTimePerCore*runtime.NumCPU() || request.Plan.FirstWithSoftware() != nil
	// The agents start up while the links are made.
	for _, team := range request.Teams {
		paths := map[int]string{}
		for _, node := range team.Nodes {
			paths[int(node)] = fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), s.namespaces[int(node)].Fd())
		}
		if err := s.startAgent(child.AgentOptions{Namespaces: paths, Crowded: crowded}); err != nil {
			return fmt.Errorf("starting an agent: %w", err)
		}
	}
	network := wiring.Network{Plan: request.Plan, Shaping: request.Shaping, Namespaces: s.namespaces, Tunnels: request.Tunnels}
	return network.Wire(ctx)
}

func (s *Site) startAgent(options child.AgentOptions) error {
	input, err := json.Marshal(options)
	if err != nil {
		return err
	}
	cmd := &exec.Cmd{Stdin: bytes.NewReader(input)}
	conn, err := child.Start(child.Agent, cmd)
	if err == nil {
		s.Agents, s.processes = append(s.Agents, conn), append(s.processes, cmd)
	}
	return err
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
	for _, cmd := range s.processes {
		_ = cmd.Process.Kill()
	}
	for i, cmd := range s.processes {
		_, _ = cmd.Wait(), s.Agents[i].Close()
	}
	for _, namespace := range s.namespaces {
		_ = namespace.Close()
	}
}
