package meter

import (
	"slices"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/pb"
)

// singleRanks have a bin each. Beyond them, each bin ends 10% further than the last.
const singleRanks = 1000

// Tally holds what the nodes of one event loop count together. Sharing it keeps
// memory from growing with nodes times ranks.
type Tally struct {
	catalog *catalog.Catalog
	warmup  time.Duration
	kinds   kinds
	epochs  epochs

	lastRanks []uint64 // of each bin
	bins      []rankCount

	// Consumers' traffic in the present second.
	requests, satisfied, timeouts uint64
	rttSum                        time.Duration
	surplusHits                   int64

	open int // requests without an outcome, attackers' included

	producerInterests uint64
	allSurplusHits    int64 // since the warm-up
	detection         detection

	activities map[uint32]*activity // by group
	log        log
}

type rankCount struct {
	requests, hits, satisfied uint64
	rttSum                    time.Duration
}

// NewTally starts a tally for a run.
func NewTally(plan *pb.Plan, c *catalog.Catalog) *Tally {
	t := &Tally{catalog: c, warmup: time.Duration(plan.WarmupNs), kinds: kindsOf(plan), activities: map[uint32]*activity{}}
	t.detection.forks, t.epochs = forks(plan), epochsOf(plan)
	for last := uint64(0); last < c.Size(); {
		if last < singleRanks {
			last++
		} else {
			last += min(last/10, c.Size()-last)
		}
		t.lastRanks = append(t.lastRanks, last)
	}
	t.bins = make([]rankCount, len(t.lastRanks))
	return t
}

func (t *Tally) bin(rank uint64) *rankCount {
	if rank <= singleRanks {
		return &t.bins[rank-1]
	}
	i, _ := slices.BinarySearch(t.lastRanks[singleRanks:], rank)
	return &t.bins[singleRanks+i]
}

// Open is the number of requests that still wait for an outcome.
func (t *Tally) Open() int { return t.open }

// ReachedProducer counts an Interest that no cache answered.
func (t *Tally) ReachedProducer(mark Mark) {
	if mark.Has(Measured | Counted) {
		t.producerInterests++
	}
}

// Totals returns the counts so far that belong to no single node.
func (t *Tally) Totals() *pb.Totals {
	return &pb.Totals{
		Ranks: t.ranks(), ProducerInterests: new(t.producerInterests), Activities: t.activityTotals(),
		SurplusHits: t.allSurplusHits, Detections: t.detection.totals(),
	}
}

// Sample ends the second that lasts until now, and starts the next.
func (t *Tally) Sample(now time.Duration) *pb.Sample {
	s := &pb.Sample{
		TimeNs: int64(now), Requests: t.requests, Satisfied: t.satisfied,
		Timeouts: t.timeouts, RttSumNs: int64(t.rttSum), SurplusHits: t.surplusHits,
	}
	t.requests, t.satisfied, t.timeouts, t.rttSum, t.surplusHits = 0, 0, 0, 0, 0
	return s
}

// ranks returns the bins in which anything was counted.
func (t *Tally) ranks() []*pb.RankTotals {
	var ranks []*pb.RankTotals
	first := uint64(1)
	for i, bin := range t.bins {
		if bin != (rankCount{}) {
			ranks = append(ranks, &pb.RankTotals{
				FirstRank: first, LastRank: t.lastRanks[i], Requests: bin.requests,
				Hits: bin.hits, Satisfied: bin.satisfied, RttSumNs: int64(bin.rttSum),
			})
		}
		first = t.lastRanks[i] + 1
	}
	return ranks
}
