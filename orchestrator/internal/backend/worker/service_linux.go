package worker

import (
	"context"
	"fmt"
	"net"
	"os"
	"sync"
	"time"

	"github.com/containernetworking/plugins/pkg/ns"
	"google.golang.org/grpc"

	"ndnlab/internal/cgroup"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/wiring"
)

type service struct {
	rpc.UnimplementedWorkerServer
	options        Options
	exit           context.CancelCauseFunc
	noOrchestrator *time.Timer

	mu        sync.Mutex
	agents    map[uint64]net.Conn // of the hosted parts
	lastAgent uint64
}

// Attend implements rpc.WorkerServer.
func (s *service) Attend(_ *rpc.AttendRequest, stream grpc.ServerStreamingServer[rpc.Beat]) error {
	if s.options.SetupError != nil {
		return s.options.SetupError
	}
	s.noOrchestrator.Stop()
	defer s.exit(nil)
	for {
		if err := stream.Send(&rpc.Beat{}); err != nil {
			return err
		}
		select {
		case <-time.After(time.Second):
		case <-stream.Context().Done():
			return nil
		}
	}
}

// Describe implements rpc.WorkerServer.
func (*service) Describe(context.Context, *rpc.DescribeRequest) (*rpc.Machine, error) {
	netem, err := wiring.HasNetem()
	if err != nil {
		return nil, err
	}
	cost, err := wiring.PacketCost()
	if err != nil {
		return nil, err
	}
	boot, err := os.ReadFile("/proc/sys/kernel/random/boot_id")
	if err != nil {
		return nil, err
	}
	mtus, err := interfaceMTUs()
	return &rpc.Machine{
		Build: buildID(), Kernel: string(boot), Cores: cgroup.Cores(),
		PacketCostNs: int64(cost), Netem: netem, Mtus: mtus,
	}, err
}

func interfaceMTUs() (map[string]uint32, error) {
	devices, err := net.Interfaces()
	if err != nil {
		return nil, err
	}
	mtus := map[string]uint32{}
	for _, device := range devices {
		addresses, err := device.Addrs()
		if err != nil {
			return nil, err
		}
		for _, address := range addresses {
			if network, ok := address.(*net.IPNet); ok {
				mtus[network.IP.String()] = uint32(device.MTU)
			}
		}
	}
	return mtus, nil
}

// Clock implements rpc.WorkerServer.
func (*service) Clock(context.Context, *rpc.ClockRequest) (*rpc.ClockResponse, error) {
	return &rpc.ClockResponse{UnixNs: time.Now().UnixNano()}, nil
}

// Wire implements rpc.WorkerServer.
func (*service) Wire(ctx context.Context, request *rpc.WireRequest) (*rpc.WireResponse, error) {
	network := wiring.Network{Plan: request.GetPlan(), Shaping: request.GetShaping(), Namespaces: map[int]ns.NetNS{}}
	for node, path := range request.GetNamespaces() {
		namespace, err := ns.GetNS(path)
		if err != nil {
			return nil, fmt.Errorf("opening a container's namespace: %w", err)
		}
		defer func() { _ = namespace.Close() }()
		network.Namespaces[node] = namespace
	}
	return &rpc.WireResponse{}, network.Wire(ctx)
}
