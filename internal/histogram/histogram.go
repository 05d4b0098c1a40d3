// Package histogram owns mergeable histograms of durations.
package histogram

import (
	"fmt"
	"time"

	"github.com/DataDog/sketches-go/ddsketch"
)

// accuracy bounds the relative error of a quantile.
const accuracy = 0.0025

// Histogram lists its values until it is cheaper to count them, so it takes little
// memory both on a host that makes ten requests and on one that makes millions.
// The zero value is empty.
type Histogram struct {
	sketch *ddsketch.DDSketch // in microseconds
	// The latest values wait here. With thousands of hosts, a sketch is seldom in the
	// processor's cache, and it is then fetched once for all of them.
	waiting int
	latest  [15]time.Duration
}

// open returns the sketch, with every value so far.
func (h *Histogram) open() *ddsketch.DDSketch {
	if h.sketch == nil {
		// Only an accuracy outside 0..1 is an error.
		h.sketch, _ = ddsketch.NewDefaultDDSketch(accuracy)
	}
	for _, d := range h.latest[:h.waiting] {
		micros := 0.0
		if d >= time.Microsecond {
			micros = float64(d) / float64(time.Microsecond)
		}
		_ = h.sketch.Add(micros) // every Duration is within the sketch's range
	}
	h.waiting = 0
	return h.sketch
}

// Add records d. Less than a microsecond counts as zero.
func (h *Histogram) Add(d time.Duration) {
	h.latest[h.waiting] = d
	if h.waiting++; h.waiting == len(h.latest) {
		h.open()
	}
}

// Quantile returns the value below which the share q lies, or false if there is none.
func (h *Histogram) Quantile(q float64) (time.Duration, bool) {
	micros, err := h.open().GetValueAtQuantile(q)
	if err != nil {
		return 0, false
	}
	return time.Duration(micros * float64(time.Microsecond)), true
}

// Reset empties the histogram and keeps its memory.
func (h *Histogram) Reset() { h.open().Clear() }

// Encode returns the form that [Histogram.Merge] reads; nil if empty.
func (h *Histogram) Encode() []byte {
	if h.sketch == nil && h.waiting == 0 || h.open().IsEmpty() {
		return nil
	}
	var b []byte
	h.sketch.Encode(&b, true)
	return b
}

// Merge adds the values of an encoded histogram.
func (h *Histogram) Merge(encoded []byte) error {
	if err := h.open().DecodeAndMergeWith(encoded); err != nil {
		return fmt.Errorf("reading a histogram: %w", err)
	}
	return nil
}
