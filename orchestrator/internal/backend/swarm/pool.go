package swarm

import (
	"context"
	"fmt"
	"slices"
)

// pool lends each machine to one run at a time. A lost machine is not lent again, so
// it fails only the run that had it.
type pool struct {
	machines []*machine
	idle     chan *machine
	turn     chan struct{} // held while taking, or two runs could each get half
}

func newPool(machines []*machine) *pool {
	p := &pool{machines: machines, idle: make(chan *machine, len(machines)), turn: make(chan struct{}, 1)}
	p.release(machines)
	return p
}

func (p *pool) alive() []*machine {
	return slices.DeleteFunc(slices.Clone(p.machines), func(m *machine) bool { return m.worker.Lost() != nil })
}

// take waits for one machine, or for all that are left.
func (p *pool) take(ctx context.Context, all bool) ([]*machine, error) {
	select {
	case p.turn <- struct{}{}:
		defer func() { <-p.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var taken []*machine
	for {
		alive := p.alive()
		if len(alive) == 0 {
			return nil, fmt.Errorf("no machine is left: %w", p.machines[0].worker.Lost())
		}
		// In the pool's order, so that a plan is split the same way each time.
		ours := slices.DeleteFunc(slices.Clone(alive), func(m *machine) bool { return !slices.Contains(taken, m) })
		if len(ours) == len(alive) || !all && len(ours) > 0 {
			return ours, nil
		}
		select {
		case m := <-p.idle:
			taken = append(taken, m)
		case <-ctx.Done():
			p.release(taken)
			return nil, ctx.Err()
		}
	}
}

// release takes lost machines back too, which wakes a run that waits for them.
func (p *pool) release(machines []*machine) {
	for _, m := range machines {
		p.idle <- m
	}
}
