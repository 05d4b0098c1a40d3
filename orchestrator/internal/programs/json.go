package programs

import (
	"encoding/json"
	"strconv"
	"unicode/utf8"
)

// JSON replaces bytes that are not UTF-8, and an edited file would then pass for another.
// So such a path is stored as a quoted Go string.

// MarshalJSON implements [json.Marshaler].
func (u Used) MarshalJSON() ([]byte, error) { return marshalByPath(u) }

// UnmarshalJSON implements [json.Unmarshaler].
func (u *Used) UnmarshalJSON(text []byte) (err error) {
	*u, err = unmarshalByPath[string](text)
	return err
}

// MarshalJSON implements [json.Marshaler].
func (v Versions) MarshalJSON() ([]byte, error) { return marshalByPath(v) }

// UnmarshalJSON implements [json.Unmarshaler].
func (v *Versions) UnmarshalJSON(text []byte) (err error) {
	*v, err = unmarshalByPath[[]string](text)
	return err
}

func marshalByPath[T any](byPath map[string]T) ([]byte, error) {
	stored := map[string]T{}
	for path, value := range byPath {
		if !utf8.ValidString(path) {
			path = strconv.Quote(path)
		}
		stored[path] = value
	}
	return json.Marshal(stored)
}

func unmarshalByPath[T any](text []byte) (map[string]T, error) {
	var stored map[string]T
	err := json.Unmarshal(text, &stored)
	byPath := map[string]T{}
	for key, value := range stored {
		if path, err := strconv.Unquote(key); err == nil && !utf8.ValidString(path) {
			key = path
		}
		byPath[key] = value
	}
	return byPath, err
}
