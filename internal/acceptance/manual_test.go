package acceptance

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/internal/topology"
)

func TestThePicturesOfTheTopologies(t *testing.T) {
	t.Parallel()
	term, manual := terminalAt(t.TempDir()), page(t, "topologies.md")
	small := map[string]string{"isp": ":30"} // the default has too many nodes to read
	for _, entry := range topology.Catalog() {
		if strings.HasPrefix(entry.Name, "rocketfuel") { // not ours to ship
			continue
		}
		file := "topology-" + entry.Name + ".svg"
		term.enter(t, "ndnlab topo draw "+entry.Name+small[entry.Name]+" -o "+file)
		manual.checkPicture(t, file, filepath.Join(term.dir, file))
	}
}

func TestThePictureOfTheReadme(t *testing.T) {
	t.Parallel()
	term := terminalAt(t.TempDir())
	term.enter(t, "ndnlab run --backend sim --out .")
	page(t, "../README.md").checkPicture(t, "quickstart.svg", filepath.Join(term.dir, "figures", "hit_ratio-by-rank.svg"))
}

func TestTheKeysForUsersOfOtherToolsAreValid(t *testing.T) {
	t.Parallel()
	settings := regexp.MustCompile("`([a-z_.]+): ([^`]+)`").FindAllStringSubmatch(string(page(t, "coming-from.md")), -1)
	if len(settings) == 0 {
		t.Fatal("the page has no setting")
	}
	dir := workspace(t, "seed: 1")
	for _, s := range settings {
		if s[1] != "forwarding.software" { // valid only where NFD is installed
			ndnlab(t, dir, 0, "validate", "experiment.yaml", "--backend", "sim", "--set", s[1]+"="+s[2])
		}
	}
}

func TestTheLinksOfTheManualResolve(t *testing.T) {
	t.Parallel()
	root := testenv.Root(t)
	code := regexp.MustCompile("`[^`\n]*`")
	link := regexp.MustCompile(`(?:\]\(|(?:src|href)=")([^)"\s]+)`)
	for _, from := range markdownFiles(t, root) {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(prose(t, from), ""), -1) {
			if strings.Contains(match[1], "://") {
				continue
			}
			file, anchor, hasAnchor := strings.Cut(match[1], "#")
			to := from
			if file != "" {
				to = filepath.Join(filepath.Dir(from), file)
			}
			if _, err := os.Stat(to); err != nil || !strings.HasPrefix(to, root) {
				t.Errorf("%s links to %s, which is not in the repository", from, match[1])
			} else if hasAnchor && !slices.Contains(anchors(prose(t, to)), anchor) {
				t.Errorf("%s links to %s, and there is no such heading", from, match[1])
			}
		}
	}
}

// markdownFiles returns every Markdown file of the repository.
func markdownFiles(t *testing.T, root string) (files []string) {
	t.Helper()
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if path == filepath.Join(root, ".cache") { // downloads, which are not ours
			return fs.SkipDir
		}
		if filepath.Ext(path) == ".md" {
			files = append(files, path)
		}
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("no pages (%v)", err)
	}
	return files
}

// prose returns a Markdown file without its fenced blocks.
func prose(t *testing.T, path string) string {
	t.Helper()
	return regexp.MustCompile("(?s)```.*?```").ReplaceAllString(read(t, path), "")
}

// anchors names a page's headings as GitHub does.
func anchors(text string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(text, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}
