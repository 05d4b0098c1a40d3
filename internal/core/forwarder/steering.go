package forwarder

import (
	"math/rand/v2"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// Steering holds a controller's verdicts on one router's faces. It outlives the router's restarts.
type Steering struct {
	Verdicts []*pb.FaceVerdict // by face; nil leaves a face alone
	Rand     *rand.Rand
}

// ruling is what a controller's verdict comes to for one Interest.
type ruling struct {
	dropped bool
	hidden  bool // from admission and replacement, and so is its Data
	flagged bool
	flags   meter.Flags // with those of the detector and of earlier routers
}

func (s *Steering) rule(face int) ruling {
	if s == nil || s.Verdicts[face] == nil {
		return ruling{}
	}
	v := s.Verdicts[face]
	return ruling{dropped: s.Rand.Float64() >= v.Accept, hidden: s.Rand.Float64() >= v.Cache, flagged: v.Flag}
}
