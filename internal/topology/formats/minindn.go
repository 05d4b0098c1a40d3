package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// heading returns the section that a line of a Mini-NDN file opens.
func heading(line string) (name string, ok bool) {
	name, _, closed := strings.Cut(strings.TrimSpace(line), "]")
	name, opened := strings.CutPrefix(name, "[")
	return strings.ToLower(strings.TrimSpace(name)), opened && closed
}

func isMiniNDN(s *source) bool {
	return slices.ContainsFunc(s.sample, func(line string) bool {
		name, ok := heading(line)
		return ok && (name == "nodes" || name == "switches" || name == "links" || name == "stations")
	})
}

// eachInSection hands over the lines of a Mini-NDN file, each with its section.
func eachInSection(s *source, read func(section, line string) error) error {
	section := ""
	return s.each(func(line string) error {
		name, opens := heading(line)
		switch {
		case strings.TrimSpace(line)[0] == ';':
			return nil
		case opens:
			section = name
			return nil
		case section == "":
			return errors.New("this line comes before [nodes]; start it with # if it is a comment")
		}
		return read(section, line)
	})
}

// miniNDN is a Mini-NDN file that is being read.
type miniNDN struct {
	*graph.Builder
	spelling map[string]string // of each node, by its name in lower case
}

func readMiniNDN(s *source, b *graph.Builder) error {
	m, wireless := miniNDN{b, map[string]string{}}, false
	// Sections may come in any order, so nodes are read first.
	err := eachInSection(s, func(section, line string) error {
		switch section {
		case "nodes", "switches":
		case "links":
			return nil
		default:
			wireless = wireless || section == "stations"
			b.Warn("the section %s is ignored", quote.Short(section))
			return nil
		}
		return m.node(section, line)
	})
	switch {
	case err != nil:
		return err
	case wireless && len(m.spelling) == 0:
		return s.errorf(0, "is a wireless network of Mini-NDN, and links here are wired; list its stations and access points under [nodes]")
	}
	err = eachInSection(s, func(section, line string) error {
		if section != "links" {
			return nil
		}
		return m.link(line)
	})
	warnOfDefaults(b, "")
	return err
}

// settings splits the rest of a line at spaces, up to a comment.
func settings(rest string) []string { return upToComment(words(rest), ';') }

// node reads: name[:] [_] [key=value]...
func (m miniNDN) node(section, line string) error {
	line = strings.TrimSpace(line)
	name, rest := line, ""
	if end := strings.IndexFunc(line, func(r rune) bool { return r == ':' || r == '=' || unicode.IsSpace(r) }); end >= 0 {
		name, rest = line[:end], strings.TrimSpace(line[end:])
	}
	bare := strings.TrimLeft(rest, ":=")
	for _, setting := range settings(bare) {
		key, _, isSetting := strings.Cut(strings.ToLower(setting), "=")
		switch {
		case !isSetting && setting != "_" && bare == rest:
			return errors.New(`a node is "name: _", with no space in the name`)
		case !isSetting, slices.Contains([]string{"radius", "angle", "network", "site", "router"}, key), strings.HasSuffix(key, "log-level"):
			// These are NLSR's names and coordinates, and logging: nobody expects them to shape a run.
		case key == "cache" || strings.HasPrefix(key, "cs"):
			m.Warn("the node setting %s is ignored; %s", quote.Short(key), cachesAreSetElsewhere)
		default:
			m.Warn("the node setting %s is ignored", quote.Short(key))
		}
	}
	n := graph.Node{Name: name}
	if section == "switches" {
		n.Group, n.NoCache = section, true
	}
	m.spelling[strings.ToLower(name)] = name
	return m.AddNode(n)
}

// declared returns a link's end as its node spells it, for Mini-NDN ignores case.
func (m miniNDN) declared(name string) string {
	if m.Has(name) {
		return name
	}
	return cmp.Or(m.spelling[strings.ToLower(name)], name)
}

// link reads: from:to [key=value]...
func (m miniNDN) link(line string) error {
	first, rest, _ := strings.Cut(line, ":")
	fields := settings(rest)
	if len(fields) == 0 {
		return errors.New(`a link is "from:to delay=10ms bw=100 loss=1", of which the ends are required`)
	}
	// Mini-NDN hands times to tc as they are written.
	columns := map[string]column{
		"delay": {delay, "us", plain}, "jitter": {jitter, "us", plain}, "bw": {rate, "Mbps", plain}, "loss": {loss, "%", plain},
		"max_queue_size": {quantity: queue},
	}
	var a graph.Attributes
	for _, setting := range fields[1:] {
		key, value, ok := strings.Cut(setting, "=")
		if !ok {
			return fmt.Errorf("%s is not a setting; write it like delay=10ms, without spaces", quote.Short(setting))
		}
		c, ok := columns[strings.ToLower(key)]
		if !ok {
			const apply = "delay, jitter, bw, loss and max_queue_size apply"
			// latency_ms is Mininet's own, and bounds the queue.
			if c = parseColumn(key); c.isSetting() && c.quantity != metric && c.wording == plain && key != "latency_ms" {
				return fmt.Errorf("%s is not Mini-NDN's name for a link's %s; rename it: %s", quote.Short(key), c.quantity, apply)
			}
			m.Warn("the link setting %s is ignored; %s", quote.Short(key), apply)
			continue
		}
		value = strings.Trim(value, `"'`)
		isTime := c.unit == "us"
		if isTime { // tc also takes usec, msecs and so on
			value = strings.TrimSuffix(strings.TrimSuffix(value, "ecs"), "ec")
		}
		if err := c.set(&a, value); err != nil {
			return err
		}
		if isTime && units.IsNumber(value) && strings.Trim(value, "0.") != "" {
			m.Warn("a %s without a unit is read as microseconds, as tc reads it for Mini-NDN; if you mean milliseconds, write it like %[1]s=10ms", c.quantity)
		}
	}
	return m.AddLink(m.declared(strings.TrimSpace(first)), m.declared(fields[0]), a)
}
