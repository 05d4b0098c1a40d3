package trace

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"

	"ndnlab/orchestrator/internal/experiment"
)

func sampleFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// throughLRU replays a whole trace into a plain LRU cache.
func throughLRU(t *testing.T, s *Summary, size int) (requests, hits int) {
	var held []uint64
	for r, err := range s.Replay(twoConsumers(s.Length(2, true))) {
		if requests++; err != nil {
			t.Fatal(err)
		}
		if i := slices.Index(held, r.Rank); i >= 0 {
			hits, held = hits+1, slices.Delete(held, i, i+1)
		} else if len(held) == size {
			held = held[1:]
		}
		held = append(held, r.Rank)
	}
	return requests, hits
}

func TestPublishedFormsAreReadRightOrRefused(t *testing.T) {
	for _, c := range []struct {
		file                 string
		refusal              string // without keys, if any
		keys                 keys
		size, requests, hits int
	}{
		{"grouped-by-object.txt", "time=1 if column 1 holds them", keys{Time: "1", Sort: new(true)}, 2, 20, 10},
		{"python-logging.log", "", keys{}, 100, 40, 37},
		{"op-count.csv", `methods=get to play only the reads, or methods=all; and the column "op_count"`, keys{Methods: "get", Count: "op_count"}, 10, 9, 6},
		{"hint-wrong-column.csv", "name=COLUMN. In the first 30 rows:\n  column 1 \"timestamp\"     30 distinct  \"1700000000\"", keys{Name: columns{"cacheKey"}}, 3, 30, 16},
		{"wordy-comment-header.csv", `column 3  3 distinct  "p"`, keys{Name: columns{"3"}, Time: "1"}, 10, 5, 2},
		{"w3c.log", "", keys{}, 3, 25, 15},
		{"volume-offset.csv", "cannot tell the columns", keys{Name: columns{"2", "5"}, Time: "1"}, 4, 30, 12},
		{"ratings-by-user.csv", "name=COLUMN", keys{Name: columns{"movieId"}, Sort: new(true), Speed: new(1e6)}, 3, 21, 10},
		{"id-size.dat", "time=none", keys{Time: "none"}, 3, 30, 16},
		{"trace.oracleGeneral.bin", "", keys{}, 3, 20, 9},
	} {
		c.keys.File = experiment.Path(filepath.Join("testdata", c.file))
		if _, err := Scan(keys{File: c.keys.File}); (err == nil) != (c.refusal == "") || !strings.Contains(fmt.Sprint(err), c.refusal) {
			t.Errorf("%s without keys\n got %v\nwant %s", c.file, err, c.refusal)
		}
		s, err := Scan(c.keys)
		if err != nil {
			t.Errorf("%s: %v", c.file, err)
		} else if requests, hits := throughLRU(t, s, c.size); requests != c.requests || s.Requests != requests || hits != c.hits {
			t.Errorf("%s: %d of %d requests and %d hits, want %d and %d", c.file, requests, s.Requests, hits, c.requests, c.hits)
		}
	}
}

func TestOtherFilesAreNotPlayed(t *testing.T) {
	for text, want := range map[string]string{
		sampleFile(t, "traffic-client.conf"):                   "look like settings",
		"[main]\nport=80\nhost=a\n":                            "look like settings",
		"threads: 4\nport: 80\nlimit: 100\n":                   "look like settings",
		"<html>\n<h1>404</h1>\n</html>\n":                      "a web page",
		"port 8080\nthreads 4\nlimit 100\n":                    "which column holds the times",
		"0.1\n0.2\n0.2\n0.7":                                   "times without names",
		"1:70\n2:80\n3:70":                                     `2 columns with ":"`,
		"70 1 9\n10 1 9\n90 2 8\n40 2 8\n":                     "time=1 if column 1", // by object, in whole seconds
		"1 70 9\n1 10 9\n2 90 8\n2 40 8\n":                     "time=2 if column 2", // likewise, with the object first
		"1 900\n1 900\n2 40\n3 500\n":                          "time=none",          // objects in order, and their sizes
		"/a,0.31\n/b,0.02\n/a,0.45\n/c,0.01":                   "time=none",          // latencies
		"0,GET,a\n1,GET,b\n2,GET,c\n":                          "could be in column 2 or 3",
		"2024-03-11 09:30:00,048,a\n2024-03-11 09:30:00,136,b": "cannot tell the columns",
		"2024-03-11 09:30:00,048 INFO /a\n":                    "could be in column 3 or 4",
		"id,thing\n" + hundred("%[1]d,o%[2]d"):                 "name=COLUMN",
	} {
		if _, err := scanWith(t, text, keys{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.60q\n got %v\nwant %s", text, err, want)
		}
	}
}

func w3cReadings() []readingCase {
	const iis = "#Software: IIS\n#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip\n2024-03-01 23:59:59 GET /a x=1 h\n"
	return []readingCase{
		{iis + "2024-03-02 00:00:00 POST /a - h\n2024-03-02 00:00:01 GET /a - i\n2024-03-02 00:00:02 GET /cut", keys{}, "/a?x=1@0s/h /a@2s/i"},
		{iis + "2024-03-02 00:00:00 POST /a - h", keys{Methods: "all", Client: "none"}, "/a?x=1@0s /a@1s"},
		{iis + "#Date: 2024-03-02\n#Fields: date time c-ip cs-uri-stem\n2024-03-02 00:00:00 i /b", keys{}, "/a?x=1@0s/h /b@1s/i"},
		{iis, keys{Name: columns{"cs-uri-stem"}}, "/a@0s"},
		{"#Fields: date time c-ip cs-method cs(Host) cs-uri-stem cs(Referer) cs(User-Agent) cs-uri-query\n" +
			"2024-03-01\t10:00:00\th\tGET\tcdn\t/a\t\tA \"b c\tv=2\n", keys{}, "cdn/a?v=2@0s/h"},
		{"#Fields: time cs(User-Agent) cs-host cs-uri\n10:00:00 \"A b\" p http://p/a\n10:00:01 - q /a", keys{}, "http://p/a@0s q/a@1s"},
		{"#fields: CS-URI-STEM\n/a\n/b", keys{Format: "w3c"}, "/a@0s /b@0s"},
	}
}

func oracleFile(next int64, ids ...uint64) string {
	var file []byte
	for i, id := range ids {
		file = binary.LittleEndian.AppendUint32(file, 1_700_000_000+uint32(i))
		file = binary.LittleEndian.AppendUint64(file, id)
		file = binary.LittleEndian.AppendUint32(file, 4096)
		file = binary.LittleEndian.AppendUint64(file, uint64(next))
	}
	return string(file)
}

func TestOracleGeneral(t *testing.T) {
	file := oracleFile(-1, math.MaxUint64, 0x0a0d, math.MaxUint64)
	packer, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{file, string(packer.EncodeAll([]byte(file), nil)), oracleFile(math.MaxInt64, 5, 6, 5)} {
		if got := replay(scan(t, text), twoConsumers(time.Minute)); got != "0s/1/1 1s/3/2 2s/1/1" {
			t.Errorf("%q: got %s", text, got)
		}
	}
	var numbers []byte
	for id := range uint64(30) {
		numbers = binary.LittleEndian.AppendUint64(numbers, id)
	}
	for text, want := range map[string]string{
		file[:len(file)-1]: "ends within request 3",
		strings.Repeat(file[:24], 200) + oracleFile(-9, 1): "request 201 is damaged",
		strings.Repeat(file[:24]+"\x01\x02\x03", 8):        "only oracleGeneral is read", // records of another length
		string(numbers):          "only oracleGeneral is read",
		string(make([]byte, 48)): "only oracleGeneral is read",
	} {
		if _, err := scanWith(t, text, keys{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.60q\n got %v\nwant %s", text, err, want)
		}
	}
}

func FuzzPublishedFormats(f *testing.F) {
	for _, c := range w3cReadings() {
		f.Add(c.text, "w3c", false)
	}
	f.Add(oracleFile(-1, 7, 8, 7), "", true)
	f.Add(oracleFile(3, 7, 8), oracleGeneral, false)
	f.Fuzz(func(t *testing.T, text, format string, sort bool) {
		if format != w3c && format != oracleGeneral {
			format = ""
		}
		if s, err := scanWith(t, text, keys{Format: format, Sort: &sort}); err == nil {
			playsWhole(t, s, text)
		}
	})
}
