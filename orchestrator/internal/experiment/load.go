package experiment

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/textfile"
)

// document is every key of a file: those of the whole experiment around a cell's.
type document struct {
	Name        string `key:"name" method:"true" doc:"The experiment's name; by default the file's"`
	Description string `key:"description" method:"true" doc:"What the experiment shows, in a line"`
	Repeats     int    `key:"repeats" range:"1..100000" default:"1" method:"true" doc:"Runs of each cell, with independent random streams"`
	Config
	Sweep     *value           `key:"sweep" doc:"Dotted keys with lists of values; every combination is run"`
	Published []publishedEntry `key:"published" doc:"Values from a paper, which the report shows beside the measured ones"`
}

// Load reads a file or a shipped experiment, applies each KEY=VALUE of sets in
// turn, and checks every cell of the sweep. Any error is a fault in the input.
func Load(source string, sets []string, registry *policies.Registry) (*Experiment, error) {
	cwd, err := os.Getwd()
	if err != nil {
		return nil, fmt.Errorf("finding the current folder: %w", err)
	}
	at := origin{source: source, line: 1, dir: cwd}
	text, isShipped := shippedText(source)
	if !isShipped {
		if text, err = readFile(source); err != nil {
			return nil, err
		}
		if at.dir = filepath.Dir(source); !filepath.IsAbs(at.dir) {
			at.dir = filepath.Join(cwd, at.dir)
		}
	}
	e, err := load(text, at, sets, cwd, registry)
	if err == nil && strings.TrimSpace(text) == "" {
		// Every key is optional, but this is also what a failed save leaves.
		e.Notices.Warn("%s is empty, so the defaults apply; if it should have settings, save it again", source)
	}
	return e, err
}

func readFile(path string) (string, error) {
	if _, err := os.Stat(path); err != nil && filepath.Base(path) == path && filepath.Ext(path) == "" {
		return "", fmt.Errorf("%s is neither a file nor a shipped experiment; %s", quote.Short(path), suggest.Hint(path, Shipped()))
	}
	return textfile.Read(path, maxFileBytes)
}

func load(text string, at origin, sets []string, cwd string, registry *policies.Registry) (*Experiment, error) {
	dec := newDecoder(registry)
	d, err := readEditedFile(text, at, dec)
	if err != nil {
		return nil, err
	}
	for _, set := range sets {
		if err := d.set(set, cwd); err != nil {
			return nil, err
		}
	}
	cells, err := countCells(d.base, d.axes)
	if err != nil {
		return nil, err
	}
	for _, a := range d.axes {
		if same := d.spellAsSwept(a.key); same != a.key {
			return nil, a.at.errorf("sweep", "one group is chosen both by its number and by its name; write %s as %s", a.key, same)
		}
	}
	if err := checkAxes(d.axes, registry); err != nil {
		return nil, err
	}
	e := &Experiment{Cells: make([]Cell, 0, cells), axes: d.axes, registry: registry}
	for _, a := range d.axes {
		e.Keys = append(e.Keys, a.key)
	}
	for _, c := range d.published {
		e.Published = append(e.Published, c.resolve())
	}
	err = expand(d.base, d.axes, cells, func(labels []string, file *value) error {
		doc, err := readCell(file, at, dec)
		if err != nil {
			return e.inCell(labels, err)
		}
		if runs := cells * doc.Repeats; runs > maxRuns {
			return doc.Errorf("repeats", "%d runs are more than the limit of %d; repeat less, or split the experiment", runs, maxRuns)
		}
		e.Name, e.Description, e.Repeats = doc.Name, doc.Description, doc.Repeats
		e.Cells = append(e.Cells, Cell{labels, doc.Config})
		return nil
	})
	if err != nil {
		return nil, err
	}
	e.Description = d.describe(e.Description)
	if err := e.checkRelevance(); err != nil {
		return nil, err
	}
	return e, nil
}

func readEditedFile(text string, at origin, dec *decoder) (*editedFile, error) {
	root, err := parse(text, at)
	switch {
	case err != nil:
		return nil, err
	case root.form == null:
		root = &value{origin: at, form: mapping}
	case root.form != mapping:
		return nil, root.errorf("", "an experiment file holds keys with values, such as \"duration: 20s\"; check that it is the right file")
	}
	d := &editedFile{base: without(without(root, "sweep"), "published")}
	if d.axes, err = readAxes(root.child("sweep"), ""); err != nil {
		return nil, err
	}
	if published := root.child("published"); published != nil {
		if err := dec.decode(published, "published", "", reflect.ValueOf(&d.published).Elem()); err != nil {
			return nil, err
		}
	}
	return d, d.checkPublished()
}

func readCell(file *value, at origin, dec *decoder) (document, error) {
	doc := defaultDocument()
	doc.Name = strings.TrimSuffix(filepath.Base(at.source), filepath.Ext(at.source))
	doc.source = file
	if err := dec.decode(file, "", "", reflect.ValueOf(&doc).Elem()); err != nil {
		return doc, err
	}
	if !doc.Gives("duration") && doc.hasTrace() {
		doc.Duration = WholeTrace
	}
	for i := range doc.External {
		if doc.External[i].Directory == "" {
			program, _ := file.nearest(fmt.Sprintf("external.%d", i))
			doc.External[i].Directory = Path(program.dir)
		}
	}
	if p := doc.Controller; p != nil && p.Directory == "" {
		command, _ := file.nearest("controller.command")
		p.Directory = Path(command.dir)
	}
	return doc, doc.Check()
}

// inCell adds the cell's swept values to an error. It leaves them out if the first cell failed
// in a section that is not swept, since every cell would then fail.
func (e *Experiment) inCell(labels []string, err error) error {
	var pairs []string
	blamed, _ := errors.AsType[keyError](err) // any other error blames no key
	matters := len(e.Cells) > 0
	for i, key := range e.Keys {
		pairs = append(pairs, fmt.Sprintf("%s = %.80s", key, labels[i]))
		section, _, _ := strings.Cut(key, ".")
		matters = matters || within(blamed.key, section)
	}
	if !matters {
		return err
	}
	return fmt.Errorf("%w (in the cell where %s)", err, strings.Join(pairs, ", "))
}
