package experiment

import (
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"ndnlab/internal/quote"
)

// Limits on one document, with its aliases expanded.
const (
	maxFileBytes = 1 << 20
	maxDepth     = 32
	maxValues    = 200_000
	// bytesPerValue makes long text count as several values, since an alias can repeat it.
	bytesPerValue = 32
)

// parse reads one YAML document. Lines are kept if at has one.
func parse(text string, at origin) (*value, error) {
	// Text pasted from a web page is indented with no-break spaces.
	text = strings.ReplaceAll(text, "\u00a0", " ")
	// A legacy code page does no harm in a comment; expand refuses it anywhere else.
	text = strings.ToValidUTF8(text, string(utf8.RuneError))
	documents, err := parseDocuments(text)
	if err != nil {
		return nil, syntaxError(text, at, err)
	}
	r := expander{at: at, budget: maxValues}
	root := &value{origin: at}
	for _, document := range documents {
		next, err := r.expand(document.Content[0], 0)
		switch {
		case err != nil:
			return nil, err
		case next.form == null && root.form != null:
		case root.form != null:
			return nil, next.errorf("", "a second document starts here; remove the --- or use a file for each experiment")
		default:
			root = next
		}
	}
	return root, nil
}

func parseDocuments(text string) ([]*yaml.Node, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); len(documents) < maxDepth; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return nil, err
		}
		documents = append(documents, &document)
	}
	return nil, errors.New("too many documents")
}

// syntaxError gives the library's complaint a line and a remedy.
func syntaxError(text string, at origin, err error) error {
	parts := regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)$`).FindStringSubmatch(err.Error())
	cause, remedy := parts[2], "check the indentation, brackets and quotes, and that a space follows each colon"
	if at.line > 0 {
		hint, _ := strconv.Atoi(parts[1]) // 0 if there is none
		lines := strings.SplitAfter(text, "\n")
		at.line = faultyLine(lines, hint, err)
		line := lines[at.line-1]
		if strings.Contains(line[:len(line)-len(strings.TrimLeft(line, " \t"))], "\t") {
			cause, remedy = "the line is indented with a tab", "indent with spaces"
		} else if strings.HasPrefix(line, "```") {
			cause, remedy = "the line is a Markdown fence", "remove it"
		}
	}
	switch {
	case strings.Contains(cause, "max depth"):
		cause, remedy = "it is nested too deeply", "the limit is "+strconv.Itoa(maxDepth)+" levels"
	case strings.Contains(cause, "anchor"), strings.Contains(cause, "alphabetic or numeric"):
		remedy = `a pattern that starts with * needs quotes: "*"`
	}
	return (&value{origin: at}).errorf("", "not valid YAML: %.200s; %s", cause, remedy)
}

// faultyLine finds the shortest start of the file that fails the same way. The
// library's own line is often where the enclosing block begins.
func faultyLine(lines []string, hint int, fault error) int {
	budget := maxFileBytes / 2 // bytes to parse again, which keeps a refusal quick
	low, high := min(max(hint, 1), len(lines)), len(lines)
	for low < high {
		middle := (low + high) / 2
		start := strings.Join(lines[:middle], "")
		if budget -= len(start); budget < 0 {
			break
		}
		if _, err := parseDocuments(start); err != nil && err.Error() == fault.Error() {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// expander turns the library's nodes into values, within the limits.
type expander struct {
	at     origin
	budget int
}

func (r *expander) expand(n *yaml.Node, depth int) (*value, error) {
	v := &value{origin: r.at}
	if v.line > 0 {
		v.line = n.Line
	}
	if r.budget -= 1 + len(n.Value)/bytesPerValue; r.budget < 0 {
		return nil, v.errorf("", "more than the limit of %d values, with aliases expanded; give a large topology as a CSV file", maxValues)
	}
	if depth > maxDepth {
		return nil, v.errorf("", "nested more than the limit of %d levels deep, with aliases expanded", maxDepth)
	}
	if n.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(n.Tag, "!!") {
		return nil, v.errorf("", "the tag %s means nothing here; remove it, or quote the text", quote.Short(n.Tag))
	}
	if strings.ContainsRune(n.Value, utf8.RuneError) {
		return nil, v.errorf("", "%s is not UTF-8, and its encoding cannot be told; save the file as UTF-8", quote.Short(n.Value))
	}
	switch n.Kind {
	case yaml.AliasNode:
		return r.expand(n.Alias, depth+1)
	case yaml.MappingNode:
		v.form = mapping
		return v, r.entries(v, n, depth)
	case yaml.SequenceNode:
		v.form = list
		for _, item := range n.Content {
			expanded, err := r.expand(item, depth+1)
			if err != nil {
				return nil, err
			}
			v.items = append(v.items, expanded)
		}
	default:
		if v.text = n.Value; n.ShortTag() != "!!null" {
			v.form = scalar
		}
		// This is how a resolved experiment holds a path that is not UTF-8.
		if n.ShortTag() == "!!binary" && n.Decode(&v.text) != nil {
			return nil, v.errorf("", "%s is not base64; remove the tag !!binary", quote.Short(n.Value))
		}
	}
	return v, nil
}

func (r *expander) entries(v *value, n *yaml.Node, depth int) error {
	seen := map[string]*value{}
	var merged []*value
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, err := r.expand(n.Content[i], depth+1)
		if err != nil {
			return err
		}
		if key.form != scalar {
			return key.errorf("", "a key must be a plain name")
		}
		entry, err := r.expand(n.Content[i+1], depth+1)
		if err != nil {
			return err
		}
		if n.Content[i].ShortTag() == "!!merge" {
			merged = append(merged, entry.asList()...)
			continue
		}
		entry.origin, entry.key = key.origin, normalKey(key.text)
		if first := seen[entry.key]; first != nil {
			return entry.errorf("", "%s is given twice (first at %s); keep one", quote.Short(entry.key), first.origin)
		}
		seen[entry.key] = entry
		v.items = append(v.items, entry)
	}
	for _, other := range merged {
		if other.form != mapping {
			return other.errorf("", "<< takes a map, or a list of maps")
		}
		for _, entry := range other.items {
			if seen[entry.key] == nil {
				seen[entry.key] = entry
				v.items = append(v.items, entry)
			}
		}
	}
	return nil
}

// normalKey forgives letter case, and hyphens for underscores.
func normalKey(key string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

// normalWord forgives letter case, and underscores for hyphens, in a value such as false-locality.
func normalWord(word string) string {
	return strings.ReplaceAll(strings.ToLower(word), "_", "-")
}
