package worker

import (
	"context"
	"fmt"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"ndnlab/internal/child"
	"ndnlab/internal/rpc"
	"ndnlab/internal/version"
	"ndnlab/orchestrator/internal/backend/emulation"
)

// Worker is an orchestrator's handle on a worker.
type Worker struct {
	machine  string
	conn     *grpc.ClientConn
	client   rpc.WorkerClient
	life     context.Context
	markLost context.CancelFunc
}

// Attend takes charge of the worker behind conn, and keeps it alive until Close. It
// closes conn on an error too. Errors call its machine as given: "machine m2".
func Attend(ctx context.Context, machine string, conn *grpc.ClientConn, options ...grpc.CallOption) (*Worker, error) {
	w := &Worker{machine: machine, conn: conn, client: rpc.NewWorkerClient(conn)}
	w.life, w.markLost = context.WithCancel(context.WithoutCancel(ctx))
	// Closing the connection ends every call that would wait for a lost worker.
	context.AfterFunc(w.life, func() { _ = conn.Close() })
	defer context.AfterFunc(ctx, w.markLost)()

	beats, err := w.client.Attend(w.life, &rpc.AttendRequest{}, options...)
	if err == nil {
		_, err = beats.Recv()
	}
	if err != nil {
		w.Close()
		if status.Code(err) == codes.Unknown { // the worker's own error, not gRPC's
			return nil, fmt.Errorf("the worker on %s could not start: %s", machine, status.Convert(err).Message())
		}
		return nil, fmt.Errorf("the worker on %s does not answer", machine)
	}
	go func() {
		defer w.markLost()
		watchdog := emulation.StartWatchdog(w.life, child.MaxSilence, w.markLost)
		for {
			if _, err := beats.Recv(); err != nil {
				return
			}
			watchdog.Reset(child.MaxSilence)
		}
	}()
	return w, nil
}

// Close hangs up, at which the worker exits.
func (w *Worker) Close() {
	w.markLost()
	_ = w.conn.Close()
}

// Lost returns an error that names the machine once its worker is gone.
func (w *Worker) Lost() error {
	if w.life.Err() == nil {
		return nil
	}
	return fmt.Errorf("the worker on %s died or was cut off", w.machine)
}

// describeError names the machine in an error, without gRPC's wrapping.
func (w *Worker) describeError(doing string, err error) error {
	if err == nil {
		return nil
	}
	if status.Code(err) == codes.Unavailable {
		w.markLost()
	}
	if lost := w.Lost(); lost != nil {
		return lost
	}
	return fmt.Errorf("%s could not %s: %s", w.machine, doing, status.Convert(err).Message())
}

// Describe has the worker try a link and time packets on it. It refuses a worker of
// another build, because results are recorded as the orchestrator's build's.
func (w *Worker) Describe(ctx context.Context) (*rpc.Machine, error) {
	machine, err := w.client.Describe(ctx, &rpc.DescribeRequest{})
	if err != nil {
		return nil, w.describeError("build a trial link", err)
	}
	if machine.GetBuild() != buildID() {
		return nil, fmt.Errorf("the image on %s holds ndnlab %s, but this is %s: build both from one checkout", w.machine, machine.GetBuild(), buildID())
	}
	return machine, nil
}

func buildID() string {
	b := version.Current()
	return strings.TrimSpace(b.Version + " " + b.Commit)
}

// ClockOffset estimates the machine's clock minus ours. As in NTP it trusts the
// quickest of several exchanges, and is wrong by at most half of that one.
func (w *Worker) ClockOffset(ctx context.Context) (offset time.Duration, err error) {
	const exchanges = 16
	var quickest time.Duration
	for i := range exchanges {
		asked := time.Now()
		answer, err := w.client.Clock(ctx, &rpc.ClockRequest{})
		if err != nil {
			return 0, w.describeError("tell the time", err)
		}
		if took := time.Since(asked); i == 0 || took < quickest {
			quickest, offset = took, time.Unix(0, answer.GetUnixNs()).Sub(asked.Add(took/2))
		}
	}
	return offset, nil
}

// Wire links the namespaces that are mounted in the worker's container.
func (w *Worker) Wire(ctx context.Context, request *rpc.WireRequest) error {
	_, err := w.client.Wire(ctx, request)
	return w.describeError("wire the containers", err)
}

// Probe measures the way to the worker at an address of the overlay network.
func (w *Worker) Probe(ctx context.Context, peer string, size int) (*rpc.ProbeResponse, error) {
	way, err := w.client.Probe(ctx, &rpc.ProbeRequest{Peer: peer, Size: uint32(size)})
	return way, w.describeError("probe the overlay network", err)
}
