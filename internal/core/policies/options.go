package policies

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/units"
	"ndnlab/policy"
)

// OptionType is the kind of value that an option takes.
type OptionType string

// The types of option. All but Duration and Text are spelt as in JSON Schema.
const (
	Number   OptionType = "number" // or a percentage
	Int      OptionType = "integer"
	Duration OptionType = "duration"
	Bool     OptionType = "boolean"
	Choice   OptionType = "string" // one of Option.Words
	Text     OptionType = "text"
)

// maxTextBytes is small because a plan repeats the options for every router.
const maxTextBytes = 64 << 10

// Option describes one option. Values are spelt as in experiment files.
type Option struct {
	Name      string
	Type      OptionType
	Default   string
	Low, High string   // both allowed; empty for a Bool, a Choice or a Text
	Words     []string // of a Choice
	Doc       string
}

// OptionError is a fault in one option of a policy.
type OptionError struct {
	Policy string
	Option string
	Reason string
}

func (e *OptionError) Error() string {
	return fmt.Sprintf("option %q of %s: %s", e.Option, e.Policy, e.Reason)
}

// reader implements [policy.Options]. After a fault it hands out the default, so
// that a policy never computes with a value outside its range.
type reader struct {
	policy   string
	given    map[string]string
	declared []Option
	resolved map[string]string
	origins  bool // the policy asked for them
	traits   traits.Traits
	err      error // the first fault
}

func newReader(name string, given map[string]string) *reader {
	return &reader{policy: name, given: given, resolved: map[string]string{}}
}

// SetTraits serves [traits.Declare].
func (r *reader) SetTraits(t traits.Traits) { r.traits = t }

// readOptions has def read the given options, and builds nothing.
func readOptions(def policy.Definition, given map[string]string) (*reader, error) {
	r := newReader(def.Name, given)
	var constructs bool
	switch {
	case def.Replacement != nil:
		constructs = def.Replacement(r) != nil
	case def.Admission != nil:
		constructs = def.Admission(r) != nil
	case def.Strategy != nil:
		constructs = def.Strategy(r) != nil
	case def.Guard != nil:
		constructs = def.Guard(r) != nil
	default:
		constructs = def.Verification(r) != nil
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	if !constructs {
		return nil, errors.New("the definition returned no constructor")
	}
	return r, nil
}

// finish reports an option that nobody read, or else the first fault.
func (r *reader) finish() error {
	for _, name := range slices.Sorted(maps.Keys(r.given)) {
		if _, ok := r.resolved[name]; ok {
			continue
		}
		reason := "this policy takes no options"
		if len(r.resolved) > 0 {
			reason = "no such option; " + suggest.Hint(name, slices.Sorted(maps.Keys(r.resolved)))
		}
		return &OptionError{r.policy, name, reason}
	}
	return r.err
}

func (r *reader) NeedOrigins() { r.origins = true }

func (r *reader) Reject(name, reason string) {
	if r.err == nil {
		r.err = &OptionError{r.policy, name, reason}
	}
}

func (r *reader) Number(name string, def, low, high float64, doc string) float64 {
	return ranged(r, Option{Name: name, Type: Number, Doc: doc}, def, low, high, parseNumber, units.FormatNumber)
}

func (r *reader) Int(name string, def, low, high int, doc string) int {
	return ranged(r, Option{Name: name, Type: Int, Doc: doc}, def, low, high, parseInt, strconv.Itoa)
}

func (r *reader) Duration(name string, def, low, high time.Duration, doc string) time.Duration {
	return ranged(r, Option{Name: name, Type: Duration, Doc: doc}, def, low, high, units.ParseDuration, units.FormatDuration)
}

func (r *reader) Bool(name string, def bool, doc string) bool {
	r.declare(Option{Name: name, Type: Bool, Default: strconv.FormatBool(def), Doc: doc})
	text, ok := r.given[name]
	if !ok {
		return def
	}
	word := strings.ToLower(strings.TrimSpace(text))
	if word != "true" && word != "false" {
		r.Reject(name, quote.Short(text)+" is neither true nor false")
		return def
	}
	r.resolved[name] = word
	return word == "true"
}

func (r *reader) Choice(name, def string, words []string, doc string) string {
	r.declare(Option{Name: name, Type: Choice, Default: def, Words: slices.Clone(words), Doc: doc})
	for i, word := range words {
		// YAML would not read these three back as words.
		if !isWord(word) || word == "true" || word == "false" || word == "null" {
			r.Reject(name, fmt.Sprintf("the policy offers %q; a word is %s, and not true, false or null", word, wordRule))
		}
		if slices.Contains(words[:i], word) {
			r.Reject(name, fmt.Sprintf("the policy offers %q twice", word))
		}
	}
	if !slices.Contains(words, def) {
		r.Reject(name, fmt.Sprintf("the policy's default, %q, is not among its words", def))
	}
	text, ok := r.given[name]
	if !ok {
		return def
	}
	word := strings.ToLower(strings.TrimSpace(text))
	if !slices.Contains(words, word) {
		r.Reject(name, quote.Short(text)+" is not one of its values; "+suggest.Hint(word, words))
		return def
	}
	r.resolved[name] = word
	return word
}

func (r *reader) Text(name, def, doc string) string {
	r.declare(Option{Name: name, Type: Text, Default: def, Doc: doc})
	text, ok := r.given[name]
	if !ok {
		text = def
	}
	if len(text) > maxTextBytes || !utf8.ValidString(text) {
		r.Reject(name, fmt.Sprintf("%s is not UTF-8 text of at most %d bytes; put it in a file, and give the path", quote.Short(text), maxTextBytes))
		return def
	}
	r.resolved[name] = text
	return text
}

func (r *reader) declare(o Option) {
	if _, twice := r.resolved[o.Name]; twice {
		r.Reject(o.Name, "the policy declares it twice")
	}
	// "name" holds the policy's own name in an experiment file.
	if o.Name == "name" || strings.Trim(o.Name, "abcdefghijklmnopqrstuvwxyz0123456789_") != "" || o.Name == "" {
		r.Reject(o.Name, `the policy must call it something other than "name", in lower-case letters, digits and underscores`)
	}
	r.declared = append(r.declared, o)
	r.resolved[o.Name] = o.Default
}

func ranged[T cmp.Ordered](r *reader, o Option, def, low, high T, parse func(string) (T, error), format func(T) string) T {
	within := func(v T) bool { return low <= v && v <= high } // false for NaN
	o.Default, o.Low, o.High = format(def), format(low), format(high)
	r.declare(o)
	if !within(def) {
		r.Reject(o.Name, fmt.Sprintf("the policy's default, %s, is outside its range of %s to %s", o.Default, o.Low, o.High))
	}
	text, ok := r.given[o.Name]
	if !ok {
		return def
	}
	v, err := parse(text)
	if err == nil && !within(v) {
		err = fmt.Errorf("%s is out of range; write a value from %s to %s", quote.Short(text), o.Low, o.High)
	}
	if err != nil {
		r.Reject(o.Name, err.Error())
		return def
	}
	r.resolved[o.Name] = format(v)
	return v
}

func parseNumber(text string) (float64, error) {
	if !strings.Contains(text, "%") {
		return units.ParseNumber(text)
	}
	share, err := units.ParseShare(text)
	return float64(share), err
}

func parseInt(text string) (int, error) {
	v, err := units.ParseInt(text)
	return int(v), err
}
