package loop

import (
	"context"
	"fmt"

	"ndnlab/internal/core/node"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
)

// Count returns the members' totals with the drops that the sockets know of.
func (l *Loop) Count(ctx context.Context) (*pb.Totals, error) {
	var nodes, sockets *pb.Totals
	var failure error
	if err := l.do(ctx, func() {
		nodes = l.group.Totals()
		if failure = l.group.Err(); failure == nil {
			sockets, failure = l.countSockets()
		}
	}); err != nil {
		return nil, err
	}
	if failure != nil {
		return nil, failure
	}
	return node.MergeTotals([]*pb.Totals{nodes, sockets})
}

func (l *Loop) countSockets() (*pb.Totals, error) {
	var tally iface.Tally
	for i := range l.faces {
		f := &l.faces[i]
		if f.ofProgram {
			continue
		}
		overflow, err := socketDrops(f.fd)
		if err != nil {
			return nil, fmt.Errorf("reading a socket's drops: %w", err)
		}
		tally.Of(f.direction).HostDrops += f.refused
		in := tally.Of(f.direction ^ 1)
		in.HostDrops += overflow
		if x := f.external; x != nil {
			in.Sent, in.SentBytes, in.LossDrops, in.DownDrops = x.sent+overflow, x.bytes, x.lost, x.down
		}
	}
	return &pb.Totals{Directions: tally.Sorted(), Lateness: l.late.encode()}, nil
}
