package experiment

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

func manual(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../../docs/experiments.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheManualHasEveryKeyWithItsDefault(t *testing.T) {
	text, defaults := manual(t), encoder{}.encode(reflect.ValueOf(defaultDocument()), "")
	var visit func(reflect.Type, string)
	visit = func(section reflect.Type, outer string) {
		for _, f := range fieldsOf(section) {
			key := join(outer, f.key)
			if isSection(f.Type) {
				visit(f.Type, key)
				continue
			}
			want := "`" + key + "`"
			if def, ok := defaults.nearest(key); ok {
				want += " | `" + def.text + "`"
			}
			if !strings.Contains(text, want) {
				t.Errorf("the manual lacks %s", want)
			}
		}
	}
	visit(reflect.TypeFor[document](), "")
}

func TestTheManualsExamplesLoad(t *testing.T) {
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(manual(t), -1)
	if len(examples) == 0 {
		t.Fatal("no examples")
	}
	for _, example := range examples {
		repeats(t, mustLoad(t, example[1]))
	}
}
