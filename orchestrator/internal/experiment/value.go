package experiment

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// origin is where something was written: a line of a file, or a --set.
type origin struct {
	source string // the file's name, or the --set in full
	line   int    // 0 in a --set
	dir    string // what its paths are relative to
}

func (o origin) String() string {
	if o.line == 0 {
		return o.source
	}
	return o.source + ":" + strconv.Itoa(o.line)
}

type form int

const (
	null form = iota
	scalar
	list
	mapping
)

// value is YAML without aliases or tags. It never changes once built, so cells
// share whatever a sweep leaves alone.
type value struct {
	origin // of the key, for a mapping's entry
	form   form
	key    string   // under which the enclosing mapping holds it
	text   string   // of a scalar
	quoted bool     // to be written in quotes, so that no reader of YAML takes it for a number
	items  []*value // of a list or a mapping
}

// child returns a mapping's entry or a list's item, or nil. A group is also found by its name.
func (v *value) child(step string) *value {
	if i := v.index(step); i >= 0 {
		return v.items[i]
	}
	return nil
}

func (v *value) index(step string) int {
	if v == nil {
		return -1
	}
	if i, err := strconv.Atoi(step); v.form == list && err == nil && i >= 0 && i < len(v.items) {
		return i
	}
	for i, item := range v.items {
		if v.form == mapping && item.key == step {
			return i
		}
		if v.key == "groups" && v.form == list {
			if name := item.child("name"); name != nil && normalKey(name.text) == step {
				return i
			}
		}
	}
	return -1
}

// nearest returns the value at a dotted key and true, or the closest one around it.
func (v *value) nearest(key string) (*value, bool) {
	for step := range strings.SplitSeq(key, ".") {
		next := v.child(step)
		if next == nil {
			return v, false
		}
		v = next
	}
	return v, true
}

// keyError is a fault in the value of a dotted key.
type keyError struct {
	key   string
	cause error
}

func (e keyError) Error() string { return e.key + ": " + e.cause.Error() }
func (e keyError) Unwrap() error { return e.cause }

// errorf blames the value, which stands at the dotted key.
func (v *value) errorf(key, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if key != "" {
		err = keyError{key, err}
	}
	if v == nil {
		return err
	}
	return fmt.Errorf("%s: %w", v.origin, err)
}

// Errorf returns an error that starts with the file and line, or the --set, that
// gave a dotted key, and then the key. List items count from 0: "events.2.link".
func (c Config) Errorf(key, format string, args ...any) error {
	v, _ := c.source.nearest(key)
	return v.errorf(key, format, args...)
}

// Gives reports whether a dotted key is written in the file, a --set or the sweep.
func (c Config) Gives(key string) bool {
	v, found := c.source.nearest(key)
	return found && v.form != null
}

// asList lets one item stand for a list of one.
func (v *value) asList() []*value {
	if v.form == list {
		return v.items
	}
	return []*value{v}
}

// size is the number of values in the tree, long text counting as several.
func (v *value) size() int {
	total := 1 + (len(v.key)+len(v.text))/bytesPerValue
	for _, item := range v.items {
		total += item.size()
	}
	return total
}

// withKey returns a copy that a mapping can hold under the key.
func (v *value) withKey(key string) *value {
	entry := *v
	entry.key = key
	return &entry
}

// label is how results show a swept value: "lru", or "pfp-da beta=0.1".
func (v *value) label() string {
	if v.form == null {
		return "default"
	}
	words := []string{strings.TrimSpace(v.text)}
	for _, item := range v.items {
		word := item.label()
		if len(item.items) > 1 {
			word = "(" + word + ")"
		}
		switch {
		case item.key == "name" && v.child("file") == nil: // a trace's name is only a column
			words[0] = word
		case v.form == mapping:
			words = append(words, item.key+"="+word)
		default:
			words = append(words, word)
		}
	}
	return cmp.Or(strings.TrimSpace(strings.Join(words, " ")), "none")
}

func join(key, step string) string {
	if key == "" {
		return step
	}
	return key + "." + step
}

// within reports whether a dotted key is outer itself or lies inside it.
func within(key, outer string) bool { return key == outer || strings.HasPrefix(key, outer+".") }
