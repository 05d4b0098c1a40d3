package control

import (
	"encoding/json"
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/testing/protocmp"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/pb"
	"ndnlab/internal/testenv"
)

func network() Network {
	return Network{
		Names:      []string{`R "é"`, "H1", "attacker", "H2-accomplice", "Colluder-2", "H3", "core"},
		Neighbours: map[uint32][]uint32{0: {1, 2, 3, 4}},
	}
}

func TestAQuestionHasEachCountUnderItsNameAndNoTellingName(t *testing.T) {
	q := &pb.Question{TimeNs: 15e8, Faces: []*pb.FaceCounts{{}, {Face: 1}, {Face: 2}, {
		Face: 3, InterestsIn: 1, InterestsOut: 2, DataIn: 3, DataOut: 4, NacksIn: 5, NacksOut: 6,
		Hits: 7, Satisfied: 8, Expired: 9, PitEntries: 10, DistinctNames: 11, NameEntropy: 0.000012,
	}}}
	line := string(newProtocol(network()).appendQuestion(nil, q))
	const last = `{"node":"R \"é\"","face":3,"neighbor":"H5","interests_in":1,"interests_out":2,"data_in":3,"data_out":4,"nacks_in":5,` +
		`"nacks_out":6,"hits":7,"satisfied":8,"expired":9,"pit_entries":10,"distinct_names":11,"name_entropy":0.000012}]}` + "\n"
	if !strings.HasPrefix(line, `{"time_s":1.5,"faces":[`) || !strings.HasSuffix(line, last) {
		t.Error(line)
	}
	var read struct{ Faces []struct{ Neighbor string } }
	if err := json.Unmarshal([]byte(line), &read); err != nil {
		t.Fatal(err)
	}
	if got, want := read.Faces, []struct{ Neighbor string }{{"H1"}, {"H2"}, {"H4"}, {"H5"}}; !slices.Equal(got, want) {
		t.Errorf("the neighbors are %v", got)
	}
}

// Between the packets and the program lie only facecount, FaceCounts and this package.
func TestNoGroundTruthCanReachAController(t *testing.T) {
	for dir, allowed := range map[string][]string{
		"internal/core/facecount":       {"policy", "internal/pb", "internal/core/policies/keyed"},
		"orchestrator/internal/control": {"internal/pb", "internal/core/facecount", "internal/quote", "internal/suggest", "internal/transcript", "internal/units"},
	} {
		pkg, err := build.ImportDir(filepath.Join(testenv.Root(t), dir), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if ours, ok := strings.CutPrefix(path, "ndnlab/"); ok && !slices.Contains(allowed, ours) {
				t.Errorf("%s imports %s; allow it here only if it cannot reveal ground truth", dir, path)
			}
		}
	}
	var names []string
	for fields, i := new(pb.FaceCounts).ProtoReflect().Descriptor().Fields(), 0; i < fields.Len(); i++ {
		names = append(names, string(fields.Get(i).Name()))
	}
	if want := append([]string{"node", "face"}, facecount.Columns()...); !slices.Equal(names, want) {
		t.Errorf("FaceCounts has %v, and the manual's columns are %v", names, want)
	}
}

const router = `"node": "R \"é\"", `

func TestAnswers(t *testing.T) {
	for line, want := range map[string][]*pb.FaceVerdict{
		`{}`:                          {},
		"\uFEFF{\"faces\": null}\r":   {},
		`{"time_s": 3, "faces": []} `: {},
		`{"faces": [{` + router + `"face": 1}, {` + router + `"face": 3.0, "accept": 0.25, "cache": 0, "flag": true}]}`: {
			{Face: 1, Accept: 1, Cache: 1}, {Face: 3, Accept: 0.25, Flag: true},
		},
		`{"faces": [{` + router + `"face": 0, "neighbor": "H1", "hits": 7, "accept": false, "cache": true, "flag": 1}]}`: {
			{Cache: 1, Flag: true},
		},
	} {
		got, err := newProtocol(network()).parseAnswer([]byte(line))
		if diff := cmp.Diff(want, got, protocmp.Transform()); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", line, err, diff)
		}
	}
}

func nonsense() map[string]string {
	one := func(keys string) string { return `{"faces": [{` + router + keys + `}]}` }
	return map[string]string{
		``:                               "not a JSON object",
		`null`:                           "not a JSON object",
		`[]`:                             "not a JSON object",
		`{'faces': []}`:                  "not a JSON object",
		`{} {}`:                          "not a JSON object",
		strings.Repeat(`{"faces":`, 1e5): "not a JSON object",
		one(`"face": 0, "cache": NaN`):   "JSON has no NaN",
		`{"face": []}`:                   `did you mean "faces"`,
		`{"faces": {}}`:                  "list of objects",
		`{"faces": [null]}`:              `"node" must be`,
		one(`"face": "0"`):               `"face" a number`,
		one(`"flag": true`):              `"face" a number`,
		one(`"face": 4`):                 "its faces are 0 to 3",
		one(`"face": -1`):                "no face -1",
		one(`"face": 0.5`):               "no face 0.5",
		one(`"face": 0, "acept": 0`):     `did you mean "accept"`,
		one(`"face": 0, "accept": 50`):   "from 0 to 1, not 50",
		one(`"face": 0, "cache": null`):  "from 0 to 1, not null",
		one(`"face": 0, "flag": 0.7`):    "true or false, not 0.7",
		one(`"face": 0, "flag": "no"`):   "true or false",
		one(`"face": 0}, {` + router + `"face": 0`): "in item 2 of its faces, face 0",
		`{"faces": [{"node": "core", "face": 0}]}`:  "not a router in the question",
	}
}

func TestNonsenseIsRefusedWithItsCause(t *testing.T) {
	for line, want := range nonsense() {
		if _, err := newProtocol(network()).parseAnswer([]byte(line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100s: got %v, want %q", line, err, want)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	for line := range nonsense() {
		f.Add([]byte(line[:min(len(line), 200)]))
	}
	f.Add([]byte(`{"faces": [{` + router + `"face": 3, "accept": 0.25, "cache": 0, "flag": true}]}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		verdicts, _ := newProtocol(network()).parseAnswer(line)
		for _, v := range verdicts {
			if v.Node != 0 || v.Face > 3 || min(v.Accept, v.Cache) < 0 || max(v.Accept, v.Cache) > 1 {
				t.Errorf("accepted %v", v)
			}
		}
	})
}
