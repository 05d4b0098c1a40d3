package ndn_test

import (
	"bufio"
	"bytes"
	"testing"
	"testing/iotest"
	"time"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/core/ndn"
)

func TestAStretchedLifetimeComesBackExactly(t *testing.T) {
	var i ndn.Interest
	if err := i.Parse(unhex(t, "050e 0703080161 0a0400000001 220109")); err != nil {
		t.Fatal(err)
	}
	i.Stretch(2.5) // of the default, 4 s
	if got, want := i.Rewrite(nil), unhex(t, "0512 0703080161 0a0400000001 0c022710 220109"); !bytes.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
	for _, factor := range []float64{1, 1.0001, 1.5, 7.3, 10_000} {
		for lifetime := time.Duration(0); lifetime < 3*time.Second; lifetime += 7 * time.Millisecond {
			packet := ndn.AppendInterest(nil, name(t, "/a"), 1, lifetime, true)
			wire := packet
			for _, by := range []float64{factor, 1 / factor} {
				if err := i.Parse(wire); err != nil {
					t.Fatal(err)
				}
				i.Stretch(by)
				wire = i.Rewrite(nil)
			}
			if !bytes.Equal(wire, packet) {
				t.Fatalf("%v times %g comes back as %x", lifetime, factor, wire)
			}
		}
	}
}

const (
	faceMade  = "6514 6601c8 67024f4b 680b 69020101 6b05 0703080161"
	cacheInfo = "800d 830164 870107 81020100 820103"
)

func TestManagementAnswers(t *testing.T) {
	var r ndn.Response
	if err := r.Parse(unhex(t, faceMade)); err != nil || !cmp.Equal(r, ndn.Response{Code: 200, Text: "OK", Face: 257, Strategy: name(t, "/a")}) {
		t.Errorf("got %+v, %v", r, err)
	}
	var c ndn.CacheInfo
	if err := c.Parse(unhex(t, cacheInfo)); err != nil || c != (ndn.CacheInfo{Entries: 7, Hits: 256}) {
		t.Errorf("got %+v, %v", c, err)
	}
	// A counter that is missing must not pass for 0.
	if c.Parse(unhex(t, "8003 870107")) == nil || r.Parse(unhex(t, "6504 67024f4b")) == nil || c.Parse(unhex(t, faceMade)) == nil {
		t.Error("an incomplete answer was taken")
	}
}

// FuzzManagement checks that a stream is cut at the same places however it arrives, and that no answer causes a panic.
func FuzzManagement(f *testing.F) {
	f.Add(unhex(f, faceMade+cacheInfo+"06fd01"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		var frames [2][]string
		for i, s := range []*bufio.Scanner{bufio.NewScanner(bytes.NewReader(stream)), bufio.NewScanner(iotest.OneByteReader(bytes.NewReader(stream)))} {
			for s.Split(ndn.SplitStream); s.Scan(); {
				frames[i] = append(frames[i], s.Text())
				_, _ = new(ndn.Response).Parse(s.Bytes()), new(ndn.CacheInfo).Parse(s.Bytes())
			}
		}
		if !cmp.Equal(frames[0], frames[1]) {
			t.Errorf("at once it is %q, and byte by byte %q", frames[0], frames[1])
		}
	})
}
