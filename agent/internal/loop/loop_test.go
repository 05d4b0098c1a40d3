package loop

import (
	"bytes"
	"cmp"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

func TestDelayLineKeepsOrderAndContents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var line delayLine
		type entry struct {
			due      time.Duration
			face     int32
			datagram []byte
		}
		var naive []entry
		for step := range rapid.IntRange(1, 300).Draw(t, "steps") {
			if len(naive) == 0 || rapid.IntRange(0, 2).Draw(t, "action") > 0 {
				due := time.Duration(rapid.IntRange(0, 20).Draw(t, "due"))
				packet := bytes.Repeat([]byte{byte(step)}, rapid.IntRange(0, 9000).Draw(t, "size"))
				line.hold(due, int32(step), false, []byte("h"), packet)
				naive = append(naive, entry{due: due, face: int32(step), datagram: append([]byte("h"), packet...)})
				slices.SortStableFunc(naive, func(a, b entry) int { return cmp.Compare(a.due, b.due) })
				continue
			}
			_, got := line.Pop()
			if got.face != naive[0].face || !bytes.Equal(got.datagram, naive[0].datagram) {
				t.Fatalf("got the datagram of step %d, want that of %d intact", got.face, naive[0].face)
			}
			line.recycle(got.datagram)
			naive = naive[1:]
		}
	})
}

func TestHoldingAPacketAllocatesNothing(t *testing.T) {
	var line delayLine
	late, packet := newLateness(&pb.Plan{}), make([]byte, 1100)
	if n := testing.AllocsPerRun(100, func() {
		line.hold(1, 0, false, nil, packet)
		_, item := line.Pop()
		line.recycle(item.datagram)
		late.add(50 * time.Microsecond)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestOnlyLastingLatenessIsOverload(t *testing.T) {
	const fine, late = 100 * time.Microsecond, time.Second
	for _, c := range []struct {
		seconds []time.Duration
		want    time.Duration
	}{
		{[]time.Duration{fine, late, late, fine, late, late, fine}, 0},
		{[]time.Duration{fine, late, 2 * late, 3 * late}, 3 * late},
	} {
		l := newLateness(&pb.Plan{})
		var got time.Duration
		for second, lateness := range c.seconds {
			l.add(lateness)
			got = max(got, l.overloaded(time.Duration(second)*time.Second))
		}
		if got != c.want {
			t.Errorf("%v: got %v, want %v", c.seconds, got, c.want)
		}
	}
}

func TestSamplesStartAfreshAndTheRunKeepsAll(t *testing.T) {
	l := newLateness(&pb.Plan{})
	l.add(time.Second)
	l.endSample()
	l.add(time.Millisecond)
	var run histogram.Histogram
	sample := l.endSample()
	if err := run.Merge(l.encode()); err != nil {
		t.Fatal(err)
	}
	if worst, _ := run.Quantile(1); sample > 2*time.Millisecond || worst < 990*time.Millisecond {
		t.Errorf("the second sample has %v and the run %v", sample, worst)
	}
}
