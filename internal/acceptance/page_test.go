package acceptance

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the manual's pictures instead of checking them")

// passage is a page of the manual, or one section of it.
type passage string

// block is a fenced block. It has a file if the text before it ends with "as `FILE`:" or "in `FILE`:".
type block struct{ file, language, text string }

func page(t *testing.T, name string) passage {
	t.Helper()
	return passage(read(t, filepath.Join(testenv.Root(t), "docs", name)))
}

// section runs to the next heading of the same level, or of a higher one.
func (p passage) section(t *testing.T, heading string) passage {
	t.Helper()
	match := regexp.MustCompile(`(?s)\n(##+) ` + regexp.QuoteMeta(heading) + `\n(.*)`).FindStringSubmatch(string(p))
	if match == nil {
		t.Fatalf("the page has no section %q", heading)
	}
	text := match[2]
	for level := match[1]; len(level) > 1; level = level[1:] {
		text, _, _ = strings.Cut(text, "\n"+level+" ")
	}
	return passage(text)
}

func (p passage) blocks() []block {
	var blocks []block
	fenced := regexp.MustCompile("(?s)(?:(?:as|in) `([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```")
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

// terminal is a folder in which a reader types commands.
type terminal struct{ dir, path string }

// terminalAt puts ndnlab on the PATH, and then some further folders.
func terminalAt(dir string, folders ...string) terminal {
	folders = slices.Concat([]string{filepath.Dir(os.Getenv(binaryVariable))}, folders, []string{os.Getenv("PATH")})
	return terminal{dir: dir, path: strings.Join(folders, string(os.PathListSeparator))}
}

// newTerminal starts in an empty folder, and has a python3 with the modules.
func newTerminal(t *testing.T, modules ...string) terminal {
	t.Helper()
	return terminalAt(t.TempDir(), filepath.Dir(testenv.Python(t, modules...)))
}

// enter runs shell commands, which must succeed, and returns their standard output.
func (term terminal) enter(t *testing.T, commands string) string {
	t.Helper()
	var errs strings.Builder
	cmd := exec.Command("sh", "-ec", commands)
	cmd.Dir, cmd.Stderr = term.dir, &errs
	cmd.Env = append(offlineEnvironment(cmd), "PATH="+term.path)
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

// edit applies a diff whose hunks are separated by lines that start with @@. Each must fit in exactly one place.
func (term terminal) edit(t *testing.T, file, diff string) {
	t.Helper()
	text := read(t, filepath.Join(term.dir, file))
	for _, hunk := range regexp.MustCompile(`(?m)^@@.*\n`).Split(diff, -1) {
		before, after := "\n", "\n"
		for line := range strings.Lines(hunk) {
			if line[0] != '+' {
				before += line[1:]
			}
			if line[0] != '-' {
				after += line[1:]
			}
		}
		if places := strings.Count(text, before); places != 1 {
			t.Fatalf("this edit fits %s in %d places:\n%s", file, places, hunk)
		}
		text = strings.Replace(text, before, after, 1)
	}
	term.save(t, file, text)
}

func (term terminal) results(folder string) resultSet {
	return resultSet(filepath.Join(term.dir, folder))
}

// follow does as a passage says: it saves and edits the files, enters the commands, and expects the
// output that is shown. The terminal stays in the folder that a line "cd FOLDER" takes it to.
func (term *terminal) follow(t *testing.T, p passage) {
	t.Helper()
	var printed string
	for _, b := range p.blocks() {
		switch {
		case b.file != "" && b.language == "diff":
			term.edit(t, b.file, b.text)
		case b.file != "":
			term.save(t, b.file, b.text)
		case b.language == "sh":
			printed = term.enter(t, b.text)
			for _, cd := range regexp.MustCompile(`(?m)^cd (\S+)$`).FindAllStringSubmatch(b.text, -1) {
				term.dir = filepath.Join(term.dir, cd[1])
			}
		case b.language == "text":
			checkShown(t, b.text, printed)
		default:
			t.Fatalf("the page does not say what to do with:\n%s", b.text)
		}
	}
}

// checkShown checks that the manual shows a stretch of what was printed, apart from spacing.
// Three dots stand for any words that it leaves out.
func checkShown(t *testing.T, shown, printed string) {
	t.Helper()
	words := func(text string) string { return " " + strings.Join(strings.Fields(text), " ") + " " }
	pattern := strings.ReplaceAll(regexp.QuoteMeta(words(shown)), `\.\.\. `, `(.* )?`)
	if !regexp.MustCompile(pattern).MatchString(words(printed)) {
		t.Errorf("the manual shows:\n%s\nbut the output is:\n%s", shown, printed)
	}
}

// checkPicture checks that a passage shows docs/pictures/NAME, and that this is the SVG file that a command made.
func (p passage) checkPicture(t *testing.T, name, made string) {
	t.Helper()
	if !strings.Contains(string(p), "pictures/"+name) {
		t.Errorf("the page does not show %s", name)
	}
	path, want := filepath.Join(testenv.Root(t), "docs", "pictures", name), read(t, made)
	if *update {
		write(t, path, want)
	}
	got := read(t, path)
	// Other processors fuse multiplication and addition, which can move a network's nodes. There, only the words count.
	if runtime.GOARCH != "amd64" {
		got, want = wordsOf(got), wordsOf(want)
	}
	if got != want {
		t.Errorf("docs/pictures/%s is out of date. Redraw it, and look at it:\ngo test ./internal/acceptance -run %s -update", name, t.Name())
	}
}

// wordsOf returns the words that an SVG shows, sorted.
func wordsOf(svg string) string {
	words := strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(svg, " "))
	slices.Sort(words)
	return strings.Join(words, " ")
}
