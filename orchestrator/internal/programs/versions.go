package programs

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"

	"ndnlab/internal/pb"
)

// Used has the digest of each file that a run used, by path.
type Used map[string]string

// written stands for the digest of a file that changed during a run, and is taken for the program's output.
const written = "written"

// UsedBy gives what a plan tells of its files, for a run that was stored without a [Used].
func UsedBy(plan *pb.Plan, cell int) Used {
	used := forwarders(plan, cell)
	if c := plan.GetController(); c.GetScript() != "" && (sourceName.MatchString(c.Script) || !dataName.MatchString(c.Script)) {
		used[c.Script] = c.ScriptSha256
	}
	for _, n := range plan.GetNodes() {
		if n.Software != nil {
			used[string(n.Software.Path)] = n.Software.Sha256
		}
	}
	return used
}

// forwarders names a real forwarder by its place in the sweep, since the PATH may find it elsewhere next time.
func forwarders(plan *pb.Plan, cell int) Used {
	used := Used{}
	if n := plan.FirstWithSoftware(); n != nil {
		used[fmt.Sprintf("%s at %s in cell %d", n.Software.Name, n.Name, cell+1)] = n.Software.Sha256
	}
	return used
}

// Versions has the digests that each file has had in some runs, by path.
type Versions map[string][]string

// Add takes in a run, and reports whether that told anything new.
func (v Versions) Add(used Used) (news bool) {
	for path, digest := range used {
		if !slices.Contains(v[path], digest) {
			v[path], news = append(v[path], digest), true
		}
	}
	return news
}

// Edited lists the files of which there are several versions, in order.
func (v Versions) Edited() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(v)), func(path string) bool { return len(v[path]) < 2 || slices.Contains(v[path], written) })
}

// EditedSince is [Versions.Edited] with the files as they are now counted in.
func (v Versions) EditedSince() []string {
	now := Used{}
	for path := range v {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			if digest, err := digest(path, info); err == nil {
				now[path] = digest
			}
		}
	}
	return v.with(now).Edited()
}

// with gives a copy that has taken in a run.
func (v Versions) with(used Used) Versions {
	both := Versions{}
	for path := range v {
		both[path] = slices.Clone(v[path])
	}
	both.Add(used)
	return both
}

// Watch keeps the measured runs of a sweep to one version of their code. It is safe for concurrent use.
type Watch struct {
	Versions Versions // of the runs so far
	Custom   []string // the policies that are not built in
	Lenient  bool     // the user lets versions mix
	// Save, if set, is called when Versions has changed.
	Save func() error

	mutex sync.Mutex
}

// Run is the files of a run as they were before it began.
type Run struct {
	watch      *Watch
	plan       *pb.Plan
	files      files
	used, code Used
}

// Begin is called before a run. It fails if the run could not be kept.
func (w *Watch) Begin(plan *pb.Plan, cell int) (*Run, error) {
	r := &Run{watch: w, plan: plan, files: filesOf(plan, w.Custom), used: forwarders(plan, cell), code: forwarders(plan, cell)}
	for path, info := range r.files {
		if digest, err := digest(path, info); err == nil { // the program cannot read the others either
			if r.used[path] = digest; isCode(info) {
				r.code[path] = digest
			}
		}
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return r, r.check()
}

// check looks only at code: data that has changed may be the output of a run that is still under way.
func (r *Run) check() error {
	for _, path := range r.watch.Versions.with(r.code).Edited() {
		if r.code[path] != "" && !r.watch.Lenient {
			return fmt.Errorf("%s was changed during the sweep, and the results of two programs would pass for one; "+
				"undo that and resume, or resume with --mix-builds if it behaves as it did", path)
		}
	}
	return nil
}

// Keep is called after a run that has measurements. It fails if a run of other code was kept first.
func (r *Run) Keep() (Used, error) {
	w := r.watch
	after := filesOf(r.plan, w.Custom)
	for path, before := range r.files {
		if now := after[path]; !isCode(before) && (now == nil || now.Size() != before.Size() || !now.ModTime().Equal(before.ModTime())) {
			r.used[path] = written
		}
	}
	for path := range after {
		if r.files[path] == nil {
			r.used[path] = written
		}
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if err := r.check(); err != nil {
		return nil, err
	}
	if w.Versions.Add(r.used) && w.Save != nil {
		return r.used, w.Save()
	}
	return r.used, nil
}
