package units

import (
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func check[T comparable](t *testing.T, parse func(string) (T, error), good map[string]T, bad string) {
	t.Helper()
	for text, want := range good {
		if got, err := parse(text); got != want || err != nil {
			t.Errorf("%q gave %v, %v; want %v", text, got, err, want)
		}
	}
	for text := range strings.SplitSeq(bad, "|") {
		if got, err := parse(text); err == nil {
			t.Errorf("%q gave %v; want an error", text, got)
		}
	}
}

func TestSpellings(t *testing.T) {
	check(t, ParseNumber, map[string]float64{"0.8": 0.8, "1E6": 1e6, "10_000": 1e4, "-.5": -0.5}, "|NaN|inf|1e999|0x10|0,8|1 000|5%")
	check(t, ParseInt, map[string]int64{"010": 10, "1e6": 1e6, "100.0": 100, "9223372036854775807": 1<<63 - 1}, "1.5|10.000|1,000|1e30")
	check(t, ParseShare, map[string]Share{"7%": 0.07, "0.1 %": 0.001, "1": 1, "0": 0}, "5|101%|-1%|%|1x")
	check(t, ParseBitRate, map[string]BitRate{
		"50Mbps": 50e6, "50 mbps": 50e6, "50MBPS": 50e6, "1.5Gbit/s": 1.5e9, "100mbit": 1e8,
		"1MBps": 8e6, "2KB/s": 16e3, "1Kib/s": 1024, "9600bps": 9600,
	}, "50|50M|50MB|0Mbps|-1Mbps|Mbps|1e30bps")
	check(t, ParseDuration, map[string]time.Duration{
		"20s": 20 * time.Second, "1.5 MS": 1500 * time.Microsecond, "30min": 30 * time.Minute,
		"1h 30m": 90 * time.Minute, "0": 0, "1e3ms": time.Second, "5µs": 5000,
		"2d": 48 * time.Hour, "1.5 days": 36 * time.Hour, "1d 12h": 36 * time.Hour, "3650d": 87600 * time.Hour,
		"1h30min": 90 * time.Minute, "1s500ms": 1500 * time.Millisecond, "1m 30s": 90 * time.Second, "0h 5m": 5 * time.Minute,
		"1700000000.123456789s": 1700000000123456789,
	}, "|20|-1s|s|1 5s|1,5s|1e30s|5 parsecs|1h30|1h-|d|106752d|106751d24h")
}

func TestADelayWithItsJitterIsNotAddedUp(t *testing.T) {
	for text := range strings.SplitSeq("10ms 2ms|10ms2ms|10 ms 500 us|1s 200ms|10ms\t2ms 25%|10ms ± 2ms|10ms+-2ms|1m +/- 2s|10ms .5ms|2ms 1s", "|") {
		if got, err := ParseDuration(text); err == nil || !strings.Contains(err.Error(), "links.jitter") {
			t.Errorf("%q gave %v, %v; want an error that names links.jitter", text, got, err)
		}
	}
}

func roundTrip[T comparable](t *rapid.T, want T, text string, parse func(string) (T, error)) {
	if got, err := parse(text); got != want || err != nil {
		t.Fatalf("%v was written as %q and read as %v, %v", want, text, got, err)
	}
}

func TestWhatIsWrittenReadsBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		share := Share(rapid.Float64Range(0, 1).Draw(t, "share"))
		roundTrip(t, share, share.String(), ParseShare)
		rate := BitRate(rapid.Uint64Range(1, 1e15).Draw(t, "rate"))
		roundTrip(t, rate, rate.String(), ParseBitRate)
		d := time.Duration(rapid.Int64Min(0).Draw(t, "duration"))
		roundTrip(t, d, FormatDuration(d), ParseDuration)
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"50Mbps", "1h30m", "400d 2h", "7%", "1e6"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := ParseDuration(text); err == nil && d < 0 {
			t.Errorf("a duration of %v", d)
		}
		if r, err := ParseBitRate(text); err == nil && (r < 1 || r > 1e15) {
			t.Errorf("a rate of %d", r)
		}
		if s, err := ParseShare(text); err == nil && (s < 0 || s > 1 || math.IsNaN(float64(s))) {
			t.Errorf("a share of %v", s)
		}
	})
}
