package worker

import (
	"context"
	"errors"
	"net"
	"os"

	"google.golang.org/grpc"
	grpccredentials "google.golang.org/grpc/credentials"

	"ndnlab/internal/child"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
	"ndnlab/orchestrator/internal/backend/swarm/credentials"
)

// ServeContainer is the worker of a container, in either role that it can have there.
func ServeContainer(role child.Role) error {
	if role == child.SwarmWorker {
		return serveSwarm()
	}
	return Serve(child.Stdio(), Options{}, child.DropSilent())
}

func serveSwarm() error {
	secret, err := os.ReadFile("/run/secrets/" + SecretFile)
	if err != nil {
		return err
	}
	security, err := credentials.Worker(secret)
	if err != nil {
		return err
	}
	probes, err := net.ListenUDP("udp4", &net.UDPAddr{Port: echoPort})
	if err != nil {
		return err
	}
	go echo(probes)
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{Port: ControlPort})
	if err != nil {
		return err
	}
	return Serve(listener, Options{}, child.DropSilent(), grpc.Creds(grpccredentials.NewTLS(security)))
}

// Options are what a backend adds to its worker.
type Options struct {
	// SetupError, if set, is why the worker can do nothing. The orchestrator is told it.
	SetupError error
	// Built, if set, is called with each site that the worker has built.
	Built func(*site.Site, *rpc.HostRequest) error
}

// Serve returns when its orchestrator is done or lost. It leaves the tidying to the
// kernel: the worker is the first process of a PID namespace, so its agents and their
// network namespaces end with it.
func Serve(listener net.Listener, options Options, serverOptions ...grpc.ServerOption) error {
	life, exit := context.WithCancelCause(context.Background())
	defer exit(nil)
	server := grpc.NewServer(append(serverOptions, grpc.MaxRecvMsgSize(child.MaxMessage))...)
	rpc.RegisterWorkerServer(server, &service{
		options:        options,
		exit:           exit,
		noOrchestrator: child.AwaitOrchestrator(exit),
		agents:         map[uint64]net.Conn{},
	})
	go func() { exit(server.Serve(listener)) }()
	<-life.Done()
	if err := context.Cause(life); !errors.Is(err, context.Canceled) && !errors.Is(err, net.ErrClosed) {
		return err
	}
	return nil
}
