package acceptance

import (
	"slices"
	"strings"
	"testing"
)

func TestReleasedCommandsAndFlags(t *testing.T) {
	for _, base := range released(t, "commands.txt") {
		for line := range strings.Lines(read(t, base+".txt")) {
			words := strings.Fields(line)
			name := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word[0] == '-' })
			help, _ := ndnlab(t, t.TempDir(), 0, append(slices.Clone(name), "--help")...)
			if usage := strings.Join(append([]string{"Usage:\n  ndnlab"}, name...), " "); !strings.Contains(help, usage) {
				t.Errorf("the command %q is gone", name)
			}
			_, flags, _ := strings.Cut(help, "\nFlags:")
			for _, flag := range words[len(name):] {
				if !strings.Contains(flags, " "+flag+" ") && !strings.Contains(flags, " "+flag+",") {
					t.Errorf("the command %q has lost %s", name, flag)
				}
			}
		}
	}
}
