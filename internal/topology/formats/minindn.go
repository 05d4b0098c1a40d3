package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

// heading returns the section that a line of a Mini-NDN file opens.
func heading(line string) (name string, ok bool) {
	name, _, closed := strings.Cut(strings.TrimSpace(line), "]")
	name, opened := strings.CutPrefix(name, "[")
	return strings.ToLower(strings.TrimSpace(name)), opened && closed
}

func isMiniNDN(sample []string) bool {
	return slices.ContainsFunc(sample, func(line string) bool {
		name, ok := heading(line)
		return ok && (name == "nodes" || name == "switches" || name == "links")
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

func readMiniNDN(s *source, b *graph.Builder) error {
	// Sections may come in any order, so nodes are read first.
	err := eachInSection(s, func(section, line string) error {
		switch section {
		case "nodes":
		case "switches":
			b.Warn("switches are read as routers; a cache override of size 0 on the group switches leaves them without a cache")
		case "links":
			return nil
		default:
			b.Warn("the section %s is ignored", quote.Short(section))
			return nil
		}
		return miniNDNNode(b, section, line)
	})
	if err != nil {
		return err
	}
	return eachInSection(s, func(section, line string) error {
		if section != "links" {
			return nil
		}
		return miniNDNLink(b, line)
	})
}

// miniNDNNode reads: name: _ [settings of NFD and NLSR].
func miniNDNNode(b *graph.Builder, section, line string) error {
	end := strings.IndexAny(line, ":=")
	if end < 0 || len(strings.Fields(line[:end])) != 1 {
		return errors.New(`a node is "name: _"`)
	}
	n := graph.Node{Name: strings.TrimSpace(line[:end])}
	if section == "switches" {
		n.Group = section
	}
	return b.AddNode(n)
}

// miniNDNLink reads: from:to [key=value]...
func miniNDNLink(b *graph.Builder, line string) error {
	first, rest, _ := strings.Cut(line, ":")
	fields := words(rest)
	if len(fields) == 0 {
		return errors.New(`a link is "from:to delay=10ms bw=100 loss=1", of which the ends are required`)
	}
	columns := map[string]column{
		"delay": {quantity: delay}, "bw": {rate, "Mbps"}, "loss": {loss, "%"}, "max_queue_size": {quantity: queue},
	}
	var a graph.Attributes
	for _, setting := range fields[1:] {
		if setting[0] == ';' {
			break
		}
		key, value, ok := strings.Cut(setting, "=")
		if !ok {
			return fmt.Errorf("%s is not a setting; write it like delay=10ms, without spaces", quote.Short(setting))
		}
		c, ok := columns[strings.ToLower(key)]
		if !ok {
			b.Warn("the link setting %s is ignored; delay, bw, loss and max_queue_size apply", quote.Short(key))
		} else if err := c.set(&a, strings.Trim(value, `"'`)); err != nil {
			return err
		}
	}
	return b.AddLink(strings.TrimSpace(first), fields[0], a)
}
