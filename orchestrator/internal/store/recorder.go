package store

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/klauspost/compress/flate"
	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/logs"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/programs"
)

// Status says how far a run can be trusted.
type Status string

// The statuses, as summary.csv gives them.
const (
	OK          Status = "ok"
	Degraded    Status = "degraded"
	Failed      Status = "failed"
	Interrupted Status = "interrupted"
)

// Measured reports whether such a run's measurements reach the CSVs.
func (s Status) Measured() bool { return s == OK || s == Degraded }

// Verdict is the orchestrator's judgement of a run.
type Verdict struct {
	Status    Status  `json:"status"`
	Error     string  `json:"error,omitempty"`      // why the run is not ok
	TimeScale float64 `json:"time_scale,omitempty"` // 0 if there was none
	Attempts  int     `json:"attempts,omitempty"`   // slower retries included; 0 stands for 1
	// Warnings are those given before the run, of its own settings.
	Warnings []string `json:"warnings,omitempty"`
	// Programs are the files that a measured run's programs consisted of.
	Programs programs.Used `json:"programs,omitempty"`
}

// The members of a run's zip file. Only the record is always there.
const (
	samplesMember = "samples.pb" // pb.Sample messages, each after its length
	planMember    = "plan.pb"
	totalsMember  = "totals.pb"
	recordMember  = "ending.json"
)

// Record is what the orchestrator knows of a run beyond the measurements.
type Record struct {
	Verdict
	Run         int           `json:"run"` // together with Fingerprint, shows whether the file is in the right place
	Fingerprint string        `json:"fingerprint"`
	Environment Environment   `json:"environment"`
	Corrections []string      `json:"corrections,omitempty"` // see [correction.Of]
	Machines    []string      `json:"machines,omitempty"`
	Setup       time.Duration `json:"setup_ns"`
	Traffic     time.Duration `json:"traffic_ns"`
	Teardown    time.Duration `json:"teardown_ns"`
}

// Recorder stores one attempt at one run, from one goroutine at a time. It must
// end in Commit or Discard.
type Recorder struct {
	set     *Set
	run     int
	plan    *pb.Plan
	files   string
	retry   bool // the run is stored as degraded, and only other measurements replace it
	stored  bool
	file    *atomicfile.File // nil once ended
	archive *zip.Writer
	samples io.Writer
	logs    *logs.Writer
}

// Begin starts recording a run. The plan is nil for one that failed before it had
// any. Different runs may be recorded at once.
func (s *Set) Begin(run int, plan *pb.Plan) (*Recorder, error) {
	if run < 0 || run >= s.design.Runs() || !s.design.Shard.Holds(run) {
		return nil, fmt.Errorf("run %d is not part of %s", run+1, s.dir)
	}
	r := &Recorder{set: s, run: run, plan: plan}
	if err := r.open(); err != nil {
		r.Discard()
		return nil, err
	}
	return r, nil
}

func (r *Recorder) open() (err error) {
	r.files = r.set.filesPath(r.run)
	if status, err := r.set.verify(r.run); err == nil && status == Degraded {
		r.files, r.retry = filepath.Join(r.set.path(retriesDir), filepath.Base(r.files)), true
	}
	if r.files, err = filepath.Abs(r.files); err != nil {
		return err
	}
	if r.file, err = atomicfile.Create(r.set.RunPath(r.run)); err != nil {
		return err
	}
	// An earlier attempt's captures must not pass for this one's.
	if err := errors.Join(os.RemoveAll(r.files), os.MkdirAll(r.files, 0o777)); err != nil {
		return err
	}
	if r.logs, err = logs.Open(r.files, r.plan); err != nil {
		return err
	}
	r.archive = zip.NewWriter(r.file)
	// The standard library's deflate takes several times as long, and the run waits for its samples to be stored.
	deflate, err := flate.NewWriter(nil, flate.DefaultCompression)
	if err != nil {
		return err
	}
	r.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		deflate.Reset(w) // members are written one after another
		return deflate, nil
	})
	r.samples, err = r.archive.Create(samplesMember)
	return err
}

// Files is an empty folder, by its absolute path, for the run's captures and
// program output. It is kept if anything is put there.
func (r *Recorder) Files() string { return r.files }

// Sample stores the next second of the run.
func (r *Recorder) Sample(sample *pb.Sample) error {
	_, err := protodelim.MarshalTo(r.samples, sample)
	return err
}

// Log stores the next rows of the logs that the plan asks for.
func (r *Recorder) Log(rows *pb.Log) error { return r.logs.Add(rows) }

// Commit stores the run in one step, in place of any earlier attempt. Only a
// failed or interrupted run may lack a plan or totals, and it never replaces a degraded one.
func (r *Recorder) Commit(v Verdict, outcome backend.Outcome) error {
	if r.file == nil {
		return os.ErrClosed
	}
	defer r.Discard()
	if r.retry && !v.Status.Measured() {
		return nil
	}
	if v.Status.Measured() {
		// Whatever is stored as measured must be readable when the CSVs are written.
		if _, err := metric.Measure(r.plan, outcome.Totals); err != nil {
			return err
		}
		if err := r.logs.Commit(); err != nil {
			return err
		}
	}
	r.logs.Discard() // half a run's logs would look like a whole one's
	end, err := json.Marshal(Record{
		Verdict: v, Run: r.run + 1, Fingerprint: r.set.design.Fingerprint,
		Environment: currentEnvironment(outcome.Shaper), Corrections: correction.All(), Machines: outcome.Machines,
		Setup: outcome.Setup, Traffic: outcome.Traffic, Teardown: outcome.Teardown,
	})
	if err == nil {
		err = r.add(recordMember, end)
	}
	if err == nil && r.plan != nil {
		err = r.addMessage(planMember, r.plan)
	}
	if err == nil && outcome.Totals != nil {
		// Joined, they are four numbers. Apart, they may list every flagged request.
		if parts := outcome.Totals.Detections; len(parts) > 0 {
			outcome.Totals.Detections = []*pb.Detection{meter.JoinDetections(parts)}
		}
		err = r.addMessage(totalsMember, outcome.Totals)
	}
	if err == nil {
		err = r.archive.Close()
	}
	if err == nil {
		err = r.file.Flush() // a full disk must show before an earlier try is given up
	}
	if err != nil {
		return err
	}
	return r.putInPlace()
}

// putInPlace never leaves one try's measurements beside another's logs. A kill may leave them without any, as a damaged run.
func (r *Recorder) putInPlace() error {
	place := r.set.filesPath(r.run)
	if r.retry {
		if err := os.RemoveAll(place); err != nil {
			return err
		}
	}
	if err := r.file.Commit(); err != nil {
		return err
	}
	r.file, r.stored = nil, true
	if r.retry {
		if err := os.Rename(r.files, place); err != nil {
			return err
		}
	}
	_ = os.Remove(place) // fails, as it should, if the run left files
	return nil
}

// Retime gives its whole wall times to a run that was stored before its network was removed.
func (r *Recorder) Retime(outcome backend.Outcome) error {
	if !r.stored {
		return nil
	}
	run, err := r.set.OpenRun(r.run)
	if err != nil {
		return err
	}
	defer run.Close()
	run.Setup, run.Teardown = outcome.Setup, outcome.Teardown
	return run.copyTo(r.set, r.run)
}

// Discard drops the attempt and its files. After Commit it does nothing.
func (r *Recorder) Discard() {
	if r.file != nil {
		r.logs.Discard()
		r.file.Discard()
		r.file = nil
		_ = os.RemoveAll(r.files) // the next attempt tries again
	}
}

func (r *Recorder) addMessage(member string, m proto.Message) error {
	data, err := proto.MarshalOptions{Deterministic: true}.Marshal(m)
	if err != nil {
		return err
	}
	return r.add(member, data)
}

func (r *Recorder) add(member string, data []byte) error {
	w, err := r.archive.Create(member)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
