package trace

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"ndnlab/internal/textfile"
	"ndnlab/orchestrator/internal/experiment"
)

// How much of a file's start decides how it is read.
const (
	sampleLines    = 100_000
	sampleBytes    = 8 << 20
	sampleComments = 100
	// formatLines is how many lines show a format or a separator.
	formatLines = 100
)

// none, as a column, says that the trace is to be read without it.
const none = "none"

// settings are the keys that an experiment gives a trace.
type settings struct {
	experiment.Trace
	section string // that has the trace, such as consumers or attackers.groups.0
}

// key is the trace's dotted key. Messages use it to say which setting to change.
func (s settings) key() string { return s.section + ".trace" }

// columns lists what the keys give as a column.
func (s settings) columns() []string { return append([]string{s.Time, s.Client, s.Count}, s.Name...) }

func (s settings) sorts() bool { return s.Sort != nil && *s.Sort }

// fileFormat is how a file is read: as a log, or else as a table.
type fileFormat struct {
	keys  settings
	log   *logFormat
	table *layout

	untimed bool // it is a log that declares no times
}

// sample is the start of a file.
type sample struct {
	comments []string        // above the first line, without their #
	declared w3cFields       // by the last of those that is a W3C log's Fields
	lines    []textfile.Line // neither blank nor comments
}

func (s sample) first(n int) []textfile.Line { return s.lines[:min(n, len(s.lines))] }

// count tells how many of the first lines pass a test, and how many were tried.
func (s sample) count(test func(text string) bool) (passed, tried int) {
	for _, line := range s.first(formatLines) {
		if tried++; test(line.Text) {
			passed++
		}
	}
	return passed, tried
}

func (s sample) all(test func(text string) bool) bool {
	passed, tried := s.count(test)
	return passed == tried
}

func (s sample) halfOrMore(test func(text string) bool) bool {
	passed, tried := s.count(test)
	return 2*passed >= tried
}

// detectFormat looks at the start of a file. The keys settle what they name.
func detectFormat(keys settings) (*fileFormat, error) {
	path := string(keys.File)
	if keys.Format == "" && isOracleGeneral(path) {
		keys.Format = oracleGeneral
	}
	s, err := takeSample(path, keys.Format)
	if err != nil {
		return nil, err
	}
	if len(s.lines) == 0 {
		return nil, textfile.Errorf(path, 0, "holds no requests; write one on each line")
	}
	r := &fileFormat{keys: keys, log: findLog(s, keys)}
	r.untimed = r.log != nil && r.log.name == w3c && !slices.Contains(s.declared, "time")
	switch {
	case r.log == nil:
		if r.table, err = findLayout(s, keys); err == nil && keys.Methods == "get" && r.table.method < 0 {
			err = fmt.Errorf("%s.methods needs a log, or a column titled op, operation or method; add that title, or remove the key", keys.key())
		}
	case describesColumns(keys) && r.log.name == oracleGeneral:
		err = fmt.Errorf("the format oracleGeneral has no columns to choose; remove %s.header, name, time, client and count", keys.key())
	case describesColumns(keys):
		err = fmt.Errorf("this is a log, and the columns of the format %s are fixed; remove %s.header, name, time, client and count, or give the last three as none; "+
			"to choose columns yourself, add --set %[2]s.format=table", r.log.name, keys.key())
	}
	if err != nil {
		return nil, textfile.Errorf(path, s.lines[0].Number, "%w", err)
	}
	return r, nil
}

// describesColumns reports whether the experiment gives keys that only a table can have.
func describesColumns(keys settings) bool {
	return keys.Header != nil || keys.Name != nil || slices.ContainsFunc(keys.columns(), isColumn)
}

func isColumn(key string) bool { return key != "" && !isNone(key) }

func isNone(key string) bool { return strings.EqualFold(key, none) }

// findLog returns nil for a table or a list. A file is detected as a log if at least half of
// its first lines match the format, since real logs have lines that cannot be read.
func findLog(s sample, keys settings) *logFormat {
	switch {
	case keys.Format != "":
	case s.declared != nil && !describesColumns(keys):
		keys.Format = w3c
	case namedHeader(s, keys) != nil:
		return nil
	}
	formats := logFormats()
	i := slices.IndexFunc(formats, func(f logFormat) bool {
		return f.name == keys.Format || keys.Format == "" && f.name != oracleGeneral && s.halfOrMore(func(text string) bool {
			_, ok := f.split(text)
			return ok
		})
	})
	if i < 0 {
		return nil
	}
	return &formats[i]
}

func (r *fileFormat) timed() bool {
	return !isNone(r.keys.Time) && !r.untimed && (r.log != nil || r.table.time >= 0)
}

// notReads says what the requests are that do not fetch, or is empty if the file tells none apart.
func (r *fileFormat) notReads() string {
	switch {
	case r.log != nil:
		return r.log.others
	case r.table.method >= 0:
		return "with an operation other than get, gets, read or r"
	}
	return ""
}

func takeSample(path, format string) (s sample, _ error) {
	bytes := 0
	for line, err := range lines(path, format) {
		// Further down, a zero byte is damage to a text file.
		if fault := new(textfile.Error); errors.Is(err, textfile.ErrBinary) && errors.As(err, &fault) && fault.Line <= 3 {
			return s, fmt.Errorf("%w; of binary traces only oracleGeneral is read, so write one such as vscsi or lcs out as text, "+
				"which libCacheSim's tracePrint does", err)
		} else if err != nil {
			return s, err
		}
		if comment, ok := commentOf(line); !ok {
			s.lines, bytes = append(s.lines, line), bytes+len(line.Text)
		} else if len(s.lines) == 0 && len(s.comments) < sampleComments && len(comment) < sampleBytes/sampleComments {
			if s.comments = append(s.comments, comment); declaredFields(comment) != nil {
				s.declared = declaredFields(comment)
			}
		}
		if len(s.lines) == sampleLines || bytes > sampleBytes {
			break
		}
	}
	return s, nil
}

func commentOf(line textfile.Line) (string, bool) {
	return strings.CutPrefix(strings.TrimSpace(line.Text), "#")
}

// lines streams the lines of a file that are not blank. An error comes last.
func lines(path, format string) iter.Seq2[textfile.Line, error] {
	if format == oracleGeneral {
		return oracleLines(path)
	}
	return func(yield func(textfile.Line, error) bool) {
		file, err := textfile.Open(path, maxBytes)
		if err != nil {
			yield(textfile.Line{}, err)
			return
		}
		defer func() { _ = file.Close() }() // only read from
		for line, err := range textfile.Lines(path, file) {
			// Files that were joined keep their byte-order marks.
			line.Text = strings.TrimPrefix(line.Text, "\ufeff")
			if (err != nil || !isBlank(line)) && !yield(line, err) {
				return
			}
		}
	}
}

// isBlank reports whether a line has no content. A spreadsheet writes an empty row as bare
// separators, and may start the file with a line such as sep=;.
func isBlank(line textfile.Line) bool {
	text := strings.TrimLeft(line.Text, " \t\u00a0,;|\"")
	return strings.TrimSpace(text) == "" || line.Number == 1 && strings.HasPrefix(text, "sep=")
}
