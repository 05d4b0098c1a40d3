package worker

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"runtime"
	"time"

	"google.golang.org/grpc"
	grpccredentials "google.golang.org/grpc/credentials"
	"google.golang.org/grpc/keepalive"

	"ndnlab/agent"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
	"ndnlab/orchestrator/internal/backend/swarm/credentials"
)

const (
	// controllerTimeout is how long a worker waits for a controller to turn up.
	controllerTimeout = 2 * time.Minute
	maxRequest        = 1 << 30 // bytes
)

// Child plays a container's role, or runs one of a worker's agents, if that is what
// this process was started for. A program calls it first, and exits if it was.
func Child(registry *policies.Registry) (exitCode int, wasChild bool) {
	if len(os.Args) != 2 {
		return site.Child(registry)
	}
	var err error
	switch os.Args[1] {
	case AgentRole:
		runtime.GOMAXPROCS(2) // the event loop, and all that must not hold it up
		err = agent.Serve(context.Background(), attached(), agent.Options{Policies: registry}, dropSilent())
	case AttachedRole:
		err = serve(attached())
	case SwarmRole:
		err = serveSwarm()
	default:
		return 0, false
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1, true
	}
	return 0, true
}

// attached waits for the controller's first byte, however long it takes over starting
// other containers. The engine closes standard input if the controller goes.
func attached() net.Listener {
	input := bufio.NewReader(os.Stdin)
	_, _ = input.Peek(1) // an error comes again with the first read
	return agent.Listen(NewConn(func(w io.Writer) error {
		_, err := io.Copy(w, input)
		return err
	}, os.Stdout, func() {}))
}

// dropSilent closes the connection of a controller that is cut off.
func dropSilent() grpc.ServerOption {
	return grpc.KeepaliveParams(keepalive.ServerParameters{Time: 2 * time.Second, Timeout: maxSilence})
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
	return serve(listener, grpc.Creds(grpccredentials.NewTLS(security)))
}

// serve leaves the tidying to the kernel: the worker is its container's first
// process, so its agents and their namespaces end with it.
func serve(listener net.Listener, options ...grpc.ServerOption) error {
	life, leave := context.WithCancelCause(context.Background())
	defer leave(nil)
	server := grpc.NewServer(append(options, dropSilent(), grpc.MaxRecvMsgSize(maxRequest))...)
	rpc.RegisterWorkerServer(server, &service{
		leave:        leave,
		noController: time.AfterFunc(controllerTimeout, func() { leave(errors.New("no controller came")) }),
		agents:       map[uint64]net.Conn{},
	})
	go func() { leave(server.Serve(listener)) }()
	<-life.Done()
	if err := context.Cause(life); !errors.Is(err, context.Canceled) && !errors.Is(err, net.ErrClosed) {
		return err
	}
	return nil
}
