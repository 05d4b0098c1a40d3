package agent

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/agent/internal/manage"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
	"ndnlab/internal/transcript"
)

const (
	startTimeout = 20 * time.Second
	startPause   = 10 * time.Millisecond // between attempts to connect
	// deathGrace is how long to wait, after a command has failed, for the process to exit. Its
	// exit status explains more than the broken connection does.
	deathGrace = 500 * time.Millisecond
)

// daemon is one process of a router's real forwarder. A router that restarts has several; see
// [realRouter].
type daemon struct {
	*manage.Forwarder
	label string
	pid   int
	alive context.Context // ends when the process does, or with the run
	fail  context.CancelCauseFunc
}

// startDaemon starts the process for one life of a router, and returns once it is ready for
// traffic. If the process ever ends by itself, the run fails.
func (h *hostedNodes) startDaemon(member, life int, routes []*pb.Route) (*daemon, error) {
	node, scale := h.plan.GetNodes()[member], h.request.GetShaping().GetTimeScale()
	kind, address := software.Find(node.GetSoftware().GetName()), iface.SoftwareAddr(life)
	d := &daemon{label: kind.Name + " at " + node.GetName()}
	config, err := memoryFile(kind.Config(int(address.Port()), software.Replacement(node), scale))
	if err != nil {
		return nil, fmt.Errorf("writing the configuration of %s: %w", d.label, err)
	}
	defer func() { _ = config.Close() }()
	cmd := exec.Command(string(node.GetSoftware().GetPath()), append(kind.Arguments, "/proc/self/fd/0")...)
	cmd.Stdin, cmd.Dir = config, string(h.request.GetFiles())
	cmd.Env = append(software.Environment(), "NDNLAB_NODE="+node.GetName())
	suffix := ".log"
	if life > 0 {
		suffix = fmt.Sprintf(".restart-%d.log", life)
	}
	log := &transcript.Writer{To: h.file(member, suffix)}
	p, err := h.startProcess(member, cmd, log)
	if err != nil {
		return nil, fmt.Errorf("starting %s %w", kind.Name, err)
	}
	d.pid = cmd.Process.Pid
	d.alive, d.fail = context.WithCancelCause(h.tasksContext)
	h.spawn(func(ctx context.Context) error { return d.watch(ctx, p, log) })

	if err = h.connect(d, member, address.String()); err == nil {
		err = d.SetUp(routes, scale)
	}
	return d, h.failDaemon(d, err)
}

// memoryFile puts text in a file that has no name, so that a run leaves nothing behind however
// it ends.
func memoryFile(text string) (*os.File, error) {
	fd, err := unix.MemfdCreate("config", unix.MFD_CLOEXEC)
	if err != nil {
		return nil, err
	}
	file := os.NewFile(uintptr(fd), "config")
	if _, err := io.WriteString(file, text); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// watch waits until the daemon fails or the run ends, and then stops the process. Every
// failure of a daemon is reported from here, so that each message has the last lines of its
// log.
func (d *daemon) watch(run context.Context, p *process, log *transcript.Writer) error {
	var err error
	select {
	case <-p.exited:
		err = fmt.Errorf("ended (%v)", p.cmd.ProcessState)
	case <-d.alive.Done():
		err = context.Cause(d.alive)
	}
	over := run.Err() != nil
	d.fail(err)
	if p.stop(); over {
		return nil //nolint:nilerr // the end of the run is not a failure
	}
	return fmt.Errorf("%s %w%s", d.label, err, log.Ending("log"))
}

// failDaemon stops a daemon after a command to it has failed with err. It returns the error
// that the run fails with, which comes from [daemon.watch]. It does nothing if err is nil.
func (h *hostedNodes) failDaemon(d *daemon, err error) error {
	if err == nil {
		return nil
	}
	select {
	case <-d.alive.Done():
	case <-time.After(deathGrace):
		d.fail(err)
	}
	<-h.tasksContext.Done()
	return context.Cause(h.tasksContext)
}

func (h *hostedNodes) connect(d *daemon, member int, address string) error {
	for deadline := time.Now().Add(startTimeout); ; time.Sleep(startPause) {
		var conn net.Conn
		err := h.inNamespaceOf(member, func() (err error) {
			conn, err = net.Dial("tcp4", address)
			return err
		})
		if err == nil {
			context.AfterFunc(d.alive, func() { _ = conn.Close() })
			if d.Forwarder, err = manage.Connect(conn, h.plan, h.plan.GetNodes()[member]); err == nil {
				return nil
			}
		}
		if d.alive.Err() != nil || time.Now().After(deadline) {
			return fmt.Errorf("took no command within %v: %w", startTimeout, err)
		}
	}
}

// socketDrops counts the datagrams that found a buffer full, at either end of any loopback face in the daemon's namespace.
func (d *daemon) socketDrops() (drops uint64, err error) {
	table, err := os.ReadFile(fmt.Sprintf("/proc/%d/net/udp", d.pid))
	if err != nil {
		return 0, fmt.Errorf("has sockets that cannot be read: %w", err)
	}
	const localAddress, dropCount = 1, 12 // columns
	for line := range strings.Lines(string(table)) {
		fields := strings.Fields(line)
		if len(fields) <= dropCount {
			continue
		}
		host, _, _ := strings.Cut(fields[localAddress], ":")
		address, errAddress := strconv.ParseUint(host, 16, 32)
		count, errCount := strconv.ParseUint(fields[dropCount], 10, 64)
		// The rest are the links' sockets, whose drops their links count.
		if first := binary.NativeEndian.AppendUint32(nil, uint32(address))[0]; errAddress == nil && errCount == nil && (first == 127 || first == 0) {
			drops += count
		}
	}
	return drops, nil
}
