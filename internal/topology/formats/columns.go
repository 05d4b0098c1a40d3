package formats

import (
	"regexp"
	"strings"
	"unicode"

	"ndnlab/internal/topology/graph"
)

// quantity is something that a file may say of a link.
type quantity string

const (
	from   quantity = "from"
	to     quantity = "to"
	rate   quantity = "rate"
	delay  quantity = "delay"
	jitter quantity = "jitter"
	loss   quantity = "loss"
	queue  quantity = "queue"
	metric quantity = "metric"
)

// wording is how a heading tells of its quantity. Of several for one quantity, the first in this order counts.
type wording int

const (
	plain   wording = iota
	standIn         // a speed, or for a delay the time there and back
	unclear         // it only sounds like the quantity, as delay_max and bw_up do
	length          // of a fibre in km, for a delay
)

// column is a quantity and the unit of its bare numbers, which may be empty.
type column struct {
	quantity quantity
	unit     string
	wording  wording
}

// isSetting is false of a link's ends, and of a heading without a meaning.
func (c column) isSetting() bool { return c.quantity != "" && c.quantity != from && c.quantity != to }

// noun matches a heading whose words are joined by spaces. Its group is what follows, which may be a unit.
func noun(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:link ?|edge ?)?(?:` + strings.ReplaceAll(pattern, " ", " ?") + `) ?(?:in )?(.*)$`)
}

// nouns are tried in order.
var nouns = []struct {
	heading *regexp.Regexp
	column
}{
	{noun(`from(?: node)?|source(?: node)?|src(?: node)?|node [1a]`), column{quantity: from}},
	{noun(`to(?: node)?|target(?: node)?|dest(?:ination)?|dst(?: node)?|node [2b]`), column{quantity: to}},
	{noun(`(?:data |bit |line )?rate|bandwidth|bw|capacity`), column{quantity: rate}},
	{noun(`(?:one way |propagation |prop |mean |avg |average )*(?:delay|latency)(?: mean| avg)?`), column{quantity: delay}},
	{noun(`(?:delay |latency )?jitter`), column{quantity: jitter}},
	{noun(`(?:(?:packet |pkt )?(?:loss|drop)|packet error)(?: rate| ratio| prob(?:ability)?)?|plr`), column{quantity: loss}},
	{noun(`(?:max )?queue(?: size| len(?:gth)?| limit)?`), column{quantity: queue}},
	{noun(`(?:igp |ospf |nlsr |routing )?(?:metric|weight|cost)`), column{quantity: metric}},
	{noun(`speed raw`), column{rate, "bps", plain}}, // Topology Zoo
	{noun(`speed`), column{rate, "", standIn}},
	{noun(`rtt|round trip(?: time| delay)?`), column{delay, "", standIn}},
	{noun(`(?:length|dist|distance) km`), column{delay, "", length}},
}

// soundalikes are tried in order on a heading that is no noun.
var soundalikes = []struct {
	heading *regexp.Regexp
	quantity
}{
	{regexp.MustCompile(`(?i)unit|used|util|\bload|free|cost|price|\bdb\b`), ""}, // these say something else about it
	{regexp.MustCompile(`(?i)jitter`), jitter},
	{regexp.MustCompile(`(?i)\bloss|loss\b|error ?rate|\bber\b`), loss},
	{regexp.MustCompile(`(?i)delay|latenc|\brtt`), delay},
	{regexp.MustCompile(`(?i)bandwidth|capacity|speed|bps|\bbw|(bit|data) ?rate|^rate\b`), rate},
}

// parseColumn understands headings such as "Source", "delay_ms", "packetLoss" and "Rate (Mbit/s)".
// Its quantity is empty for one that has nothing to do with links.
func parseColumn(heading string) column {
	heading = strings.Join(strings.FieldsFunc(heading, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("_-.()[]", r)
	}), " ")
	for _, n := range nouns {
		if m := n.heading.FindStringSubmatch(heading); m != nil {
			isPlural := m[1] == "s" && !strings.HasSuffix(heading, " s")
			if c, ok := n.in(m[1]); ok && !isPlural {
				return c
			}
		}
	}
	for _, s := range soundalikes {
		if s.heading.MatchString(heading) {
			return column{quantity: s.quantity, wording: unclear}
		}
	}
	return column{}
}

// in gives the column a unit, if the word is one of its quantity.
func (c column) in(word string) (column, bool) {
	switch lower := strings.ToLower(word); {
	case word == "", c.quantity == queue && (lower == "packets" || lower == "pkts"):
		return c, true
	case c.quantity == loss && (lower == "pct" || lower == "percent"):
		word = "%"
	case !c.isSetting(), c.quantity == metric, lower == "min", unicode.IsDigit(rune(word[0])): // delay_min, delay_2
		return c, false
	}
	c.unit = word
	return c, c.set(new(graph.Attributes), "1") == nil
}
