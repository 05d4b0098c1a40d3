package experiment

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"

	"ndnlab/internal/core/policies"
	"ndnlab/policy"
)

// loadTagged loads with one more admission policy, tagged, which has a text and a number.
func loadTagged(t *testing.T, text string, sets ...string) (*Experiment, error) {
	t.Helper()
	r, err := policies.NewRegistry(policy.Definition{Name: "tagged", Admission: func(o policy.Options) func(policy.Router) policy.Admission {
		o.Text("tag", "12", "")
		o.Int("n", 1, 0, 1000, "")
		return func(policy.Router) policy.Admission { return nil }
	}})
	if err != nil {
		t.Fatal(err)
	}
	return load(text, origin{source: "x.yaml", line: 1}, sets, "", r)
}

func TestATextOptionStaysAsWritten(t *testing.T) {
	written := map[string]string{"007": "007", "true": "true", "1e3": "1e3", "Dir/My_File.TXT": "Dir/My_File.TXT", "10%": "10%"}
	for _, text := range []string{"R1,R2", "007", "", " a ", "null", "~", "[1]", "a: b # c", "two\nlines\n", "é\u00a0\"'", "=1+1", "<<"} {
		written[strconv.Quote(text)] = text
	}
	for spelt, want := range written {
		const bare = "cache: {admission: tagged}\n"
		for _, c := range [][]string{
			{"cache: {admission: {name: tagged, tag: " + spelt + "}}"},
			{bare, "cache.admission.tag=" + spelt},
			{bare + "sweep: {cache.admission.tag: [" + spelt + ", other]}"},
			{"sweep: {cache.admission: [{name: tagged, tag: " + spelt + "}, always]}"},
		} {
			e, err := loadTagged(t, c[0], c[1:]...)
			if err != nil {
				t.Fatalf("%q: %v", c, err)
			}
			resolved := resolve(t, e)
			again, err := loadTagged(t, resolved)
			if err != nil {
				t.Fatalf("%v in\n%s", err, resolved)
			}
			for _, cell := range []Cell{e.Cells[0], again.Cells[0]} {
				if got := cell.Config.Cache.Admission.Options["tag"]; got != want {
					t.Errorf("%q gave %q, want %q", c, got, want)
				}
				if label := strings.Join(cell.Values, ""); len(e.Keys) > 0 && !strings.Contains(label, strings.TrimSpace(want)) {
					t.Errorf("%q is labelled %q", c, label)
				}
			}
			if !strings.Contains(resolved, `"`+want+`"`) && strings.Trim(want, "0123456789true") == "" {
				t.Errorf("another reader of YAML would not take %s for text in\n%s", want, resolved)
			}
		}
	}
}

func TestATextOptionLoosensNoOtherCheck(t *testing.T) {
	for text, want := range map[string]string{
		"cache: {admission: tagged}\nsweep: {cache.admission.n: [1,000]}":                      "leading zeros",
		"sweep: {cache.size: [1,000]}":                                                         "leading zeros",
		fmt.Sprintf("cache: {admission: {name: tagged, tag: %s}}", strings.Repeat("x", 65537)): "at most 65536 bytes",
	} {
		if _, err := loadTagged(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %q", text, err, want)
		}
	}
}

func TestTheSchemaTakesAnyText(t *testing.T) {
	e, err := loadTagged(t, "")
	if err != nil {
		t.Fatal(err)
	}
	text, err := Schema(e.registry)
	if err != nil {
		t.Fatal(err)
	}
	var schema jsonschema.Schema
	if err := json.Unmarshal(text, &schema); err != nil {
		t.Fatal(err)
	}
	forms := schema.Defs["admission"].AnyOf
	tag := forms[len(forms)-1].Properties["tag"]
	same(t, string(tag.Default), `"12"`)
	validator, err := tag.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	for spelt, valid := range map[string]bool{"007": true, "true": true, "1e3": true, "A,b": true, "[a]": false} {
		var instance any
		if err := yaml.Unmarshal([]byte(spelt), &instance); err != nil {
			t.Fatal(err)
		}
		if err := validator.Validate(instance); (err == nil) != valid {
			t.Errorf("for %s the schema said %v", spelt, err)
		}
	}
}
