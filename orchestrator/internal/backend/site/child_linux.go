package site

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"runtime"

	"ndnlab/agent"
	"ndnlab/internal/core/policies"
)

const agentRole = "ndnlab-agent"

// Self returns a command that runs this very program again, even if its file has
// been replaced since. The role is its argv[0], for [Is] and for ps.
func Self(role string) *exec.Cmd {
	return &exec.Cmd{Path: "/proc/self/exe", Args: []string{role}, Stderr: os.Stderr}
}

// Is reports whether this process was started by [Self] in a role. If so it takes
// the role's name, where top would show "exe".
func Is(role string) bool {
	if len(os.Args) != 1 || os.Args[0] != role {
		return false
	}
	_ = os.WriteFile("/proc/self/comm", []byte(role), 0)
	return true
}

func startAgent(options agent.Options, socket *os.File) (*exec.Cmd, error) {
	input, err := json.Marshal(options)
	if err != nil {
		return nil, err
	}
	cmd := Self(agentRole)
	cmd.Stdin, cmd.ExtraFiles = bytes.NewReader(input), []*os.File{socket}
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("starting an agent: %w", err)
	}
	return cmd, nil
}

// Child runs the agent, if that is what this process was started as.
func Child(registry *policies.Registry) (exitCode int, wasChild bool) {
	if !Is(agentRole) {
		return 0, false
	}
	// One thread for the event loop, and one for everything that must not hold it up.
	runtime.GOMAXPROCS(2)
	options := agent.Options{Policies: registry}
	if err := json.NewDecoder(os.Stdin).Decode(&options); err != nil {
		fmt.Fprintf(os.Stderr, "%s: reading its options: %v\n", agentRole, err)
		return 1, true
	}
	socket := os.NewFile(3, "controller")
	conn, err := net.FileConn(socket)
	_ = socket.Close()
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", agentRole, err)
		return 1, true
	}
	if agent.Serve(context.Background(), agent.Listen(conn), options) != nil {
		return 1, true // the controller has been told why, if there is one
	}
	return 0, true
}
