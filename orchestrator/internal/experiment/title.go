package experiment

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"time"
)

// TitleOf names a dotted key for the reader of a figure, with its unit in brackets. It is the
// key's title tag, in which * stands for the title of the key around it, or else the key's own
// words. A key that this build does not know stands as it is.
func TitleOf(key string) string {
	title, _ := wordsFor(key)
	if title == "" {
		return key
	}
	letters := []rune(title)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

// NounOf names a dotted key within a sentence: by its noun tag, or its title without the unit.
func NounOf(key string) string {
	title, noun := wordsFor(key)
	title, _, _ = strings.Cut(title, " (")
	return cmp.Or(noun, title, key)
}

// wordsFor returns nothing for a key that this build does not know.
func wordsFor(key string) (title, noun string) {
	fields, err := fieldsAlong(key)
	if err != nil {
		return "", ""
	}
	steps, last := strings.Split(key, "."), len(fields)-1
	f, item := fields[last], slices.IndexFunc(fields, func(f field) bool { return f.key == "" })
	if item < 0 || item == last-1 && len(f.Index) == 1 && f.Tag.Get("title") != "" {
		return ownWords(fields, steps)
	}
	// The item of a list shares its keys with a section, or with the other items, so the title says which is meant.
	if item == last {
		return spaced(steps[max(0, item-2) : item+1]), ""
	}
	title, noun = ownWords(fields[item+1:], steps[item+1:])
	name, _, _ := strings.Cut(title, " (")
	of := " of " + spaced(steps[item-1:item+1])
	return name + of + title[len(name):], cmp.Or(noun, name) + of
}

// ownWords takes them from the tags along a key, or else from its steps.
func ownWords(fields []field, steps []string) (title, noun string) {
	last := len(fields) - 1
	title, noun = fields[last].Tag.Get("title"), fields[last].Tag.Get("noun")
	switch {
	case fields[last].key == anyKey && fields[last-1].Type == reflect.TypeFor[Policy]():
		return spaced(steps[last:]), ""
	case strings.HasPrefix(title, "*"):
		outer, _ := ownWords(fields[:last], steps[:last])
		return outer + title[1:], noun
	case title == "" && steps[last] == "at": // which is no noun
		what := "placement"
		if fields[last].Type == reflect.TypeFor[time.Duration]() {
			what = "time"
		}
		return spaced(append(steps[:last:last], what)), ""
	}
	return cmp.Or(title, spaced(steps)), noun
}

// spaced makes words of a key's steps. A plural that qualifies another word loses its s, as in "link overrides".
func spaced(steps []string) string {
	return strings.NewReplacer("s.", " ", ".", " ", "_", " ").Replace(strings.Join(steps, "."))
}

// IsPolicyKey reports whether a dotted key chooses a defence or one of its options, as opposed
// to the scenario that the defence faces. A sweep over the whole cache section counts as one.
func IsPolicyKey(key string) bool {
	fields, _ := fieldsAlong(key)
	return key == "cache" || slices.ContainsFunc(fields, func(f field) bool {
		return f.Type == reflect.TypeFor[Policy]() || f.Type == reflect.TypeFor[Controller]()
	})
}
