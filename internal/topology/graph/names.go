package graph

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	maxNameBytes = 128

	// Results use this name for the row of the whole network.
	reservedName = "network"
)

// CheckName refuses what cannot name a node.
func CheckName(name string) error {
	switch {
	case name == "":
		return errors.New("a node has no name; give it one")
	case len(name) > maxNameBytes:
		return fmt.Errorf("the node name %.20q... is longer than %d bytes; shorten it", name, maxNameBytes)
	case !utf8.ValidString(name):
		return fmt.Errorf("the node name %q is not UTF-8, and its encoding cannot be told; save the file as UTF-8", name)
	case strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the node name %q has a control character; remove it", name)
	case name == reservedName:
		return fmt.Errorf("the node name %q stands for the whole network in results; rename the node", name)
	}
	return nil
}

// Canonical is the form in which names are compared: an accented letter is the same
// whether it is saved as one code point or two. A node keeps the spelling that it
// was declared with.
func Canonical(name string) string { return norm.NFC.String(name) }

// appearance is equal for names that a reader takes for the same.
func appearance(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) { // such as a zero-width space
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

// warnOfLookalikes points out what may be one node that was typed in two ways.
func (b *Builder) warnOfLookalikes() {
	first, clashes := make(map[string]string, len(b.graph.Nodes)), 0
	for _, n := range b.graph.Nodes {
		key := appearance(n.Name)
		other, seen := first[key]
		switch {
		case !seen:
			first[key] = n.Name
			continue
		case clashes == maxExamples:
			b.Warn("more names look alike")
			return
		case strings.EqualFold(Canonical(other), Canonical(n.Name)):
			b.Warn("%q and %q differ only in case, and are two nodes; if they are one, spell them alike", other, n.Name)
		default:
			b.Warn("%+q and %+q look alike, and are two nodes; if they are one, spell them alike", other, n.Name)
		}
		clashes++
	}
}
