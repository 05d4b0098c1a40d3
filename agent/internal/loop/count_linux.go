package loop

import (
	"context"
	"fmt"

	"ndnlab/internal/core/node"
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
	totals := &pb.Totals{Lateness: l.late.encode()}
	for i := range l.faces {
		f := &l.faces[i]
		if f.ofProgram {
			continue
		}
		overflow, err := socketDrops(f.fd)
		if err != nil {
			return nil, fmt.Errorf("reading a socket's drops: %w", err)
		}
		out := &pb.DirectionTotals{Direction: uint32(f.direction), HostDrops: f.refused}
		in := &pb.DirectionTotals{Direction: uint32(f.direction ^ 1), HostDrops: overflow}
		if x := f.external; x != nil {
			in.Sent, in.SentBytes, in.LossDrops, in.DownDrops = x.sent+overflow, x.bytes, x.lost, x.down
		}
		totals.Directions = append(totals.Directions, out, in)
	}
	return totals, nil
}
