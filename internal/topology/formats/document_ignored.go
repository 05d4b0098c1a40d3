package formats

import (
	"regexp"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

const (
	hostsAreNamedElsewhere = "name the hosts with topology.consumers and topology.producers"
	cachesAreSetElsewhere  = "set cache sizes in the experiment, with cache.size and cache.overrides"
	maxJudged              = 1000 // distinct names

	// planeCoordinates stands among the ignored names for a lat and lon that are not degrees.
	planeCoordinates = "lat and lon"
)

// Files are full of attributes for drawing and provenance. Only those that sound
// like a setting are worth a warning.
var (
	likeDelay   = regexp.MustCompile(`(?i)delay|latency|rtt|dist|length|^pos$`)
	likeRate    = regexp.MustCompile(`(?i)speed|bandwidth|capacity|bitrate|datarate|throughput|bps|^bw`)
	likeSetting = regexp.MustCompile(`(?i)cache|^cs_|^stack$|loss|queue|buffer|cost|metric|weight|^mtu$`)
)

// ignore notes an attribute that has no meaning here.
func (doc *document) ignore(name string) {
	if doc.judged[name] || len(doc.judged) == maxJudged {
		return
	}
	if doc.judged == nil {
		doc.judged = map[string]bool{}
	}
	doc.judged[name] = true
	if likeDelay.MatchString(name) || likeRate.MatchString(name) || likeSetting.MatchString(name) {
		doc.ignored = append(doc.ignored, name)
	}
}

// warnOfIgnored warns of the ignored attributes. It says nothing of one that looks like a
// delay or a rate if the links got theirs from another attribute.
func (doc *document) warnOfIgnored(b *graph.Builder, needDelays, needRates bool) {
	for _, name := range doc.ignored {
		switch {
		case name == planeCoordinates:
			if needDelays {
				b.Warn("the coordinates are ignored, since some are not degrees of latitude and longitude")
			}
		case name == "pos":
			if needDelays {
				b.Warn(`the attribute "pos" is ignored, since it may be a place in a drawing; for delays, give nodes a latitude and a longitude`)
			}
		case strings.Contains(strings.ToLower(name), "cache"):
			b.Warn("the attribute %s is ignored; %s", quote.Short(name), cachesAreSetElsewhere)
		case name == "stack":
			b.Warn("the attribute %s is ignored; %s", quote.Short(name), hostsAreNamedElsewhere)
		case likeSetting.MatchString(name), needDelays && likeDelay.MatchString(name), needRates && likeRate.MatchString(name):
			b.Warn("the attribute %s is ignored; %s", quote.Short(name), namesThatApply)
		}
	}
}
