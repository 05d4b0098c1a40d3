package meter

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/pb"
)

// batchRows is how many rows of the logs are handed over at once.
const batchRows = 512

// log gathers rows, which are labelled with ground truth here and nowhere else.
type log struct {
	emit     func(*pb.Log) // nil if nothing is logged
	requests bool
	batch    *pb.Log
	blank    []pb.RequestRow // one allocation serves many requests
}

// StartLog has the rows of the logs passed to emit, which may keep them.
func (t *Tally) StartLog(record *pb.Record, emit func(*pb.Log)) {
	t.log = log{emit: emit, requests: record.GetRequests(), batch: &pb.Log{}}
}

// FlushLog hands over the rows that wait for their batch to fill.
func (t *Tally) FlushLog() { t.log.flush(1) }

func (l *log) flush(least int) {
	if b := l.batch; l.emit != nil && len(b.Faces)+len(b.Requests)+len(b.Cache) >= least {
		l.batch = &pb.Log{Requests: make([]*pb.RequestRow, 0, len(b.Requests))}
		l.emit(b)
	}
}

// request returns the row of a request that has just been sent.
func (l *log) request(node uint32, r *Request, item catalog.Item, rank uint64) *pb.RequestRow {
	if len(l.blank) == 0 {
		l.blank = make([]pb.RequestRow, batchRows)
	}
	row := &l.blank[0]
	l.blank = l.blank[1:]
	row.SentNs, row.Node, row.Hostile = int64(r.Sent), node, r.Mark.Has(Hostile)
	row.Kind, row.Number, row.Rank = uint32(item.Kind), item.Number, rank
	return row
}

// label is the truth about the Interests that came in by one face in one window.
type label struct {
	hostile uint64
	attacks uint32
}

// StartLabels prepares for [Router.LogFaces].
func (r *Router) StartLabels(faces int) { r.labels = make([]label, faces) }

// Label notes whose Interest came in by a face.
func (r *Router) Label(face int, nonce uint32) {
	if r.labels != nil && MarkOf(nonce).Has(Hostile) {
		r.labels[face].hostile++
		r.labels[face].attacks |= 1 << r.tally.kinds.of(nonce)
	}
}

// LogFaces labels and logs the counts, by face, of the window that ends now.
func (r *Router) LogFaces(now time.Duration, counts []pb.FaceCounts) {
	log, rows := &r.tally.log, make([]pb.FaceRow, len(counts))
	for face, label := range r.labels {
		row := &rows[face]
		row.TimeNs, row.Counts, row.Hostile, row.Attacks = int64(now), &counts[face], label.hostile, label.attacks
		log.batch.Faces = append(log.batch.Faces, row)
	}
	clear(r.labels)
	log.flush(batchRows)
}

// LogCached adds the node and the rank to the row of a cached packet, and logs it.
func (r *Router) LogCached(row *pb.CacheRow) {
	log, contents := &r.tally.log, r.tally.catalog
	row.Node = r.totals.Node
	if item := contents.Item(row.Name); item.Is(catalog.Content) {
		// A snapshot ends a stretch of time, so it precedes a reshuffle at the same instant.
		row.Rank = contents.Rank(item, contents.Epoch(time.Duration(row.TimeNs-1)))
	}
	log.batch.Cache = append(log.batch.Cache, row)
	log.flush(batchRows)
}
