package formats

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

const namesThatApply = "links take rate_mbps, delay_ms, jitter_ms, loss, queue and metric"

// cell is a named value of a link, with what its name means.
type cell struct {
	datum
	column
}

// attributesOf reads all that a file says of one link. It reorders the cells.
func attributesOf(b *graph.Builder, cells []cell) (a graph.Attributes, err error) {
	slices.SortStableFunc(cells, func(x, y cell) int { return cmp.Compare(x.wording, y.wording) })
	given := map[quantity]cell{}
	for _, c := range cells {
		first, isGiven := given[c.quantity]
		switch {
		case !c.isSetting() || c.missing():
		case c.wording == unclear && !isGiven && c.isAmount():
			return a, fmt.Errorf("%s may be the link's %s, but that name does not say so; rename or remove it: %s",
				quote.Short(c.name), c.quantity, namesThatApply)
		case isGiven && c.wording > first.wording && c.wording != unclear:
		case c.wording == unclear, c.wording == standIn && !c.isAmount(): // Topology Zoo has speeds such as "OC-48"
			b.Warn("%s is ignored; %s", quote.Short(c.name), namesThatApply)
		default:
			before := a
			if err := c.read(&a); err != nil {
				return a, err
			}
			if isGiven && !reflect.DeepEqual(a, before) {
				return a, fmt.Errorf("%s and %s both give the link's %s, and differ; remove or rename one",
					quote.Short(first.name), quote.Short(c.name), c.quantity)
			}
			given[c.quantity] = c
		}
	}
	return a, nil
}

// isAmount reports whether the value is a number other than 0, or one with a unit of the quantity.
func (c cell) isAmount() bool {
	if number, err := units.ParseNumber(c.value); err == nil {
		return number != 0
	}
	return c.set(new(graph.Attributes), c.value) == nil
}

// read is [column.set], with a remedy for a number that lacks its unit.
func (c cell) read(a *graph.Attributes) error {
	err := c.set(a, c.value)
	if err == nil || c.unit != "" || c.wording == length || !units.IsNumber(c.value) {
		return err
	}
	switch c.quantity {
	case delay, jitter:
		return fmt.Errorf("%s is %.30s, with no unit; rename it %[1]s_ms, %[1]s_us or %[1]s_s", c.name, c.value)
	case rate:
		return fmt.Errorf("%s is %.30s, with no unit; rename it %[1]s_mbps, %[1]s_gbps, %[1]s_kbps or %[1]s_bps", c.name, c.value)
	default:
		return err
	}
}

// set parses a value of the column into a link's attributes.
func (c column) set(a *graph.Attributes, text string) error {
	if units.IsNumber(text) {
		text += c.unit
	}
	var err error
	switch c.quantity {
	case rate:
		a.Rate, err = pointer(units.ParseBitRate(text))
	case delay:
		parse := units.ParseDuration
		if c.wording == length {
			parse = parseLength
		}
		if a.Delay, err = pointer(parse(text)); c.wording == standIn {
			*a.Delay /= 2
		}
	case jitter:
		a.Jitter, err = pointer(units.ParseDuration(text))
	case metric:
		a.Metric, err = pointer(units.ParseNumber(text))
	case loss:
		var share units.Share
		share, err = units.ParseShare(text)
		a.Loss = new(float64(share))
	case queue:
		var packets int64
		packets, err = units.ParseInt(strings.TrimSuffix(text, "p")) // ns-3 writes 20p
		a.Queue = new(int(packets))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", c.quantity, err)
	}
	return nil
}

func pointer[T any](value T, err error) (*T, error) { return &value, err }

// warnOfDefaults counts the links that lack a delay or a rate which others have. If a
// reason for lacking a delay is given, it also speaks up when all do.
func warnOfDefaults(b *graph.Builder, reason string) (noDelay, noRate int) {
	noDelay = b.Count(func(a graph.Attributes) bool { return a.Delay == nil })
	noRate = b.Count(func(a graph.Attributes) bool { return a.Rate == nil })
	if noDelay > 0 && (noDelay < b.Links() || reason != "") {
		b.Warn("%d of %d links have %s, and take the default delay", noDelay, b.Links(), cmp.Or(reason, noDelayGiven))
	}
	if noRate > 0 && noRate < b.Links() {
		b.Warn("%d of %d links have no rate, and take the default", noRate, b.Links())
	}
	return noDelay, noRate
}

const noDelayGiven = "no delay"
