package manage

import (
	"fmt"
	"slices"

	"ndnlab/internal/core/front"
	"ndnlab/internal/core/ndn"
)

// probesAtOnce fit in any queue of a forwarder, and in a socket's buffer.
const probesAtOnce = 500

// CacheState is what a survey finds out about a forwarder's cache.
type CacheState struct {
	Hits uint64
	// Polluted counts the slots that attackers' contents hold. It is nil if the survey could
	// not identify every entry of the cache.
	Polluted *uint32
}

// Survey reads the hit counter, and then asks the cache for contents until every slot is
// accounted for. That adds to the counter and reorders the cache, so it must come after the traffic.
func (f *Forwarder) Survey(contents []front.Content) (CacheState, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.setAdmission(false); err != nil {
		return CacheState{}, err
	}
	if f.kind.Erases { // it also caches answers to itself, which we cannot count
		if _, err := f.client.do("erase its own answers", ndn.EraseLocalhost()); err != nil {
			return CacheState{}, err
		}
		f.cachedAnswers = 0
	}
	var info ndn.CacheInfo
	content, err := f.client.exchange(nil, ndn.AppendCacheQuery(nil, 0), nil)
	if err == nil {
		err = info.Parse(content)
	}
	if err != nil {
		return CacheState{}, fmt.Errorf("could not give its counters: %w", err)
	}
	var found uint64
	var polluted uint32
	for batch := range slices.Chunk(contents, probesAtOnce) {
		if found >= info.Entries {
			break
		}
		cached, err := f.probe(batch)
		if err != nil {
			return CacheState{}, err
		}
		for _, c := range cached {
			if found++; c.Hostile {
				polluted++
			}
		}
	}
	findings := CacheState{Hits: info.Hits}
	if found+f.cachedAnswers >= info.Entries {
		findings.Polluted = &polluted
	}
	return findings, f.setAdmission(true) // with --hold, the forwarder goes on serving
}

// probe returns those of some contents that are in the cache. A miss gets no answer, so a
// command that changes nothing follows the probes, and its answer marks the end.
func (f *Forwarder) probe(contents []front.Content) ([]front.Content, error) {
	var probes []byte
	for _, c := range contents {
		probes = ndn.AppendCacheProbe(probes, c.Name, 0)
	}
	cached := map[string]bool{}
	_, err := f.client.doAfter("show its cache", probes, f.cacheCommand(false), func(name ndn.Name) { cached[string(name)] = true })
	return slices.DeleteFunc(slices.Clone(contents), func(c front.Content) bool { return !cached[string(c.Name)] }), err
}
