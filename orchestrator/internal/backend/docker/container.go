package docker

import (
	"context"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"

	"github.com/moby/moby/api/pkg/stdcopy"
	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/mount"
	"github.com/moby/moby/api/types/network"
	"github.com/moby/moby/client"

	"ndnlab/internal/child"
	"ndnlab/orchestrator/internal/backend/docker/engine"
)

// spec is how one container differs from the rest.
type spec struct {
	name         string // within the run
	node         string // for the label; empty for a worker
	role         child.Role
	capabilities []string
	limits       container.Resources
	mounts       []mount.Mount
}

// runningContainer is a running container, and the connection to its standard input and output.
// Once that closes, for whatever reason, it exits and the engine removes it.
type runningContainer struct {
	conn   net.Conn
	pid    int // on the engine's machine
	stderr outputStart
}

func (b *containers) start(ctx context.Context, run engine.Run, s spec) (*runningContainer, error) {
	config := &container.Config{
		Image: b.image, Cmd: []string{string(s.role)}, Labels: run.Labels(), User: "65534:65534",
		OpenStdin: true, StdinOnce: true, AttachStdin: true, AttachStdout: true, AttachStderr: true,
		NetworkDisabled: true, // an empty namespace, without the cost of Docker's networking
	}
	if s.node != "" {
		config.Labels[nodeLabel] = s.node
	}
	if len(s.capabilities) > 0 {
		config.User = "0:0" // Docker gives capabilities to no other user
	}
	host := &container.HostConfig{
		AutoRemove: true, NetworkMode: network.NetworkNone, IpcMode: container.IPCModeNone,
		ReadonlyRootfs: true, SecurityOpt: []string{"no-new-privileges"},
		CapDrop: []string{"ALL"}, CapAdd: s.capabilities,
		LogConfig: container.LogConfig{Type: "none"}, Resources: s.limits, Mounts: s.mounts,
	}
	if s.role == child.ContainerWorker && b.engine.RemapsUsers() {
		// Each node's network belongs to a user namespace of its own, which only the host's may enter.
		host.UsernsMode = "host"
	}
	// Do not cancel these requests. The engine would finish them anyway, perhaps after the
	// run's containers had been removed, and so leave one behind.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), startTimeout)
	defer cancel()
	created, err := b.engine.ContainerCreate(ctx, client.ContainerCreateOptions{Config: config, HostConfig: host, Name: string(run) + "-" + s.name})
	if err != nil {
		return nil, err
	}
	streams, err := b.engine.ContainerAttach(ctx, created.ID, client.ContainerAttachOptions{Stream: true, Stdin: true, Stdout: true, Stderr: true})
	if err != nil {
		return nil, err
	}
	c := &runningContainer{}
	c.conn = child.NewConn(func(stdout io.Writer) error {
		_, err := stdcopy.StdCopy(stdout, &c.stderr, streams.Reader)
		return err
	}, streams.Conn, streams.Close)

	var found client.ContainerInspectResult
	if _, err = b.engine.ContainerStart(ctx, created.ID, client.ContainerStartOptions{}); err == nil {
		found, err = b.engine.ContainerInspect(ctx, created.ID, client.ContainerInspectOptions{})
	}
	if err == nil && found.Container.State.Pid == 0 {
		err = fmt.Errorf("it exited at once with status %d", found.Container.State.ExitCode)
	}
	if err != nil {
		c.close()
		return nil, c.explain(err)
	}
	c.pid = found.Container.State.Pid
	return c, nil
}

func (c *runningContainer) close() { _ = c.conn.Close() }

// explain adds what the container complained of, if anything.
func (c *runningContainer) explain(err error) error {
	if words := c.stderr.String(); words != "" {
		return fmt.Errorf("%w; the container said: %s", err, words)
	}
	return err
}

// outputStart keeps the start of what is written to it.
type outputStart struct {
	mu   sync.Mutex
	text []byte
}

func (f *outputStart) Write(p []byte) (int, error) {
	const limit = 500
	f.mu.Lock()
	defer f.mu.Unlock()
	f.text = append(f.text, p[:min(len(p), limit-len(f.text))]...)
	return len(p), nil
}

func (f *outputStart) String() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return strings.Join(strings.Fields(string(f.text)), " ")
}
