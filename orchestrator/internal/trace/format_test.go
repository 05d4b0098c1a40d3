package trace

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/orchestrator/internal/experiment"
)

func TestSampleFiles(t *testing.T) {
	for file, want := range map[string]string{
		"clf.log":                   "0s/1/1 1s/3/1 2s/1/2",
		"squid.log":                 "0s/1/1 300ms/3/1 900ms/1/2",
		"youtube.txt":               "0s/1/1 1.1s/3/1 2.2s/1/2",
		"url-list.txt":              "0s/1/1 500ms/3/2 1s/1/1",
		"time-id-size.tr":           "0s/1/1 1s/3/2 2s/1/1 3s/3/3 4s/1/2 5s/3/1",
		"time-id-size-ascending.tr": "0s/1/1 1s/3/1 2s/1/2 3s/3/2 4s/1/3 5s/3/3",
		"comment-header.csv":        "0s/1/1 1s/3/2 2s/1/1 3s/3/3",
		"other-name-column.csv":     "0s/1/1 1s/3/2 2s/1/1",
		"unsorted.csv":              "0s/3/2 1s/1/1 2s/1/1",
	} {
		k := keys{File: experiment.Path(filepath.Join("testdata", file))}
		if file == "other-name-column.csv" {
			if _, err := Scan(k); !strings.Contains(fmt.Sprint(err), "--set consumers.trace.name=COLUMN") {
				t.Errorf("%s without a key: %v", file, err)
			}
			k.Name = columns{"lbn"}
		}
		s, err := Scan(k)
		if err != nil {
			t.Errorf("%s: %v", file, err)
		} else if got := replay(s, twoConsumers(time.Minute)); got != want {
			t.Errorf("%s\n got %s\nwant %s", file, got, want)
		}
	}
}

type readingCase struct {
	text string
	keys keys
	want string // the requests as name@time/client
}

func readings() []readingCase {
	const (
		day  = " - - [01/Mar/2024:10:00:0"
		abab = "a@0s b@1s a@2s"
	)
	return []readingCase{
		// Logs.
		{"h" + day + `1 +0000] "GET /a?x=1,2 HTTP/1.1" 200 9 "http://r/ \" 404 " "Agent [1.0] x"` + "\n" +
			`v:80 i - - [01/Mar/2024:11:00:02 +0100] "GET /b HTTP/2.0" 304 -` + "\n" +
			`j, k - Ann Lee [01/Mar/2024:10:00:03 +0000] "GET /c" d" 404 0`, keys{}, `/a?x=1,2@0s/h v:80/b@1s/i /c" d@2s/j,`},
		{"h" + day + "1] /a 200 9\nh" + day + "3] /b 200 9", keys{Client: "none"}, "/a@0s /b@2s"},
		{"h" + day + `1 +0000] "HEAD /a HTTP/1.0" 200 9`, keys{Methods: "all"}, "/a@0s/h"},
		{"1.5 9 h TCP_MISS/200 9 CONNECT a:443 - DIRECT/x -\n2 9 h TCP_HIT/000 9 GET http://a/ - NONE/- -", keys{}, "http://a/@0s/h"},
		{"1.5 s h GETVIDEO a&origin c \n2 s i LLNWD a c", keys{}, "a@0s/h a@500ms/i"},
		{"7 1.5 http://a/x,y -\n8 1.75 http://a/e save\n9 2 http://a/ -", keys{}, "http://a/x,y@0s http://a/@500ms"},
		{"7 2010-05-27T09:31:55.63 http://a/ -\n8 2010-05-27T09:31:56 http://a/ -", keys{}, "http://a/@0s http://a/@370ms"},
		{"0,n:a,3,9,4,get,0\n0,n:b,3,9,4,set,60\n1,n:c,d,5,9,2,gets,0", keys{}, "n:a@0s/4 n:c,d@1s/2"},
		// Lists.
		{"http://a/?at=1,2\nhttp://a/\"b\"\nhttp://a/c", keys{}, `http://a/?at=1,2@0s http://a/"b"@0s http://a/c@0s`},
		{"http://a/?at=1,2\nhttp://a/?at=1,3\nhttp://a/c", keys{}, "http://a/?at=1,2@0s http://a/?at=1,3@0s http://a/c@0s"},
		{"/a\n/b;c d\n/a", keys{}, "/a@0s /b;c d@0s /a@0s"},
		{"a,1\nb,2", keys{Format: "list"}, "a,1@0s b,2@0s"},
		{"lbn\n7\n3", keys{Name: columns{"lbn"}}, "7@0s 3@0s"},
		// Headers.
		{"# made by hand\n# time,object,size,next_access_vtime\n0,a,9,2\n1,b,9,-1\n2,a,9,-1", keys{}, abab},
		{"# size, time, object\n9 0 a\n9 1 b\n9 2 a", keys{}, abab},
		{"# sorted by time\n0 a 9\n1 b 9\n2 a 9", keys{}, abab},
		{"# name,time,who\na,0,x", keys{}, "a@0s/x"},
		{"# time,size,lbn\n0,9,a\n1,9,b\n2,9,a", keys{Name: columns{"LBN"}}, abab},
		{"#Fields: date time c-ip cs-uri-stem time-taken\n2024-03-01 23:59:59 h /a 9\n2024-03-02 00:00:01 h /b 9", keys{Name: columns{"cs-uri-stem"}, Client: "c-ip"}, "/a@0s/h /b@2s/h"},
		{"what,when\na,0\nb,1000\na,2000", keys{Name: columns{"1"}, Time: "2", TimeUnit: "ms"}, abab},
		{"A heading\nwhat,when\na,0\nb,1\na,2", keys{Name: columns{"what"}, Time: "when"}, abab},
		{"0,1\na,0\nb,1\na,2", keys{Header: new(true), Name: columns{"1"}, Time: "2"}, abab},
		{"url,user\nb,x", keys{Header: new(false), Name: columns{"1"}}, "url@0s b@0s"},
		{"name,user,time\nx,a,0\nx,b,1\nx,a,2", keys{Name: columns{"user"}}, abab},
		{"name,time_min\na,0\nb,1.5", keys{Time: "time_min"}, "a@0s b@1m30s"},
		{"name,time,client\na,soon,\nb,,", keys{Time: "none", Client: "none"}, "a@0s b@0s"},
		// No header.
		{"128166372003061629,hm,1,Read,a,512\n128166372013061629,hm,1,Read,b,512", keys{Name: columns{"5"}, Time: "1", TimeUnit: "100ns"}, "a@0s b@1s"},
		{"0 7 300 1 4\n1 3 120 0 4\n2 7 300 1 4", keys{}, "7@0s 3@1s 7@2s"},
		{"1700000000 1 9\n1700000001 2 9", keys{}, "1@0s 2@1s"},
		{"1700000000000 7 9\n1700000001000 3 9", keys{TimeUnit: "ms"}, "7@0s 3@1s"},
		{"0.5,1\n1.5,2", keys{}, "1@0s 2@1s"},
		{"1,0.5\n2,1.5", keys{}, "1@0s 2@1s"},
		{"7,0,5\n3,1,6\n7,2,6", keys{}, "7@0s/5 3@1s/6 7@2s/6"},
		{"0,5 /a\n1 /b\n1,25 /a", keys{}, "/a@0s /b@500ms /a@750ms"},
		{"2024-03-01T10:00:00,250Z /a\n2024-03-01T10:00:01,000Z /b", keys{}, "/a@0s /b@750ms"},
		{"17,13 Mar 2024 09:30:00\n4,13 Mar 2024 09:30:01", keys{}, "17@0s 4@1s"},
		{"0 1500000007 300\n1 1000000003 120\n2 1500000007 300", keys{}, "1500000007@0s 1000000003@1s 1500000007@2s"},
		{"1 1 9\n2 2 9", keys{Name: columns{"2"}}, "1@0s 2@1s"},
		{"1 5 9\n3 6 9", keys{Time: "2"}, "1@0s/9 3@1s/9"},
		{"2024-03-01 10:00:02 a x\n2024-03-02 10:00:02 b y", keys{}, "a@0s/x b@24h0m0s/y"},
		{"video,2024-03-01 10:00\nb,2024-03-01 10:01", keys{}, "video@0s b@1m0s"},
		{"0 /map?at=1,2\n1 /a\n2 /b", keys{}, "/map?at=1,2@0s /a@1s /b@2s"},
	}
}

func TestHowFilesAreRead(t *testing.T) {
	for _, c := range append(readings(), w3cReadings()...) {
		s, err := scanWith(t, c.text, c.keys)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		var got []string
		for r, err := range s.format.parser().records() {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, strings.TrimSuffix(fmt.Sprintf("%s@%v/%s", r.name, r.at, r.client), "/"))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, strings.Join(got, " "), c.want)
		}
	}
}

func TestRefusalsNameTheKeyThatChooses(t *testing.T) {
	const (
		twoWays = "time=1 if column 1 holds them, or --set consumers.trace.time=2 if column 2"
		web     = `h - - [01/Mar/2024:10:00:01 +0000] "POST /a HTTP/1.1" 200 9` + "\n"
	)
	for _, c := range []readingCase{
		{"1 1 100\n2 2 100\n3 3 100", keys{}, twoWays},
		{"10 1\n11 1\n12 2", keys{}, twoWays},
		{"11 1 300\n10 1 300\n12 2 120", keys{}, twoWays},
		{"5 9\n3 4\n8 7", keys{}, twoWays},
		{"/a,300\n/b,120\n/a,300", keys{}, "add --set consumers.trace.time=2 if column 2 holds them, or --set consumers.trace.time=none"},
		{"0,ann,/x", keys{}, "the names could be in column 2 or 3"},
		{"0 192.0.2.1 v7", keys{}, "the names could be in column 2 or 3"},
		{"17,ann\n4,bo\n17,bo", keys{}, "time=1 if column 1 holds them, or --set consumers.trace.time=none"},
		{"http://a/?at=1,2\nhttp://a/?at=3,1", keys{}, "consumers.trace.format=list"},
		{"1710149400000 7 300\n1710149400001 3 120", keys{}, "consumers.trace.time_unit=ms"},
		{"1,5633898,2a,512,42932745", keys{}, "choose them by number"},
		{"time\n1\n2", keys{}, "which column holds the names"},
		{"# time,size,lbn\n0,9,7\n1,9,3", keys{}, `column 3 "lbn"   2 distinct  "7"  "3"`},
		{"version,time,op,lbn\n1,5,2a,7\n1,5,2a,8", keys{}, "consumers.trace.name=COLUMN"},
		{"date,time,url\n01/02/2024,10:00:00,/a", keys{}, "consumers.trace.time=1 or 2"},
		{"name,time\na,2024-03-01,10:00:00", keys{}, "has 3 columns where the first line has 2"},
		{"lbn,time\n7,1", keys{Name: columns{"lnb"}}, `no column is called "lnb"`},
		{"a,a,time\n7,8,1", keys{Name: columns{"a"}}, "several columns are called"},
		{"7,1", keys{Name: columns{"lbn"}}, "give the column's number"},
		{"7,1", keys{Name: columns{"3"}}, "there is no column 3"},
		{"7,1", keys{Name: columns{"1"}, Client: "1"}, "are both column 1"},
		{"7,1", keys{Name: columns{"none"}}, "cannot be none"},
		{"a,1", keys{Methods: "get"}, "methods needs a log, or a column titled op"},
		{"a,0\nb,3601\nc,1", keys{Time: "2"}, "line 2 by 3600s, and lines are put in order only within 300s; add --set consumers.trace.sort=true, raise consumers.trace.reorder"},
		{"time,name\n2,a\n1,b", keys{Reorder: new(time.Duration(0))}, "only within 0s"},
		{web, keys{}, "consumers.trace.methods=all"},
		{web, keys{Format: "squid"}, "is not in the format squid"},
		{web, keys{Format: "clf", Name: columns{"2"}}, "are fixed"},
		{strings.Repeat(web, 100) + strings.Repeat("x\n", 101), keys{}, ":101: this line is not in the format clf, and nor are 101 of the first 201"},
		{"\x6a\xf7\x55\x00\x09\x1a\x8f\x02\x00\x00\x00\x00\x00\x02\x00\x00\xff\xff\xff\xff\xff\xff\xff\xff", keys{Format: "list"}, "holds binary data"},
		{"time,name\n45352.416678241,a\n45352.416689815,b", keys{}, "a spreadsheet's count of days; add --set consumers.trace.time_unit=d"},
	} {
		if _, err := scanWith(t, c.text, c.keys); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%.60q\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestWhatWasDoneIsSaid(t *testing.T) {
	line := func(second int, request string) string {
		return fmt.Sprintf("h - - [01/Mar/2024:10:00:%02d +0000] \"%s\" 200 9\n", second, request)
	}
	log := line(5, "GET /a") + line(5, "GET /b") + line(6, "-") + line(3, "GET /a") + line(7, "POST /c") + line(99, "GET /d") + line(8, "GET /a")
	for text, wants := range map[string][]string{
		log: {
			"a web server's log", "4 requests for 2 names from 1 client, spanning 5s; 25% will be played",
			"skipped 1 request with a method other than GET", "put in order 1 line that stepped back in time by up to 2s, within the window of 300s",
			"spread 2 requests that share a time, in order, over the clock's resolution of 1s",
			"skipped 2 malformed lines (28.6%) that could not be read in the format clf, starting with line 3",
		},
		"time,name\n1,a\n#N/A,b\n2,a":         {"skipped 1 line starting with #"},
		"time,name\n#N/A,b\n1,a\n2,a":         {"skipped 1 line starting with #"},
		"1\n2\n2\n7":                          {"a list", "without times", "the names only go up, as times"},
		"x,y,url,time_ms\n1,2,/a,0\n1,2,/a,5": {`names in column 3 ("url"), times in ms in column 4 ("time_ms")`, `the columns "x", "y" are ignored`},
	} {
		s := scan(t, text)
		said := strings.Join(append(s.Notes(1).Texts(notice.Note), s.Warnings().Texts(notice.Warning)...), "\n")
		for _, want := range wants {
			if !strings.Contains(said, want) {
				t.Errorf("no %q in\n%s", want, said)
			}
		}
	}
}

func FuzzLogLine(f *testing.F) {
	for _, c := range readings() {
		line, _, _ := strings.Cut(c.text, "\n")
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		for _, format := range logFormats() {
			if got, ok := format.split(line); ok {
				if _, err := parseInstant(got.time, time.Second, 0); got.name == "" || err == nil && !isTime(got.time) {
					t.Errorf("%s: got %+v", format.name, got)
				}
			}
		}
	})
}
