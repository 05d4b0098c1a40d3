package acceptance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// passage is a page of the manual, or one section of it.
type passage string

// block is a fenced block. It has a file if the text before it ends with "as `FILE`:".
type block struct{ file, language, text string }

func page(t *testing.T, name string) passage {
	t.Helper()
	return passage(read(t, filepath.Join(testenv.Root(t), "docs", name)))
}

func (p passage) section(t *testing.T, heading string) passage {
	t.Helper()
	_, rest, found := strings.Cut(string(p), "\n## "+heading+"\n")
	if !found {
		t.Fatalf("the page has no section %q", heading)
	}
	text, _, _ := strings.Cut(rest, "\n## ")
	return passage(text)
}

func (p passage) blocks() []block {
	var blocks []block
	fenced := regexp.MustCompile("(?s)(?:as `([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```")
	for _, match := range fenced.FindAllStringSubmatch(string(p), -1) {
		blocks = append(blocks, block{file: match[1], language: match[2], text: match[3]})
	}
	return blocks
}

// first returns the text of the first block in a language.
func (p passage) first(t *testing.T, language string) string {
	t.Helper()
	for _, b := range p.blocks() {
		if b.language == language {
			return b.text
		}
	}
	t.Fatalf("no %s block in:\n%s", language, p)
	return ""
}

// terminal is an empty folder in which a reader types commands.
type terminal struct{ dir, path string }

// newTerminal puts ndnlab on the PATH, and a python3 that has the modules.
func newTerminal(t *testing.T, modules ...string) terminal {
	t.Helper()
	folders := []string{filepath.Dir(os.Getenv(binaryVariable)), filepath.Dir(testenv.Python(t, modules...)), os.Getenv("PATH")}
	return terminal{dir: t.TempDir(), path: strings.Join(folders, string(os.PathListSeparator))}
}

// enter runs shell commands, which must succeed, and returns their standard output.
func (term terminal) enter(t *testing.T, commands string) string {
	t.Helper()
	var errs strings.Builder
	cmd := exec.Command("sh", "-ec", commands)
	cmd.Dir, cmd.Stderr = term.dir, &errs
	cmd.Env = append(os.Environ(), "NDNLAB_MIRROR=http://127.0.0.1:1", "PATH="+term.path)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", commands, err, out, &errs)
	}
	return string(out)
}

func (term terminal) save(t *testing.T, file, text string) {
	t.Helper()
	write(t, filepath.Join(term.dir, file), text)
}

func (term terminal) results(folder string) resultSet {
	return resultSet(filepath.Join(term.dir, folder))
}

// follow does as a passage says: it saves the files, enters the commands, and expects the output that is shown.
func (term terminal) follow(t *testing.T, p passage) {
	t.Helper()
	var printed string
	for _, b := range p.blocks() {
		switch {
		case b.file != "":
			term.save(t, b.file, b.text)
		case b.language == "sh":
			printed = term.enter(t, b.text)
		case b.language == "text":
			checkShown(t, b.text, printed)
		default:
			t.Fatalf("the page does not say what to do with:\n%s", b.text)
		}
	}
}

// checkShown checks that the manual shows a stretch of what was printed, apart from spacing.
func checkShown(t *testing.T, shown, printed string) {
	t.Helper()
	words := func(text string) string { return " " + strings.Join(strings.Fields(text), " ") + " " }
	if !strings.Contains(words(printed), words(shown)) {
		t.Errorf("the manual shows:\n%s\nbut the output is:\n%s", shown, printed)
	}
}
