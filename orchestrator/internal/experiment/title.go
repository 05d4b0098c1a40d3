package experiment

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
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

// wordsFor returns nothing for a key that only its dotted form tells from others.
func wordsFor(key string) (title, noun string) {
	fields, err := fieldsAlong(key)
	if err != nil {
		return "", ""
	}
	last, dot := len(fields)-1, strings.LastIndex(key, ".")
	f, spaced := fields[last], strings.NewReplacer(".", " ", "_", " ")
	title, noun = f.Tag.Get("title"), f.Tag.Get("noun")
	switch item := slices.IndexFunc(fields, func(f field) bool { return f.key == "" }); {
	case item >= 0 && (item != last-1 || len(f.Index) > 1 || title == ""):
		return "", "" // a title that an item shares with a section would not say which is meant
	case f.key == anyKey && fields[last-1].Type == reflect.TypeFor[Policy]():
		return spaced.Replace(key[dot+1:]), ""
	case strings.HasPrefix(title, "*"):
		outer, _ := wordsFor(key[:dot])
		return outer + title[1:], noun
	}
	return cmp.Or(title, spaced.Replace(key)), noun
}

// IsPolicyKey reports whether a dotted key chooses a defence or one of its options, as opposed
// to the scenario that the defence faces. A sweep over the whole cache section counts as one.
func IsPolicyKey(key string) bool {
	fields, _ := fieldsAlong(key)
	return key == "cache" || slices.ContainsFunc(fields, func(f field) bool {
		return f.Type == reflect.TypeFor[Policy]() || f.Type == reflect.TypeFor[Controller]()
	})
}
