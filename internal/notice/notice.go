// Package notice owns what ndnlab tells a user without refusing anything. A notice keeps its
// kind and its values until it is printed or stored, so nothing has to read its words.
package notice

import (
	"fmt"
	"slices"
)

// Level is how much a notice matters, spelt as it is printed.
type Level string

// The levels.
const (
	Warning Level = "warning" // the results may be misread
	Note    Level = "note"    // how an input was understood; nothing to mend
)

// Kind is what the variations of one notice have in common. The call that gives a notice
// declares its kind, so format must be a constant.
type Kind struct {
	Level   Level
	Ignored string // the key that has no effect, if that is what it says
	format  string
}

// Notice is a kind with its values, which must not change afterwards.
type Notice struct {
	Kind
	source string // the file that it is about, if any
	values []any
}

// New returns a notice that is worded as by [fmt.Sprintf].
func New(level Level, format string, values ...any) Notice {
	if false {
		_ = fmt.Sprintf(format, values...) // has go vet check each call
	}
	return Notice{Kind: Kind{Level: level, format: format}, values: values}
}

// String words the notice, without its level.
func (n Notice) String() string {
	text := fmt.Sprintf(n.format, n.values...)
	if n.Ignored != "" {
		text = n.Ignored + " has no effect, since " + text
	}
	if n.source != "" {
		text = n.source + ": " + text
	}
	return text
}

// List collects notices in order. The zero value is empty.
type List []Notice

// Warn adds a warning.
func (l *List) Warn(format string, values ...any) { *l = append(*l, New(Warning, format, values...)) }

// Note adds a note.
func (l *List) Note(format string, values ...any) { *l = append(*l, New(Note, format, values...)) }

// NoEffect warns that a key is ignored. The reason follows the word "since".
func (l *List) NoEffect(key, reason string, values ...any) {
	n := New(Warning, reason, values...)
	n.Ignored = key
	*l = append(*l, n)
}

// About returns the notices, each headed by the name of their file.
func (l List) About(source string) List {
	l = slices.Clone(l)
	for i := range l {
		l[i].source = source
	}
	return l
}

// Renamed returns the notices with another name for a file, wherever it is their source or a value.
func (l List) Renamed(path, name string) List {
	l = slices.Clone(l)
	for i, n := range l {
		if n.source == path {
			l[i].source = name
		}
		l[i].values = slices.Clone(n.values)
		for j, value := range n.values {
			if value == path {
				l[i].values[j] = name
			}
		}
	}
	return l
}

// Texts words the notices of a level, each once.
func (l List) Texts(level Level) (texts []string) {
	for _, n := range l.distinct(level) {
		texts = append(texts, n.String())
	}
	return texts
}

func (l List) distinct(level Level) (notices List) {
	seen := map[string]bool{}
	for _, n := range l {
		if n.Level != level {
			continue
		}
		if text := n.String(); !seen[text] {
			notices, seen[text] = append(notices, n), true
		}
	}
	return notices
}

// Digest keeps a large sweep from repeating one notice in a thousand variations. For each level
// it takes from each kind in turn, and ends by counting what it left out.
func (l List) Digest() List { return append(l.digest(Note), l.digest(Warning)...) }

func (l List) digest(level Level) (shown List) {
	const enough, mostKinds = 10, 50 // beyond enough, only the first of a kind is shown
	all, byKind := l.distinct(level), map[Kind]List{}
	var kinds []Kind
	for _, n := range all {
		if byKind[n.Kind] == nil && len(kinds) < mostKinds {
			kinds = append(kinds, n.Kind)
		}
		byKind[n.Kind] = append(byKind[n.Kind], n)
	}
	for turn := range enough {
		for _, kind := range kinds {
			if turn < len(byKind[kind]) && (turn == 0 || len(shown) < enough) {
				shown = append(shown, byKind[kind][turn])
			}
		}
	}
	switch more := len(all) - len(shown); {
	case more == 1:
		shown = append(shown, New(level, "1 more %s like these is not shown", level))
	case more > 1:
		shown = append(shown, New(level, "%d more %ss like these are not shown", more, level))
	}
	return shown
}
