package trace

import (
	"net/netip"
	"regexp"
	"slices"
	"strings"
)

// fields are the parts of a line that matter, as they are written.
type fields struct {
	name, time, client string
	virtualHost        string // that the name starts with, if any
	method, count      string // of a table that has such columns
	other              bool   // the request does not fetch a content
}

// logFormat is a file that a program wrote in a fixed form. Such files have
// lines that cannot be read, and requests that do not fetch; both are skipped.
type logFormat struct {
	name        string // in consumers.trace.format
	description string
	others      string // what requests that do not fetch are
	split       func(text string) (f fields, ok bool)
}

// The formats that are not told by the form of their lines.
const (
	w3c           = "w3c"
	oracleGeneral = "oraclegeneral"
)

func logFormats() []logFormat {
	const notGET = "with a method other than GET"
	return []logFormat{
		{"clf", "a web server's log (Common or Combined Log Format), with URLs as names and hosts as clients", notGET, splitCLF},
		{"squid", "a Squid log, with URLs as names and addresses as clients", notGET, splitSquid},
		{"youtube", "a UMass YouTube trace, with video IDs as names and addresses as clients", "", splitYouTube},
		{"wikibench", "a WikiBench trace, with URLs as names", "with the flag save", splitWikiBench},
		{"twitter", "a Twitter cache trace, with keys as names and client IDs as clients", "with an operation other than get or gets", splitTwitter},
		{w3c, "a W3C extended log, with URLs and their queries as names and addresses as clients", notGET, w3cFields(nil).split},
		{oracleGeneral, "libCacheSim's oracleGeneral, with object IDs as names", "", splitOracleLine},
	}
}

// splitCLF reads: [virtual host] host ident user [time] "METHOD url protocol" status ...
func splitCLF(text string) (f fields, ok bool) {
	before, rest, _ := strings.Cut(text, " [")
	f.time, rest, ok = strings.Cut(rest, "] ")
	who := strings.Fields(before)
	if !ok || len(who) < 3 || !strings.Contains(f.time, ":") {
		return f, false
	}
	method, url, ok := splitRequest(rest)
	f.virtualHost, f.client = splitHosts(who)
	f.name, f.other = f.virtualHost+url, method != "GET"
	return f, ok
}

// hostName matches a name and any port. Its last label starts with a letter, unlike an address or a time.
var hostName = regexp.MustCompile(`^([\w-]+\.)*[A-Za-z_][\w-]*\.?(:\d+)?$`)

// splitHosts reads the three or more words before a CLF line's time. A collector may put
// its own words first, a proxy may list several hosts, and a user's name may have spaces in it.
func splitHosts(who []string) (virtualHost, client string) {
	for len(who) > 3 && isTime(who[0]) {
		who = who[1:]
	}
	if len(who) == 3 {
		return "", who[0]
	}
	if len(who) == 4 && who[1] != "-" && who[1][0] != '(' && hostName.MatchString(who[0]) {
		return who[0], who[1]
	}
	for _, word := range who[:len(who)-2] {
		word = strings.TrimSuffix(word, ",")
		if _, err := netip.ParseAddr(word); err == nil {
			return "", word
		}
	}
	return "", who[0]
}

// splitRequest reads a CLF line from its request on.
func splitRequest(text string) (method, url string, ok bool) {
	quoted, ok := strings.CutPrefix(text, `"`)
	if !ok {
		// Icarus expects the bare URL.
		words := strings.Fields(text)
		if len(words) != 3 || !isStatus(words[1]) {
			return "", "", false
		}
		return "GET", words[0], true
	}
	// Older servers do not escape quotes, so the request ends at the one before the status.
	end := 0
	for {
		next := strings.Index(quoted[end:], `" `)
		if next < 0 {
			return "", "", false
		}
		end += next + len(`" `)
		if status, _, _ := strings.Cut(quoted[end:], " "); isStatus(status) {
			break
		}
	}
	method, url, _ = strings.Cut(quoted[:end-len(`" `)], " ")
	if protocol := strings.LastIndex(" "+url, " HTTP/"); protocol >= 0 {
		url = url[:protocol]
	}
	url = strings.TrimSpace(url)
	return method, url, isMethod(method) && url != ""
}

// splitSquid reads: time elapsed client result/status bytes METHOD url ...
func splitSquid(text string) (fields, bool) {
	words := strings.Fields(text)
	if len(words) < 7 {
		return fields{}, false
	}
	_, status, _ := strings.Cut(words[3], "/")
	return fields{name: words[6], time: words[0], client: words[2], other: words[5] != "GET"}, isDigits(status) && isMethod(words[5])
}

// splitYouTube reads: time server client REQUEST video content-server
func splitYouTube(text string) (fields, bool) {
	words := strings.Fields(text)
	if len(words) < 5 || len(words) > 6 {
		return fields{}, false
	}
	// Some IDs still have the start of the URL's next parameter, as in "bBXyB7niEc0&origin".
	video, _, _ := strings.Cut(words[4], "&")
	isRequest := words[3] == "GETVIDEO" || words[3] == "LLNWD"
	return fields{name: video, time: words[0], client: words[2]}, isRequest && video != ""
}

// splitWikiBench reads: counter time url flag
func splitWikiBench(text string) (fields, bool) {
	words := strings.Fields(text)
	if len(words) < 4 {
		return fields{}, false
	}
	url, flag := strings.Join(words[2:len(words)-1], " "), words[len(words)-1]
	return fields{name: url, time: words[1], other: flag == "save"},
		isDigits(words[0]) && strings.Contains(words[2], "://") && (flag == "-" || flag == "save")
}

// splitTwitter reads: time,key,key size,value size,client,operation,TTL
func splitTwitter(text string) (fields, bool) {
	parts := strings.Split(strings.TrimSpace(text), ",")
	if len(parts) < 7 {
		return fields{}, false
	}
	// A key may have commas in it, and is not quoted.
	key, last := strings.Join(parts[1:len(parts)-5], ","), parts[len(parts)-5:]
	operation := slices.Index([]string{"get", "gets", "set", "add", "replace", "cas", "append", "prepend", "delete", "incr", "decr"}, last[3])
	return fields{name: key, time: parts[0], client: last[2], other: operation > 1},
		operation >= 0 && key != "" && last[2] != "" && isDigits(last[0]) && isDigits(last[1])
}

func isStatus(word string) bool { return word == "-" || len(word) == 3 && isDigits(word) }

func isMethod(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return (r < 'A' || r > 'Z') && r != '_' && r != '-' })
}

func isDigits(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return r < '0' || r > '9' })
}
