package acceptance

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// scripted gives the key of a controller that runs some shell for each question, which is in $q.
func scripted(each, keys string) string {
	command, _ := json.Marshal(`while read -r q; do ` + each + `; done`)
	return fmt.Sprintf("\ncontroller: {command: %s, %s}", command, keys)
}

// against is shell that answers with a verdict on the attacker's face of simple.
func against(verdict string) string {
	return `echo '{"faces": [{"node": "R", "face": 9, ` + verdict + `}]}'`
}

func TestAControllerSeesTheLogOfFacesWithoutItsLabels(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", eventful+recordAll+scripted(`echo "$q" >&2; echo {}`, "window: 700ms"))
	columns, want := set.table(t, faceLog)
	var got []row
	for line := range strings.Lines(read(t, filepath.Join(string(set), "files/run-1/controller.log"))) {
		var question struct {
			Time  json.Number `json:"time_s"`
			Faces []map[string]json.RawMessage
		}
		if err := json.Unmarshal([]byte(line), &question); err != nil || strings.Contains(line, "collud") {
			t.Fatal(err, line)
		}
		for _, face := range question.Faces {
			r := row{"time_s": string(question.Time)}
			for key, value := range face {
				r[key] = strings.Trim(string(value), `"`)
			}
			got = append(got, r)
		}
	}
	if len(got) != len(want) {
		t.Fatalf("it saw %d faces, and the log has %d", len(got), len(want))
	}
	for i, face := range want {
		for _, column := range columns {
			value, shown := got[i][column]
			if shown == strings.HasPrefix(column, "label_") || shown && value != face[column] && face[column] != "colluder" {
				t.Fatalf("%s: it saw %v for %v", column, got[i], face)
			}
		}
	}
	if plain := run(t, "sim", eventful); read(t, filepath.Join(string(plain), "links.csv")) != read(t, filepath.Join(string(set), "links.csv")) {
		t.Error("a controller without a verdict changes the traffic")
	}
}

func TestAnAnswerAppliesForOneWindowFromTheEndOfTheNext(t *testing.T) {
	once := `case $q in '{"time_s":2,'*) ` + against(`"accept": 0.25, "flag": true`) + `;; *) echo {};; esac`
	set := run(t, "sim", `
duration: 6s
attackers: {count: 1, rate: 2000, kind: locality-disruption}
cache: {size: 0}
record: {requests: true}
events: [{at: 2.5s, restart: R}, {at: 2.6s, link: [H1, R], delay: 11ms}]`+scripted(once, "window: 1s"))
	var during, lost float64
	for _, request := range set.rows(t, requestLog, "node", "H10") {
		arrival := request.number(t, "time_s") + 0.01
		if 3 <= arrival && arrival < 4 {
			during++
			if request["outcome"] == "timeout" {
				lost++
			}
		} else if request["outcome"] != "satisfied" && math.Abs(arrival-2.5) > 0.05 {
			t.Errorf("no verdict applied to %v", request)
		}
	}
	summary := set.row(t, "summary.csv")
	summary.near(t, "controller_drops", 0.75*during, 4*math.Sqrt(0.75*0.25*during))
	// A dropped request is still satisfied if the host asks for that name again.
	summary.between(t, "controller_drops", lost, 1.5*lost)
	summary.near(t, "detection_rate", during/set.row(t, "consumers.csv", "node", "H10").number(t, "requests"), 0.001)
	summary.near(t, "false_alarm_rate", 0, 0)
}

// defended has the attacker hidden from the cache from 2 s on.
func defended(keys string) string {
	return "duration: 8s\nwarmup: 3s\nattackers: {count: 1}\n" + keys + scripted(against(`"cache": 0, "flag": true`), "at: R")
}

func TestAHiddenAttackerDoesNoHarm(t *testing.T) {
	t.Parallel()
	got := run(t, "sim", defended("")).row(t, "summary.csv")
	got.near(t, "pollution", 0, 0)
	got.near(t, "detection_rate", 1, 0)
	got.near(t, "hit_ratio", run(t, "sim", "duration: 8s\nwarmup: 3s\nattackers: {count: 1, rate: 0}").row(t, "summary.csv").number(t, "hit_ratio"), 0.001)
}

func TestNetnsAgreesWithSimUnderAController(t *testing.T) {
	needNamespaces(t)
	experiment := defended("time_scale: 1" + recordAll)
	want, set := run(t, "sim", experiment, longLinks).row(t, "summary.csv"), run(t, "netns", experiment, longLinks)
	got := set.row(t, "summary.csv", "requests", want["requests"], "false_alarm_rate", "0")
	got.between(t, "detection_rate", 0.001, 1)
	// A run that misses some of the attack must own up to a late answer.
	if testenv.Timed() || !strings.Contains(got["error"], "the controller's answers") {
		got.near(t, "detection_rate", 1, 0)
	}
	if testenv.Timed() {
		got.near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.005)
	}
	set.checkFaceLog(t)
	set.checkRequestLog(t, 3)
}

func TestALateAnswerDegradesAnEmulatedRun(t *testing.T) {
	needNamespaces(t)
	experiment := "duration: 1s\ntime_scale: 1" + scripted(`sleep 0.3; echo {}`, "window: 200ms")
	if got := run(t, "netns", experiment, longLinks).row(t, "summary.csv"); got["status"] != "degraded" || !strings.Contains(got["error"], "3 of the controller's answers") {
		t.Error(got)
	}
	run(t, "sim", experiment).row(t, "summary.csv", "status", "ok")
}

func TestABrokenControllerFailsOnlyItsRun(t *testing.T) {
	for _, backend := range []string{"sim", "netns"} {
		t.Run(backend, func(t *testing.T) {
			if backend == "netns" {
				needNamespaces(t)
			}
			dir := workspace(t, `
duration: 1s
time_scale: 1
record: {requests: true}
controller: {command: [sh, detect.sh, x], window: 300ms}
sweep: {controller.command.2: [broken, sound], controller.at: [R]}`)
			write(t, filepath.Join(dir, "detect.sh"), `while read -r q; do [ $1 = sound ] || { echo because >&2; echo what; }; echo {}; done`)
			ndnlab(t, dir, 1, "run", "experiment.yaml", "--backend", backend, "--out", "out", longLinks)
			set := resultSet(filepath.Join(dir, "out"))
			if failed := set.row(t, "summary.csv", "status", "failed"); !strings.Contains(failed["error"], "`what`") || !strings.Contains(failed["error"], "because") {
				t.Error(failed)
			}
			if _, err := os.Stat(filepath.Join(dir, "out", requestLog)); err == nil {
				t.Error("the failed run has left half a log")
			}
			sound := set.row(t, "summary.csv", "run", "2")
			sound.between(t, "requests", 1000, 1400)

			write(t, filepath.Join(dir, "detect.sh"), `while read -r q; do echo {}; done`)
			_, stderr := ndnlab(t, dir, 2, "run", "--resume", "--out", "out")
			says(t, stderr, "different versions of", "detect.sh", "--mix-builds")
			stdout, _ := ndnlab(t, dir, 0, "run", "--resume", "--out", "out", "--mix-builds")
			// On a busy machine the sound run was degraded, and so was done again with the new script.
			if mixed := strings.Contains(stdout, "the runs used different versions of"); mixed != (sound["status"] == "ok") {
				t.Errorf("the sound run was %s:\n%s", sound["status"], stdout)
			}
		})
	}
}

func TestBadControllersAndLogsAreRefusedBeforehand(t *testing.T) {
	t.Parallel()
	for experiment, want := range map[string]string{
		"controller: {window: 1s}":                      `needs the key "command"`,
		"controller: {command: [no-such-program]}":      `experiment.yaml:1: controller.command: there is no program "no-such-program"`,
		"controller: {command: [./experiment.yaml]}":    "must be an executable file",
		"controller: {command: [sh, detect.sh]}":        `there is no script "detect.sh"`,
		"controller: {command: [cat], at: H1}":          "selects no router",
		"controller: {command: [cat], window: 1min}":    "would end before the first window",
		"controller: {command: [cat], directory: gone}": "gone",
		"record: {faces: true}":                         "record.faces",
		"record: {cache: 10us}":                         "too often",
	} {
		dir := workspace(t, experiment)
		if _, stderr := ndnlab(t, dir, 2, "run", "experiment.yaml", "--backend", "sim", "--out", "out"); !strings.Contains(stderr, want) {
			t.Errorf("%s: want %q in %s", experiment, want, stderr)
		}
	}
}
