package fairshare

import (
	"math/bits"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// shardRequests keeps each table so small that growing or clearing it is no pause.
const shardRequests = 1 << 15

// tally counts each voter's requests for each name. Voters are added one after another.
type tally []shard

type shard struct {
	last  keyed.Map[int32] // a name's last cell, from 1
	cells []cell
}

// cell is a link in the list of a name's votes.
type cell struct {
	vote
	total   int32 // of this cell and the earlier ones
	earlier int32
}

// vote is one voter's requests for one name.
type vote struct {
	voter, requests int32
	trend           int32 // those in the newer half of its log, less those in the older
}

func newTally(history int) tally { return make(tally, 1+history/shardRequests) }

// shard scales a key, which is spread evenly over 64 bits, to the number of shards.
func (t tally) shard(key policy.Key) *shard {
	i, _ := bits.Mul64(uint64(key), uint64(len(t)))
	return &t[i]
}

// add counts a request, whose trend is 1 or -1, and returns the name's total.
func (t tally) add(voter int32, key policy.Key, trend int32) int32 {
	s := t.shard(key)
	at, total := s.last.Get(key), int32(1)
	if at != 0 {
		c := &s.cells[at-1]
		if total += c.total; c.voter == voter {
			c.requests, c.trend, c.total = c.requests+1, c.trend+trend, total
			return total
		}
	}
	s.cells = append(s.cells, cell{vote{voter, 1, trend}, total, at})
	s.last.Set(key, int32(len(s.cells)))
	return total
}

func (t tally) total(key policy.Key) int32 {
	s := t.shard(key)
	return s.cells[s.last.Get(key)-1].total
}

func (t tally) appendVotes(votes []vote, key policy.Key) []vote {
	s := t.shard(key)
	for at := s.last.Get(key); at != 0; at = s.cells[at-1].earlier {
		votes = append(votes, s.cells[at-1].vote)
	}
	return votes
}

// clear returns its steps of work.
func (s *shard) clear() int {
	s.last.Clear()
	s.cells = s.cells[:0]
	return 1 + cap(s.cells)/32
}
