package metric

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

const (
	// NotableLoss is the share of requests that a run may lose without a warning.
	NotableLoss = 0.01
	// notableRise is the share by which losses may raise the mean RTT without a warning.
	notableRise = 0.01
	// ForgedHits is the warning of a run in which poisoning may have raised the hit ratio.
	ForgedHits = "caches served forgeries, and the hit ratio counts those as hits; judge poisoning by the forgeries and lost requests"
)

// LostShare is absent for a run without requests.
func (m *Run) LostShare() float64 {
	return 1 - Ratio(Sum(m.consumers.Members, Host.GetSatisfied), Sum(m.consumers.Members, Host.GetRequests))
}

// Loss says what share of the requests went unanswered, what losses did to the RTT, and where they were, if that is notable.
func (m *Run) Loss() string {
	text, late := fmt.Sprintf("%.1f%% of the requests were lost", 100*m.LostShare()), m.lateAnswers()
	again := Sum(m.consumers.Members, Host.GetRetransmissions)
	if again > 0 {
		text += fmt.Sprintf(" although consumers sent %.0f Interests again", again)
	}
	switch notable := m.LostShare() >= NotableLoss; {
	case notable && late != "":
		text += ", and have no RTT. Also, " + late
	case notable:
		text += ", and the RTT leaves them out"
	case late != "" && again == 0: // with retransmission, a long wait is no surprise
		text = late
	default:
		return ""
	}
	return text + ": " + strings.Join(m.lossCauses(), "; ")
}

// lateAnswers describes the requests that were satisfied by later ones, if they raise the mean RTT notably.
func (m *Run) lateAnswers() string {
	hosts, late := m.consumers.Members, m.consumers.byLater()
	sum, satisfied := Sum(hosts, Host.GetRttSumNs), Sum(hosts, Host.GetSatisfied)
	with, without := Ratio(sum, satisfied), Ratio(sum-Sum(hosts, Host.GetByLaterRttSumNs), satisfied-late)
	if with >= without*(1+notableRise) && late > 0 {
		return fmt.Sprintf("%s got Data only when the host asked for the name again, and that wait raises the mean RTT from %.1f to %.1f ms",
			quote.Count(int(late), "request"), Millis(without), Millis(with))
	}
	return ""
}

// cause is one way to lose requests.
type cause struct {
	count float64
	text  string
}

// lossCauses lists the commonest cause first. The drops show where requests were lost, but do not add
// up to their number: attackers' packets count too, and a retransmission may make up for a drop.
func (m *Run) lossCauses() []string {
	link := func(d Direction) string { return "from " + d.From + " to " + d.To }
	atRouter := func(r Router) string { return "at " + r.Name }
	atHost := func(h Host) string { return "at " + h.Node.Name }
	drops := []cause{
		locate("packets dropped by full queues", m.Directions, Direction.GetQueueDrops, link),
		locate("packets dropped by link loss", m.Directions, Direction.GetLossDrops, link),
		locate("packets dropped by links that were down", m.Directions, Direction.GetDownDrops, link),
		locate("packets dropped by the host", m.Directions, Direction.GetHostDrops, link),
		locate("Interests dropped by full PITs", m.Routers, Router.GetPitDrops, atRouter),
		locate("Interests dropped by the controller", m.Routers, Router.GetControllerDrops, atRouter),
		locate("Interests dropped by guards", m.Routers, Router.GetGuardDrops, atRouter),
		locate("forgeries dropped by routers", m.Routers, Router.GetForgeriesFound, atRouter),
	}
	causes := append(slices.Clip(drops),
		locate("requests refused "+m.nackReasons(), m.consumers.Members, Host.GetNacked, atHost),
		locate("requests that got only forgeries", m.consumers.Members, Host.GetAbandoned, atHost))
	unanswered := func(h Host) uint64 { // every attempt of a request that timed out
		demand, _ := m.Plan.Behaviour(h.Node)
		return h.Timeouts * uint64(1+demand.GetRetransmit())
	}
	// One drop can lose several Interests that were aggregated, but hardly ten on average.
	if Sum(m.consumers.Members, unanswered) > 10*Sum(drops, func(c cause) float64 { return c.count }) {
		causes = append(causes, locate("requests not answered within their lifetime of "+m.missedLifetimes(), m.consumers.Members, Host.GetTimeouts, atHost))
	}
	slices.SortStableFunc(causes, func(a, b cause) int { return cmp.Compare(b.count, a.count) })
	var texts []string
	for _, c := range causes {
		if c.count > 0 {
			texts = append(texts, c.text)
		}
	}
	return texts
}

// nackReasons lists those that the run may have had. Consumers do not count them apart.
func (m *Run) nackReasons() string {
	var reasons []string
	if Sum(m.Routers, Router.GetGuardDrops) > 0 {
		reasons = append(reasons, "by a guard")
	}
	if m.Plan.GetForwarding().GetMultipath() {
		reasons = append(reasons, "after a loop")
	}
	return strings.Join(append(reasons, "for want of a route"), " or ")
}

// missedLifetimes lists those of the consumers that had timeouts: "2s", or "50ms or 2s".
func (m *Run) missedLifetimes() string {
	var texts []string
	for _, h := range m.consumers.Members {
		demand, _ := m.Plan.Behaviour(h.Node)
		if text := units.FormatDuration(time.Duration(demand.GetLifetimeNs())); h.Timeouts > 0 && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " or ")
}

// locate totals a count over links, routers or hosts, and names the one that has most.
func locate[R any](what string, places []R, count func(R) uint64, where func(R) string) cause {
	total := Sum(places, count)
	if total == 0 {
		return cause{}
	}
	worst := slices.MaxFunc(places, func(a, b R) int { return cmp.Compare(count(a), count(b)) })
	part := "all"
	if most := float64(count(worst)); most < total {
		part = fmt.Sprintf("%.0f of them", most)
	}
	return cause{total, fmt.Sprintf("%s: %.0f, %s %s", what, total, part, where(worst))}
}
