package node

import (
	"slices"
	"time"

	"ndnlab/internal/core/facecount"
)

func (g *Group) startLogs() {
	record := g.config.Plan.Record
	if record == nil || g.config.OnLog == nil {
		return
	}
	g.env.Tally.StartLog(record, g.config.OnLog)
	routers := slices.DeleteFunc(slices.Clone(g.members), func(m *member) bool { return m.gauge == nil })
	if record.FacesNs > 0 {
		for _, m := range routers {
			m.meter.StartLabels(len(m.ends))
		}
		g.watchFaces(routers, record.FacesNs, func(now time.Duration, windows []*facecount.Window) {
			for i, m := range routers {
				m.meter.LogFaces(now, windows[i].Close())
			}
		})
	}
	if record.CacheNs > 0 {
		g.every(record.CacheNs, func(now time.Duration) {
			for _, m := range routers {
				if m.router != nil { // a real forwarder does not list its cache
					m.router.LogCache(now)
				}
			}
		}, nil)
	}
}

// watchFaces gives each router a window, and has read close them all at the end of each period.
func (g *Group) watchFaces(routers []*member, periodNs int64, read func(time.Duration, []*facecount.Window)) {
	windows := make([]*facecount.Window, len(routers))
	for i, m := range routers {
		windows[i] = m.counts.NewWindow()
	}
	g.every(periodNs, func(now time.Duration) {
		for _, m := range routers {
			m.gauge.CountPending(now)
		}
	}, func(now time.Duration) { read(now, windows) })
}
