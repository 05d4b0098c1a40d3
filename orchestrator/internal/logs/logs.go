// Package logs owns a run's logs of faces, requests and caches, which it writes as the run goes on.
package logs

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
)

const (
	facesFile    = "faces.csv.gz"
	requestsFile = "requests.csv.gz"
	cacheFile    = "cache.csv.gz"
)

// filesOf names the logs that a plan asks for.
func filesOf(plan *pb.Plan) (names []string) {
	r := plan.GetRecord()
	for name, wanted := range map[string]bool{facesFile: r.GetFacesNs() > 0, requestsFile: r.GetRequests(), cacheFile: r.GetCacheNs() > 0} {
		if wanted {
			names = append(names, name)
		}
	}
	return names
}

// Verify fails unless dir has every log that a plan asks for, whole.
func Verify(dir string, plan *pb.Plan) error {
	for _, name := range filesOf(plan) {
		if err := verifyLog(filepath.Join(dir, name)); err != nil {
			return fmt.Errorf("its %s is damaged: %w", name, err)
		}
	}
	return nil
}

func faceLogColumns() []string {
	return slices.Concat([]string{"time_s", "node", "face", "neighbor"}, facecount.Columns(), []string{"label_hostile_share", "label_attack"})
}

func requestLogColumns() []string {
	return []string{"time_s", "node", "name", "rank", "outcome", "rtt_ms", "hops", "label_hostile", "label_role"}
}

func cacheLogColumns() []string {
	return []string{"time_s", "node", "name", "rank", "since_s", "hits", "face", "neighbor", "label_hostile"}
}

// Writer writes one run's logs as its rows come in. A nil one has none to write.
type Writer struct {
	dir                    string
	faces, requests, cache *logFile // nil if not asked for
	open                   []*logFile

	catalog  *catalog.Catalog
	nodes    []loggedNode
	outcomes []string
	commas   []string
}

// loggedNode has a node's cells, ready to write.
type loggedNode struct {
	name, role string
	neighbours []string // by face
}

// Open begins the logs that a plan asks for, in dir.
func Open(dir string, plan *pb.Plan) (*Writer, error) {
	if plan.GetRecord() == nil {
		return nil, nil
	}
	l := &Writer{dir: dir, catalog: catalog.New(plan), commas: slices.Repeat([]string{","}, len(facecount.Columns()))}
	for outcome := range len(pb.Outcome_name) {
		l.outcomes = append(l.outcomes, pb.Outcome(outcome).Label())
	}
	for _, n := range plan.Nodes {
		node := loggedNode{name: textCell(n.Name), role: metric.RoleOf(n)}
		for _, direction := range n.Faces {
			node.neighbours = append(node.neighbours, textCell(plan.Nodes[plan.Receiver(direction)].Name))
		}
		l.nodes = append(l.nodes, node)
	}
	var err error
	create := func(name string, columns []string) (file *logFile) {
		if slices.Contains(filesOf(plan), name) && err == nil {
			if file, err = createLog(filepath.Join(dir, name), columns...); err == nil {
				l.open = append(l.open, file)
			}
		}
		return file
	}
	l.faces = create(facesFile, faceLogColumns())
	l.requests = create(requestsFile, requestLogColumns())
	l.cache = create(cacheFile, cacheLogColumns())
	return l, err
}

// Add writes the next rows.
func (l *Writer) Add(rows *pb.Log) error {
	if l == nil || l.faces == nil && len(rows.Faces) > 0 || l.requests == nil && len(rows.Requests) > 0 || l.cache == nil && len(rows.Cache) > 0 {
		return errors.New("there are rows for a log that the plan does not keep")
	}
	for _, row := range rows.Faces {
		l.faces.rows = l.appendFace(l.faces.rows, row)
	}
	for _, row := range rows.Requests {
		l.requests.rows = l.appendRequest(l.requests.rows, row)
	}
	for _, row := range rows.Cache {
		l.cache.rows = l.appendCached(l.cache.rows, row)
	}
	for _, file := range l.open {
		if err := file.flush(); err != nil {
			return err
		}
	}
	return nil
}

func (l *Writer) appendFace(b []byte, row *pb.FaceRow) []byte {
	c := row.Counts
	node := &l.nodes[c.Node]
	b = appendCell(appendTime(b, row.TimeNs, time.Second), node.name)
	b = appendCell(appendCount(b, c.Face), node.neighbours[c.Face])
	b = facecount.AppendValues(b, c, l.commas)
	if row.Hostile == 0 {
		return append(b, ",0,none\n"...)
	}
	var attacks []string
	for kind := range len(pb.AttackKind_name) {
		if row.Attacks>>kind&1 == 1 {
			attacks = append(attacks, pb.AttackKind(kind).Label())
		}
	}
	b = appendCell(b, csvfile.FormatNumber(metric.Ratio(row.Hostile, c.InterestsIn)))
	return append(appendCell(b, strings.Join(attacks, "+")), '\n')
}

func (l *Writer) appendRequest(b []byte, row *pb.RequestRow) []byte {
	node := &l.nodes[row.Node]
	b = appendCell(appendTime(b, row.SentNs, time.Second), node.name)
	b = l.catalog.AppendURI(append(b, ','), catalog.Item{Kind: catalog.Kind(row.Kind), Number: row.Number})
	b = appendCell(appendRank(b, row.Rank), l.outcomes[row.Outcome])
	if row.Outcome == pb.Outcome_OUTCOME_SATISFIED {
		b = appendCount(appendTime(append(b, ','), row.RttNs, time.Millisecond), row.Hops)
	} else {
		b = append(b, ",,"...)
	}
	return append(appendCell(appendFlag(b, row.Hostile), node.role), '\n')
}

func (l *Writer) appendCached(b []byte, row *pb.CacheRow) []byte {
	node := &l.nodes[row.Node]
	b = appendCell(appendTime(b, row.TimeNs, time.Second), node.name)
	b = ndn.Name(row.Name).AppendURI(append(b, ',')) // which needs no quoting
	b = appendTime(append(appendRank(b, row.Rank), ','), row.SinceNs, time.Second)
	b = appendCell(appendCount(appendCount(b, row.Hits), row.Face), node.neighbours[row.Face])
	return append(appendFlag(b, row.Hostile), '\n')
}

// Commit puts the logs in place, so that they outlast a power cut if the run does.
func (l *Writer) Commit() error {
	if l == nil {
		return nil
	}
	for _, file := range l.open {
		if err := file.commit(); err != nil {
			return err
		}
	}
	return errors.Join(atomicfile.SyncDir(l.dir), atomicfile.SyncDir(filepath.Dir(l.dir)))
}

// Discard drops the logs. After commit it does nothing.
func (l *Writer) Discard() {
	if l != nil {
		for _, log := range l.open {
			log.file.Discard()
		}
	}
}
