// Package starter owns what `ndnlab new` writes: a folder with a working policy or
// controller, its test and an experiment.
package starter

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// templates has a folder for each kind and each language. A file's name ends in
// .tmpl, which hides it from the go command, and a leading "dot-" stands for a dot.
//
//go:embed templates
var templates embed.FS

// kind is a thing that a user can start. Its templates are in the folder of its name.
type kind struct {
	name     string
	noun     string // what the user is told was written
	language language
}

// kinds lists the default first.
func kinds() []kind {
	return []kind{
		{"replacement", "replacement policy", golang()},
		{"admission", "admission policy", golang()},
		{"verification", "verification policy", golang()},
		{"guard", "guard", golang()},
		{"strategy", "strategy", golang()},
		{"controller", "controller", python()},
	}
}

// Kinds names all that [New] can write, the default first.
func Kinds() []string {
	var names []string
	for _, k := range kinds() {
		names = append(names, k.name)
	}
	return names
}

// language is what the kinds that are written in it share.
type language struct {
	name      string // of its folder of templates
	algorithm string
	commands  []string
	// complete adds the files that come from no template. It may be nil.
	complete func(p *Project, source fs.FS) error
	// warnings says what this machine lacks to run the commands.
	warnings func(context.Context, *Project) []string
}

// Project is a user's folder, ready to be written.
type Project struct {
	Title     string   // such as "the admission policy mine"
	Algorithm string   // the file to edit
	Commands  []string // that test it and run its experiment, from inside the folder

	dir      string // absolute
	name     string
	language language
	files    map[string][]byte // by path within dir, with slashes
}

// New prepares a project of a kind for dir, which must be absent or empty. source
// holds the module ndnlab. Nothing is written yet.
func New(dir, kindName string, source fs.FS) (*Project, error) {
	i := slices.Index(Kinds(), strings.ToLower(kindName))
	if i < 0 {
		return nil, fmt.Errorf("--kind: unknown kind %s; %s", quote.Short(kindName), suggest.Hint(kindName, Kinds()))
	}
	if dir == "" {
		return nil, errors.New("the folder's name is empty; give one, as in `ndnlab new mine`")
	}
	k := kinds()[i]
	p := &Project{Algorithm: k.language.algorithm, Commands: k.language.commands, language: k.language, files: map[string][]byte{}}
	var err error
	if p.dir, err = checkEmptyFolder(dir); err != nil {
		return nil, err
	}
	if p.name, err = policyName(filepath.Base(p.dir)); err != nil {
		return nil, err
	}
	p.Title = "the " + k.noun + " " + p.name
	if err := errors.Join(p.render(k.language.name), p.render(k.name)); err != nil {
		return nil, err
	}
	if k.language.complete != nil {
		if err := k.language.complete(p, source); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Warnings says what keeps the project's commands from working on this machine.
func (p *Project) Warnings(ctx context.Context) []string { return p.language.warnings(ctx, p) }

// render adds a folder of templates. They are given only the policy's name, which
// needs no escaping in Go, Python or YAML.
func (p *Project) render(folder string) error {
	all, err := template.ParseFS(templates, path.Join("templates", folder, "*.tmpl"))
	if err != nil {
		return err
	}
	for _, t := range all.Templates() {
		var text bytes.Buffer
		if err := t.Execute(&text, struct{ Name string }{p.name}); err != nil {
			return err
		}
		name := strings.TrimSuffix(t.Name(), ".tmpl")
		if rest, hidden := strings.CutPrefix(name, "dot-"); hidden {
			name = "." + rest
		}
		p.files[name] = text.Bytes()
	}
	return nil
}
