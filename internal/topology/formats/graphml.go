package formats

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"ndnlab/internal/topology/graph"
)

const (
	maxTag      = 256 << 10 // bytes; the decoder holds all of a tag's attributes at once
	maxDefaults = 16        // every node or edge takes a copy of each
)

// graphMLRoot allows a namespace prefix. A web page about such a file has the tag escaped.
var graphMLRoot = regexp.MustCompile(`(?i)<(\w+:)?graphml\b`)

func isGraphML(s *source) bool {
	return strings.HasPrefix(s.first(), "<") && graphMLRoot.MatchString(s.text[:min(len(s.text), maxTag)])
}

// graphML is a GraphML file that is being read.
type graphML struct {
	document
	names    map[string]string // of the data keys, by id
	defaults []keyDefault
}

// keyDefault is the datum of the elements with a tag that do not give their own.
type keyDefault struct {
	tag   string
	datum datum
}

// frame is an XML element that is still open.
type frame struct {
	tag      string
	element  *element // for a node, an edge or the graph
	key      string   // the id of a key, or the key of data
	keyIsFor string
	text     []byte
}

// readGraphML expands no entity but XML's own five, and opens no other file.
func readGraphML(s *source, b *graph.Builder) error {
	offset := 0
	for tag := range strings.SplitSeq(s.text, "<") {
		if len(tag) > maxTag {
			return s.errorf(s.lineAt(offset), "this element is longer than the limit of %d KiB", maxTag>>10)
		}
		offset += len(tag) + 1
	}
	decoder := xml.NewDecoder(strings.NewReader(s.text))
	decoder.CharsetReader = charset
	doc := &graphML{names: map[string]string{}}
	var open []frame
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return doc.build(s, b)
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			if syntax.Msg == "invalid UTF-8" {
				return s.errorf(syntax.Line, "this line is not UTF-8; save the file as UTF-8, or declare its encoding")
			}
			return s.errorf(syntax.Line, "this is not well-formed XML: %.200s", syntax.Msg)
		}
		switch t := token.(type) {
		case xml.Directive:
			if strings.Contains(string(t), "<!ENTITY") {
				err = errors.New("XML entities are not supported; write their text in place")
			}
		case xml.StartElement:
			var f frame
			f, err = doc.start(t, line, open)
			open = append(open, f)
		case xml.CharData:
			if n := len(open) - 1; n > 0 && (open[n].tag == "data" || open[n].tag == "default") {
				open[n].text = append(open[n].text, t...)
			}
		case xml.EndElement:
			err = doc.end(open)
			open = open[:len(open)-1]
		}
		if err != nil {
			return s.errorf(line, "%w", err)
		}
	}
}

// charset honours a declared code page. Wide encodings were decoded on opening.
func charset(label string, input io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf") {
		return input, nil
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, errors.New("unknown encoding; save the file as UTF-8")
	}
	return encoding.NewDecoder().Reader(input), nil
}

func (doc *graphML) start(t xml.StartElement, line int, open []frame) (f frame, err error) {
	attribute := func(name string) string {
		if i := slices.IndexFunc(t.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return strings.TrimSpace(t.Attr[i].Value)
		}
		return ""
	}
	f.tag = t.Name.Local
	switch {
	case len(open) == maxDepth:
		return f, errTooDeep
	case f.tag == "hyperedge" || f.tag == "graph" && len(doc.nodes) > 0:
		return f, errors.New("hyperedges, nested graphs and several graphs are not supported; export one flat graph")
	}
	switch f.tag {
	case "key":
		f.key, f.keyIsFor = attribute("id"), attribute("for")
		doc.names[f.key] = cmp.Or(attribute("attr.name"), f.key)
	case "graph":
		f.element, doc.directed = &doc.graph, attribute("edgedefault") == "directed"
	case "node":
		if f.element, err = doc.addNode(line); err == nil {
			f.element.id, f.element.data = attribute("id"), doc.defaultsFor("node")
		}
	case "edge":
		if f.element, err = doc.addEdge(line); err == nil {
			f.element.source, f.element.target, f.element.data = attribute("source"), attribute("target"), doc.defaultsFor("edge")
		}
	case "data":
		f.key = attribute("key")
	}
	return f, err
}

func (doc *graphML) end(open []frame) error {
	if len(open) < 2 {
		return nil
	}
	f, parent := open[len(open)-1], open[len(open)-2]
	switch {
	case f.tag == "data" && parent.element != nil:
		return doc.put(parent.element, cmp.Or(doc.names[f.key], f.key), string(f.text))
	case f.tag == "default" && parent.tag == "key":
		var e element
		if err := doc.put(&e, doc.names[parent.key], string(f.text)); err != nil || len(e.data) == 0 {
			return err
		}
		if len(doc.defaults) == maxDefaults {
			return fmt.Errorf("more than %d keys have a default, which is the limit", maxDefaults)
		}
		doc.defaults = append(doc.defaults, keyDefault{parent.keyIsFor, e.data[0]})
	}
	return nil
}

func (doc *graphML) defaultsFor(tag string) []datum {
	var data []datum
	for _, d := range doc.defaults {
		if d.tag == tag || d.tag == "all" || d.tag == "" {
			data = append(data, d.datum)
		}
	}
	return data
}
