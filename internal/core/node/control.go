package node

import (
	"slices"
	"time"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/pb"
)

// control is a group's side of the exchange with a controller program. The answer
// to one window's question applies from the end of the next window, so that a run
// does not depend on how long the program takes.
type control struct {
	routers []*member
	asked   int64      // the time of the last question; 0 before the first
	answer  *pb.Answer // to that question, once it has come
	late    uint32     // answers that had not come when they were due
}

func (g *Group) startControl() {
	controller := g.config.Plan.Controller
	if controller == nil || g.config.OnQuestion == nil {
		return
	}
	g.control.routers = slices.DeleteFunc(slices.Clone(g.members), func(m *member) bool { return m.steering == nil })
	g.watchFaces(g.control.routers, controller.WindowNs, g.ask)
}

func (g *Group) ask(now time.Duration, windows []*facecount.Window) {
	c := &g.control
	switch {
	case c.asked == 0 || int64(now) == g.config.Plan.DurationNs:
	case c.answer == nil:
		c.late++
	default:
		g.apply(c.answer)
	}
	c.asked, c.answer = int64(now), nil
	question := &pb.Question{TimeNs: c.asked}
	for _, w := range windows {
		counts := w.Close()
		for face := range counts {
			question.Faces = append(question.Faces, &counts[face])
		}
	}
	g.config.OnQuestion(question)
}

// Steer takes a controller's answer. One that is overdue applies at once.
func (g *Group) Steer(answer *pb.Answer) {
	if answer.TimeNs < g.control.asked {
		g.apply(answer)
	} else {
		g.control.answer = answer
	}
}

func (g *Group) apply(answer *pb.Answer) {
	for _, m := range g.control.routers {
		clear(m.steering.Verdicts)
	}
	for _, v := range answer.Faces {
		if m := g.byIndex[int(v.Node)]; m != nil && m.steering != nil && int(v.Face) < len(m.ends) {
			m.steering.Verdicts[v.Face] = v
		}
	}
}
