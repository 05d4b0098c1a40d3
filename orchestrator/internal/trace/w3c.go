package trace

import (
	"cmp"
	"slices"
	"strings"

	"ndnlab/internal/textfile"
)

// w3cFields are the titles, in lower case, that a log in the W3C Extended Log File Format
// declares. A server declares them again when it restarts, and may then change them.
type w3cFields []string

// declaredFields returns nil unless a comment is a Fields directive with a URL among them.
func declaredFields(comment string) w3cFields {
	list, ok := strings.CutPrefix(strings.ToLower(strings.TrimSpace(comment)), "fields:")
	if titles := strings.Fields(list); ok && (slices.Contains(titles, "cs-uri-stem") || slices.Contains(titles, "cs-uri")) {
		return titles
	}
	return nil
}

func (titles w3cFields) split(text string) (f fields, ok bool) {
	// Between tabs, as CloudFront writes them, a cell may be empty or hold spaces.
	cells := strings.Split(text, "\t")
	if len(cells) != len(titles) {
		cells = strings.Fields(text)
	}
	if len(cells) != len(titles) { // proxies quote a cell with spaces
		cells, _ = new(textfile.Splitter).Split(text, ' ')
	}
	if len(cells) != len(titles) {
		return f, false
	}
	cell := func(title string) string {
		if i := slices.Index(titles, title); i >= 0 && cells[i] != "-" {
			return strings.Trim(cells[i], `" `)
		}
		return ""
	}
	url := cmp.Or(cell("cs-uri-stem"), cell("cs-uri"))
	if query := strings.TrimPrefix(cell("cs-uri-query"), "?"); query != "" && url != "" && !strings.Contains(url, "?") {
		url += "?" + query
	}
	if strings.HasPrefix(url, "/") {
		f.virtualHost = cmp.Or(cell("cs-host"), cell("cs(host)"))
	}
	f.name, f.client = f.virtualHost+url, cell("c-ip")
	f.time = strings.TrimSpace(cell("date") + " " + cell("time"))
	f.other = slices.Contains(titles, "cs-method") && cell("cs-method") != "GET"
	return f, url != ""
}
