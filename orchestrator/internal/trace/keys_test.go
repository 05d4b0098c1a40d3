package trace

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestKeysThatChangeWhatIsPlayed(t *testing.T) {
	const mixed = "name,Method\na,get\nb,SET\nc,GET_LEASE\na,Read\n"
	for _, c := range []readingCase{
		{mixed, keys{Methods: "get"}, "0s/1/1 500ms/3/2 1s/1/1"},
		{mixed, keys{Methods: "all"}, "0s/1/1 500ms/3/2 1s/1/3 1.5s/3/1"},
		{mixed, keys{}, ":3: the column \"Method\" tells reads from other operations"},
		{"name,op,count\na,get,1\nb,GET,1\n", keys{}, "0s/1/1 500ms/3/2"},
		{"name,op\na,28\nb,2a\n", keys{Methods: "get"}, "holds only requests with an operation other than"},
		{"# name,time,op\na,0,r\nb,1,w\n", keys{Methods: "get"}, "0s/1/1"},
		{"name,time,n\na,0,1\nb,1,2\nc,1,0\n", keys{Count: "n"}, "0s/1/2 1s/3/1 1.5s/1/1"},
		{"a,0,1\nb,1,2\n", keys{Count: "3"}, "0s/1/2 1s/3/1 1.5s/1/1"},
		{"name,count\na,2\nb,1\n", keys{Count: "none"}, "0s/1/1 500ms/3/2"},
		{"name,op,op_count\na,GET,1\nb,GET,2\n", keys{Methods: "get"}, "consumers.trace.count=3"},
		{"name,n\na,1000001\n", keys{Count: "n"}, ":2: the count \"1000001\" is not a whole number from 0 to the limit"},
		{"name,n\na,1e99\n", keys{Count: "n"}, "is not a whole number"},
		{"name,n\na,-1\n", keys{Count: "n"}, "is not a whole number"},
		{"name,n\n" + strings.Repeat("a,1000000\n", 2000), keys{Count: "n"}, ":1002: the counts so far add more than the limit"},
		{"v,o\n1,23\n12,3\n1,23\n1,\n", keys{Name: columns{"v", "2"}}, "0s/1/1 500ms/3/2 1s/1/1 1.5s/3/3"},
		{"v,o\n1,2\n1\n", keys{Name: columns{"v", "o"}}, ":3: has 1 columns"},
		{"v,o\n1,2\n", keys{Name: columns{"v", "1"}}, "are both column 1"},
		{"name,time\na,0\nb,0\na,100\n", keys{Speed: new(10.0)}, "0s/1/1 50ms/3/2 10s/1/1"},
		{"name,time\na,0\nb,1\n", keys{Speed: new(0.5)}, "0s/1/1 2s/3/2"},
		{"name,time\na,45352.5\nb,45352.75\n", keys{TimeUnit: "d", Speed: new(3600.0)}, "0s/1/1 6s/3/2"},
	} {
		s, err := scanWith(t, c.text, c.keys)
		if err == nil && replay(s, twoConsumers(time.Minute)) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestSkippedOperationsAreNamed(t *testing.T) {
	if got := said(t, "name,op\na,get\nb,SET\nb,MGET\nc,SET\n", keys{Methods: "get"}); !strings.Contains(got, `such as "SET", "MGET" (`) {
		t.Errorf("got %s", got)
	}
}

func TestASortedTraceIsAStableSortOfItsRequests(t *testing.T) {
	type line struct{ second, name int }
	random, text := rand.New(rand.NewPCG(1, 1)), "time,name,n\n"
	var want []line
	const lines = 500
	for i := range lines {
		// Counts never rise, so a name's rank is its place in the file.
		second, count := 1000*random.IntN(50), 3-3*i/lines
		want = append(want, slices.Repeat([]line{{second, i + 1}}, count)...)
		text += fmt.Sprintf("%d,n%d,%d\n", second, i, count)
	}
	slices.SortStableFunc(want, func(a, b line) int { return cmp.Compare(a.second, b.second) })
	s, err := scanWith(t, text, keys{Sort: new(true), Count: "n", Speed: new(1000.0)})
	if err != nil {
		t.Fatal(err)
	}
	var got []line
	perSecond := map[int64]float64{}
	for r, err := range s.Replay(twoConsumers(time.Minute)) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, line{1000 * int(r.AtNs/1e9), int(r.Rank)})
		perSecond[r.AtNs/1e9]++
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
	busiest := 0.0
	for _, n := range perSecond {
		busiest = max(busiest, n)
	}
	if peak := s.Peak(twoConsumers(time.Minute)); peak != busiest {
		t.Errorf("a peak of %v, want %v", peak, busiest)
	}
	if said := fmt.Sprint(s.Notes(s.Requests)); !strings.Contains(said, "sorted 500 lines by time, which takes up to 24 kB of memory") {
		t.Errorf("got %s", said)
	}
}

func FuzzCountsAndOperations(f *testing.F) {
	f.Add(sampleFile(f, "op-count.csv"), "op_count", "key size", 2.0)
	f.Add("name,time,n\na,9,2\nb,1,0\nc,1,3\n", "n", "", 1e9)
	f.Fuzz(func(t *testing.T, text, count, name string, speed float64) {
		k := keys{Count: count, Name: listOf(name), Sort: new(true)}
		if speed >= 1 && speed <= 1e9 {
			k.Speed = &speed
		}
		if strings.Contains(text, "GET") {
			k.Methods = "get"
		}
		if s, err := scanWith(t, text, k); err == nil && s.Requests < 10_000 {
			playsWhole(t, s, text)
		}
	})
}
