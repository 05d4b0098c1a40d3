package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// Annotated is the name of ndnSIM's format.
const Annotated = "ndnSIM annotated"

// keyword returns the section that a line of an annotated file opens, if any.
func keyword(line string) string {
	if w := words(line); len(w) == 1 && (strings.EqualFold(w[0], "router") || strings.EqualFold(w[0], "link")) {
		return strings.ToLower(w[0])
	}
	return ""
}

// isAnnotated recognises ndnSIM's format by a line "router" or "link" near the top, or by both
// after a preamble of any length.
func isAnnotated(s *source) bool {
	if slices.ContainsFunc(s.sample, func(line string) bool { return keyword(line) != "" }) {
		return true
	}
	wanted := []string{"router", "link"}
	for _, line := range s.lines() {
		if strings.EqualFold(strings.TrimSpace(line), wanted[0]) {
			if wanted = wanted[1:]; len(wanted) == 0 {
				return true
			}
		}
	}
	return false
}

func readAnnotated(s *source, b *graph.Builder) error {
	section := ""
	err := s.each(func(line string) error {
		switch opens := keyword(line); {
		case section == "" && opens != "router": // ndnSIM skips all before it
		case opens != "":
			section = opens
		case section == "router":
			return annotatedNode(b, words(line))
		default:
			return annotatedLink(b, words(line))
		}
		return nil
	})
	if err == nil && section == "" {
		return s.errorf(0, `has a line "link", as ndnSIM's files do, but no line "router"; add one, with the nodes below it`)
	}
	warnOfDefaults(b, "")
	return err
}

// annotatedNode reads: name [comment y x [system]].
func annotatedNode(b *graph.Builder, fields []string) error {
	for _, field := range fields[min(2, len(fields)):] {
		if !units.IsNumber(field) {
			return fmt.Errorf(`%s is not a coordinate; a node is "name comment y x", and links follow a line "link"`,
				quote.Short(field))
		}
	}
	n := graph.Node{Name: fields[0]}
	switch group, _, _ := strings.Cut(strings.ToLower(n.Name), "-"); group {
	case "leaf":
		n.Group, n.Role = group, graph.Consumer
	case "gw", "bb":
		n.Group = group
	}
	return b.AddNode(n)
}

// annotatedLink reads: from to [rate [metric [delay [queue [error model]]]]].
func annotatedLink(b *graph.Builder, fields []string) error {
	order := []quantity{rate, metric, delay, queue, loss}
	if len(fields) < 2 || len(fields) > 2+len(order) {
		return errors.New(`a link is "from to rate metric delay queue error-model", of which the first two are required`)
	}
	var a graph.Attributes
	for i, text := range fields[2:] {
		var err error
		switch q := order[i]; {
		case q == queue && strings.Contains(text, "::"):
			err = queueClass(b, &a, text)
		case q == loss:
			err = errorClass(b, &a, text)
		default:
			err = column{quantity: q}.set(&a, text)
		}
		if err != nil {
			return err
		}
	}
	return b.AddLink(fields[0], fields[1], a)
}

// class splits "ns3::Class,Key=Value,..." and puts the keys in lower case.
func class(text string) (name string, settings map[string]string) {
	name, rest, _ := strings.Cut(text, ",")
	settings = map[string]string{}
	for setting := range strings.SplitSeq(rest, ",") {
		key, value, _ := strings.Cut(setting, "=")
		settings[strings.ToLower(key)] = value
	}
	return name, settings
}

func queueClass(b *graph.Builder, a *graph.Attributes, text string) error {
	name, settings := class(text)
	size := settings["maxpackets"]
	if strings.HasSuffix(settings["maxsize"], "p") {
		size = settings["maxsize"]
	}
	if size == "" || !strings.HasPrefix(name, "ns3::DropTailQueue") {
		b.Warn("the queue %s is ignored: queues here drop at the tail and count packets", quote.Short(text))
		return nil
	}
	return column{quantity: queue}.set(a, size)
}

func errorClass(b *graph.Builder, a *graph.Attributes, text string) error {
	name, settings := class(text)
	errorRate, err := units.ParseNumber(settings["errorrate"])
	switch {
	case !strings.Contains(name, "::"):
		return fmt.Errorf("%s is not an error model; write it like ns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate=0.01", quote.Short(text))
	case strings.EqualFold(settings["isenabled"], "false") || settings["isenabled"] == "0":
		return nil
	case strings.EqualFold(name, "ns3::RateErrorModel") && strings.EqualFold(settings["errorunit"], "ERROR_UNIT_PACKET"):
		return column{quantity: loss}.set(a, settings["errorrate"])
	case err == nil && errorRate == 0:
		return nil
	}
	// Without an ErrorUnit, ns-3 counts bytes.
	a.LossUnknown = true
	b.Warn("the error model %s is ignored, and the experiment must give its link's loss: only ns3::RateErrorModel with ErrorUnit=ERROR_UNIT_PACKET applies here",
		quote.Short(text))
	return nil
}
