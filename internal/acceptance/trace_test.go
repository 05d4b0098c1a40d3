package acceptance

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// oneCache answers each request before the next leaves, so its hits are a plain LRU's.
const oneCache = `
topology: {name: chain, routers: 1, hosts: 1}
links: {delay: 0s, rate: 100Gbps, queue: 10000}
catalog: {payload: 16}
cache: {size: 20, replacement: lru}
duration: trace
`

func plainLRUHits(ids []int, size int) (hits int) {
	var held []int
	for _, id := range ids {
		if i := slices.Index(held, id); i >= 0 {
			hits, held = hits+1, slices.Delete(held, i, i+1)
		} else if len(held) == size {
			held = held[1:]
		}
		held = append(held, id)
	}
	return hits
}

func TestATraceOnOneCacheGivesTheHitsOfAPlainLRU(t *testing.T) {
	t.Parallel()
	// Each pattern takes the Unix time, the ID and the time as a web server writes it.
	formats := map[string]struct{ header, request, skipped string }{
		"clf":         {"", `h - - [%[3]s] "GET /%[2]d HTTP/1.1" 200 9`, `h - - [%[3]s] "POST /%[2]d HTTP/1.1" 200 9`},
		"combined":    {"", `h%[2]d - - [%[3]s] "GET /a,%[2]d HTTP/1.1" 200 9 "-" "A (b; c)"`, `h - - [%[3]s] "-" 408 0 "-" "-"`},
		"squid":       {"", "%[1]d.250     12 h TCP_MISS/200 9 GET http://a/%[2]d - DIRECT/b text/html", "%[1]d.250 1 h TCP_TUNNEL/200 9 CONNECT a:443 - NONE/- -"},
		"youtube":     {"", "%[1]d.000001 s h GETVIDEO v%[2]d c ", ""},
		"wikibench":   {"", "7 %[1]d.5 http://a/%[2]d -", "7 %[1]d.5 http://a/%[2]d save"},
		"twitter":     {"", "%[1]d,k%[2]d,4,9,1,get,0", "%[1]d,k%[2]d,4,9,1,set,60"},
		"webcachesim": {"", "%[1]d %[2]d 9", ""},
		"comment":     {"# time,object,size\n", "%[1]d,%[2]d,9", ""},
		"table":       {"url;time\n", "/%[2]d;%[1]d", ""},
		"list":        {"", "%[2]d", ""},
	}
	type request struct{ second, id int }
	random := rand.New(rand.NewPCG(1, 2))
	zipf := rand.NewZipf(random, 1.1, 5, 300)
	requests := make([]request, 3000)
	for i := range requests {
		requests[i] = request{1_700_000_000 + i/200 + random.IntN(3), int(zipf.Uint64())} // tied, and out of order
	}
	hitsOf := func(requests []request) int {
		var ids []int
		for _, r := range requests {
			ids = append(ids, r.id)
		}
		return plainLRUHits(ids, 20)
	}
	sorted := slices.SortedStableFunc(slices.Values(requests), func(a, b request) int { return a.second - b.second })

	dir := t.TempDir()
	var files []string
	for name, f := range formats {
		var text strings.Builder
		text.WriteString(f.header)
		for i, r := range requests {
			stamp := time.Unix(int64(r.second), 0).UTC().Format("02/Jan/2006:15:04:05 -0700")
			fmt.Fprintf(&text, f.request+"\n", r.second, r.id, stamp)
			if i%7 == 0 && f.skipped != "" {
				fmt.Fprintf(&text, f.skipped+"\n", r.second, r.id, stamp)
			}
		}
		write(t, filepath.Join(dir, name), text.String())
		files = append(files, name)
	}
	write(t, filepath.Join(dir, "x.yaml"), oneCache+"sweep: {consumers.trace: ["+strings.Join(files, ", ")+"]}")
	ndnlab(t, dir, 0, "run", "x.yaml", "--backend", "sim", "--out", "out")
	for name := range formats {
		want := hitsOf(sorted)
		if name == "list" {
			want = hitsOf(requests)
		}
		out := resultSet(filepath.Join(dir, "out"))
		out.row(t, "summary.csv", "consumers.trace", name).near(t, "requests", 3000, 0)
		out.row(t, "routers.csv", "consumers.trace", name).near(t, "hits", float64(want), 0)
	}
}

func TestWholeSecondsAreNotSentInBursts(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "duration: 2s\ntopology: chain:1,10\nconsumers: {trace: t.csv}")
	text := "time,name\n"
	for i := range 600 {
		text += fmt.Sprintf("%d,n%d\n", i/300, i)
	}
	write(t, filepath.Join(dir, "t.csv"), text)
	_, said := ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	if !strings.Contains(said, "over the clock's resolution of 1s") {
		t.Errorf("the spreading is not mentioned in\n%s", said)
	}
	summary := resultSet(filepath.Join(dir, "out")).row(t, "summary.csv")
	summary.near(t, "requests", 600, 0)
	summary.near(t, "satisfaction", 1, 0)
}

func TestATraceWithKeysRepeatsFromItsResultSet(t *testing.T) {
	t.Parallel()
	dir := workspace(t, oneCache)
	write(t, filepath.Join(dir, "t.csv"), "lbn,time,size\n7,1,512\n3,2,512\n7,90,512\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "first", "--set", "consumers.trace=t.csv", "--set", "consumers.trace.name=lbn")
	write(t, filepath.Join(dir, "t.csv"), "")
	ndnlab(t, dir, 0, "run", "first/experiment.yaml", "--backend", "sim", "--out", "again")
	for _, out := range []string{"first", "again"} {
		resultSet(filepath.Join(dir, out)).row(t, "routers.csv").near(t, "hits", 1, 0)
	}
}
