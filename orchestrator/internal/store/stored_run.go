package store

import (
	"archive/zip"
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/flate"
	"golang.org/x/sync/errgroup"
	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/logs"
	"ndnlab/orchestrator/internal/metric"
)

// maxMessage bounds, in bytes, what a damaged file can make us hold in memory.
const maxMessage = 1 << 30

// Run is a run's open file.
type Run struct {
	Record
	archive *zip.ReadCloser
}

// OpenRun fails with fs.ErrNotExist for a run that was never stored.
func (s *Set) OpenRun(run int) (*Run, error) {
	archive, err := zip.OpenReader(s.RunPath(run))
	if err != nil {
		return nil, err
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	r := &Run{archive: archive}
	data, err := r.member(recordMember)
	if err == nil {
		err = json.Unmarshal(data, &r.Record)
	}
	if err == nil && (r.Run != run+1 || r.Fingerprint != s.design.Fingerprint) {
		err = errors.New("it belongs to another run or experiment")
	}
	if err != nil {
		release(archive)
		return nil, err
	}
	return r, nil
}

// Close lets go of the run's file.
func (r *Run) Close() { release(r.archive) }

// verify returns a run's status once every byte of its file and its logs has passed the checksums.
func (s *Set) verify(run int) (Status, error) {
	r, err := s.OpenRun(run)
	if err != nil {
		return "", err
	}
	defer r.Close()
	if !r.Status.Measured() {
		return r.Status, nil
	}
	m, err := r.Measurements()
	if err != nil {
		return "", err
	}
	if err := logs.Verify(s.filesPath(run), m.Plan); err != nil {
		return "", err
	}
	return r.Status, r.EachSample(func(*pb.Sample) error { return nil })
}

func (r *Run) open(member string) (fs.File, error) {
	file, err := r.archive.Open(member)
	if errors.Is(err, fs.ErrNotExist) { // not to be taken for a run that was never stored
		return nil, fmt.Errorf("it has no %s", member)
	}
	return file, err
}

func (r *Run) member(name string) ([]byte, error) {
	file, err := r.open(name)
	if err != nil {
		return nil, err
	}
	defer release(file)
	data, err := io.ReadAll(io.LimitReader(file, maxMessage))
	if len(data) == maxMessage {
		return nil, fmt.Errorf("its %s is too large", name)
	}
	return data, err
}

func (r *Run) message(member string, m proto.Message) error {
	data, err := r.member(member)
	if err != nil {
		return err
	}
	return proto.Unmarshal(data, m)
}

// Measurements reads those of a run that is ok or degraded.
func (r *Run) Measurements() (*metric.Run, error) {
	plan, totals := new(pb.Plan), new(pb.Totals)
	var decoding errgroup.Group
	decoding.Go(func() error { return r.message(planMember, plan) })
	if err := errors.Join(r.message(totalsMember, totals), decoding.Wait()); err != nil {
		return nil, err
	}
	return metric.Measure(plan, totals)
}

// EachSample streams the samples; visit may not keep one.
func (r *Run) EachSample(visit func(*pb.Sample) error) error {
	file, err := r.open(samplesMember)
	if err != nil {
		return err
	}
	defer release(file)
	from, sample := bufio.NewReader(file), new(pb.Sample)
	for {
		err := protodelim.UnmarshalOptions{MaxSize: maxMessage}.UnmarshalFrom(from, sample)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = visit(sample)
		}
		if err != nil {
			return err
		}
	}
}

// copyTo stores the run as the given one of a set. Its record takes the set's number and
// fingerprint, and what has been changed in r.
func (r *Run) copyTo(s *Set, run int) error {
	data, err := r.member(recordMember)
	if err != nil {
		return err
	}
	var fields map[string]json.RawMessage // a later build may have stored more than Record has
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	changed := r.Record
	changed.Run, changed.Fingerprint = run+1, s.design.Fingerprint
	if data, err = json.Marshal(changed); err == nil {
		err = json.Unmarshal(data, &fields)
	}
	if err != nil {
		return err
	}

	file, err := atomicfile.Create(s.RunPath(run))
	if err != nil {
		return err
	}
	defer file.Discard()
	archive := zip.NewWriter(file)
	for _, member := range r.archive.File {
		if member.Name != recordMember {
			if err := archive.Copy(member); err != nil {
				return err
			}
		}
	}
	record, err := archive.Create(recordMember)
	if err != nil {
		return err
	}
	if err := errors.Join(json.NewEncoder(record).Encode(fields), archive.Close()); err != nil {
		return err
	}
	return file.Commit()
}
