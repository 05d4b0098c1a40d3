package trace

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

func write(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "t.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

type (
	keys    = experiment.Trace
	columns = experiment.Columns
)

// listOf gives a column for each word.
func listOf(words string) columns { return append(columns(nil), strings.Fields(words)...) }

func scanWith(t testing.TB, text string, k keys) (*Summary, error) {
	t.Helper()
	k.File = experiment.Path(write(t, text))
	return Scan(k)
}

func scan(t *testing.T, text string) *Summary {
	t.Helper()
	s, err := scanWith(t, text, keys{})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return s
}

// twoConsumers has them as nodes 1 and 3, each asking once a second.
func twoConsumers(duration time.Duration) *pb.Plan {
	return &pb.Plan{
		Seed: 1, Repeat: 1, DurationNs: int64(duration), Demand: &pb.Demand{Rate: 1, Constant: true},
		Nodes: []*pb.Node{
			{Name: "R", Role: pb.Role_ROLE_ROUTER}, {Name: "C1", Role: pb.Role_ROLE_CONSUMER},
			{Name: "C2", Role: pb.Role_ROLE_ATTACKER}, {Name: "C3", Role: pb.Role_ROLE_CONSUMER},
		},
	}
}

// replay shows each request as time/node/rank.
func replay(s *Summary, plan *pb.Plan) string {
	var requests []string
	for r, err := range s.Replay(plan) {
		if err != nil {
			return err.Error()
		}
		requests = append(requests, fmt.Sprintf("%v/%d/%d", time.Duration(r.AtNs), r.Node, r.Rank))
	}
	return strings.Join(requests, " ")
}

func fullForms() []string {
	const rows = "/a,0,x\n/b,0.5,y\n/b,1.25,y\n"
	return []string{
		rows,
		"name,time,client\n" + rows,
		"sep=,\nRequests of 11 March,,\n\nName , Time (s),CLIENT,\n,,\n# a comment\n" + rows + "\n\n",
		"name,time,client\n/a,0,x\nname,time,client\n/b,0.5,y\n/b,1.25,y",
		"\ufeff" + strings.ReplaceAll(rows, "\n", "\r\n"),
		strings.ReplaceAll(rows, ",", "\t"),
		strings.ReplaceAll(rows, ",", "   "),
		strings.ReplaceAll(rows, ",", " | "),
		"/a;0;x\n/b;0,5;y\n/b;1,250;y\n",
		"0,/a,x\n5e-1,/b,y\n1250ms,/b,y\n",
		"# time client name\n0 x 17\n0.5 y 4\n1.25 y 4\n",
		`"","user","id","url","time_ms"` + "\n1,x,1,\"/a,\"\"b\",1710149400000\n2,y,2,/b,1710149400500\n3,y,3,/b,1710149401250\n",
		"video,0,user\n/b,0.5,Zo\u00eb\n/b,1.25,ZOE\u0308\n",
		"/\xe9,0,x\n/\xe8,0.5,y\n/\xe8,1.25,y\n",
		"/a;13.03.2024 09:30:00;x\n/b;13 Mar 2024 09:30:00.5;y\n/b;2024/03/13 09:30:01,25;y\n",
		"/a,1710149400.1,x\n/b,1710149400.6,y\n/b,1710149401.35,y\n",
		"/a,2024-03-11 23:59:59,x\n/b,2024-03-11 23:59:59.5,y\n/b,2024-03-12 00:00:00.25,y\n",
		"/a 2024-03-11T09:00:00Z x\n/b 2024-03-11T10:00:00.5+01:00 y\n/b 2024-03-11T09:00:01.25Z y\n",
	}
}

func TestEveryFormReadsTheSame(t *testing.T) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	if _, err := w.Write([]byte(fullForms()[1])); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot compress")
	}
	for _, text := range append(fullForms(), zipped.String()) {
		s := scan(t, text)
		got := fmt.Sprintln(s.Requests, s.Names, s.Span, replay(s, twoConsumers(time.Minute)))
		if want := "3 2 1.25s 0s/1/2 500ms/3/1 1.25s/3/1\n"; got != want {
			t.Errorf("%q\n got %swant %s", text, got, want)
		}
	}
}

func TestReplay(t *testing.T) {
	const untimed = "0s/1/2 500ms/3/1 1s/1/1 1.5s/3/3"
	for text, want := range map[string]string{
		"a\nb\nb\nc\nd\n":                       untimed, // the fifth is past the end
		"a,\nb,\nb,\nc,\n":                      untimed,
		"The first day\nname\na\nb\nb\nc\n":     untimed,
		"url\n/a?x=1,2\n/b c\n/b c\n/d\n":       untimed,
		"name,client\na,x\na,x\na,y\na,z\n":     "0s/1/1 500ms/1/1 1s/3/1 1.5s/1/1",
		"a,5,C3\na,5,C1\na,6.9,C2\na,7,C1\n":    "0s/3/1 50ms/1/1 1.9s/1/1",
		"/name,0\n/time,1\n/content/name,1.5\n": "0s/1/1 1s/3/2 1.5s/1/3",
	} {
		if got := replay(scan(t, text), twoConsumers(2*time.Second)); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAnUntimedTraceIsPoissonAtTheJointRate(t *testing.T) {
	s, plan := scan(t, strings.Repeat("a\n", 20_000)), twoConsumers(5000*time.Second)
	plan.Demand.Constant = false
	var n, long, first float64
	var last int64
	for r, err := range s.Replay(plan) {
		if err != nil || r.AtNs < last {
			t.Fatal(r, err)
		}
		if n++; r.AtNs-last > 5e8 {
			long++
		}
		if last = r.AtNs; r.Node == 1 {
			first++
		}
	}
	// Each bound is four standard deviations. 1/e of exponential gaps exceed their mean.
	if expected, _ := s.Before(plan, 5000*time.Second); float64(expected) != n || math.Abs(n-10_000) > 400 || math.Abs(long/n-1/math.E) > 0.02 || math.Abs(first/n-0.5) > 0.02 {
		t.Errorf("%v requests of %v expected, %v after a long gap, %v from the first consumer", n, expected, long, first)
	}
	once := replay(s, plan)
	if replay(s, plan) != once {
		t.Error("two replays differ")
	}
	if plan.Repeat++; replay(s, plan) == once {
		t.Error("two repeats are the same")
	}
}

func TestCountsAreOfTheRunAlone(t *testing.T) {
	s, plan := scan(t, "a,0\na,1\na,1.1\na,1.9\na,9\na,9\na,9\na,9\n"), twoConsumers(5*time.Second)
	if peak := s.Peak(plan); peak != 3 {
		t.Errorf("got %v in the busiest second, want 3", peak)
	}
	for end, want := range map[time.Duration]int{1100 * time.Millisecond: 2, 9 * time.Second: 4, 9050 * time.Millisecond: 6, time.Minute: 8} {
		if got, err := s.Before(plan, end); got != want || err != nil {
			t.Errorf("before %v: got %d, %v; want %d", end, got, err, want)
		}
	}
}

func TestABadLineGivesItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    ": holds no requests",
		"name,time\n":                         ": holds no requests",
		"a,0\n\nb,soon\n":                     `:3: "soon" is not a time`,
		"a,0\nb,NaN\n":                        `:2: "NaN" is not a time`,
		"name,time\nb,-1\n":                   `:2: "-1" is not a time`,
		"a,0\nb,\n":                           `:2: "" is not a time`,
		"name,time\na,01/02/2024 10:00\n":     `:2: "01/02/2024 10:00" is not a time`,
		"name,time\na,302\nb,1\n":             ":3: this time is earlier than that of line 2",
		"a,2\nb,2024-03-11T09:00:00Z\n":       ":2: this time is a date with a zone",
		"a\t1\nb\t1,234\n":                    `:2: the time "1,234" is ambiguous`,
		"name,time\na,1710149400000\n":        `:2: the time "1710149400000" is too large`,
		"date,name\n45364.3958,a\n":           ":2: this time may be a spreadsheet's count of days",
		"\xe9\n\u00e9\n":                      ":1: this line is not UTF-8, but line 2 is",
		"a,0\nb\n":                            ":2: has 1 columns where the first line has 2",
		"a,0\nb,1,x\n":                        ":2: has 3 columns where the first line has 2",
		"a\nb,1\n":                            `:2: "b,1" has several columns`,
		"a,0\n,1\n":                           ":2: the name is empty",
		"a,0,x\nb,1,\n":                       ":2: the client is empty",
		"a,0\n\"b,1\n":                        ":2: a quote is out of place",
		"what,when\na,0\n":                    ":1: cannot tell from the titles which column holds the names",
		"a,b\nc,d\n":                          ":1: cannot tell the columns",
		"name,url\na,b\n":                     `:1: the column "url" means the same as column 1`,
		"name,time_min\na,1\n":                `:1: the unit of the column "time_min" is not known`,
		strings.Repeat("a,0\n", 99) + "b,x\n": `:100: "x" is not a time`,
	} {
		path := write(t, text)
		if _, err := Scan(keys{File: experiment.Path(path)}); !strings.HasPrefix(fmt.Sprint(err), path+want) {
			t.Errorf("%.40q\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestUnknownColumnsAreReported(t *testing.T) {
	if s := scan(t, "id,when,size\na,1,2\n"); s.Timed || fmt.Sprint(s.format.table.ignored(s.format.keys)) != "[when size]" {
		t.Errorf("timed: %v, ignored: %v", s.Timed, s.format.table.ignored(s.format.keys))
	}
}

func TestAChangedFileIsNotReplayed(t *testing.T) {
	s := scan(t, "a\nb\n")
	if err := os.WriteFile(s.Path, []byte("a\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := replay(s, twoConsumers(time.Minute)); !strings.Contains(got, "changed after it was checked") {
		t.Errorf("got %s", got)
	}
}

func FuzzScan(f *testing.F) {
	for _, text := range append(fullForms(), "a\nb\n") {
		f.Add(text, "", "")
	}
	for _, c := range readings() {
		f.Add(c.text, strings.Join(c.keys.Name, " "), c.keys.Time)
	}
	f.Fuzz(func(t *testing.T, text, name, when string) {
		if s, err := scanWith(t, text, keys{Name: listOf(name), Time: when}); err == nil {
			playsWhole(t, s, text)
		}
	})
}

// playsWhole checks what holds for any file that is accepted.
func playsWhole(t *testing.T, s *Summary, text string) {
	_, _ = s.Notes(s.Requests), s.Warnings()
	var last int64
	n := 0
	for r, err := range s.Replay(twoConsumers(s.Length(2, true))) {
		if err != nil || r.AtNs < last || r.Rank < 1 || r.Rank > uint64(s.Names) {
			t.Fatalf("%q: %v, %v", text, r, err)
		}
		n, last = n+1, r.AtNs
	}
	if n != s.Requests || s.Timed && time.Duration(last) != s.Span {
		t.Errorf("%q: replayed %d of %d, until %d of %d", text, n, s.Requests, last, s.Span)
	}
}

func TestAnyTableIsRefusedOrPlayedWhole(t *testing.T) {
	random, path := rand.New(rand.NewPCG(1, 1)), write(t, "")
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	accepted := 0
	for range 800 {
		text, separator, width := pick("", "", "", "# ", "A heading\n"), pick(",", ";", " ", "\t"), 1+random.IntN(4)
		for line := range 1 + random.IntN(4) {
			for range width + random.IntN(12)/11 {
				if line == 0 && random.IntN(4) > 0 {
					text += pick("name", "time", "date", "id", "size", "user", "x", "") + separator
				} else {
					text += pick("0", "1", "1", "7", "2.5", "1e-9", "/a", "a", "2024-03-01", "10:00:00", `""`, "1700000000") + separator
				}
			}
			text = strings.TrimSuffix(text, separator) + "\n"
		}
		column := func() string { return pick("", "", "", "", "", "1", "2", "3", "x", "none") }
		k := keys{File: experiment.Path(path), Name: listOf(column()), Time: column(), Client: column(), Header: []*bool{nil, nil, nil, new(true), new(false)}[random.IntN(5)]}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if s, err := Scan(k); err == nil {
			accepted++
			playsWhole(t, s, text)
		}
	}
	if accepted < 50 {
		t.Errorf("only %d were accepted", accepted)
	}
}

func BenchmarkScan(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "/video/%d,%d.%03d,client%d\n", i*i%10007, i/1000, i%1000, i%100)
	}
	path := write(b, text.String())
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if _, err := Scan(keys{File: experiment.Path(path)}); err != nil {
			b.Fatal(err)
		}
	}
}
