package experiment

import (
	"encoding/json"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"
)

func TestTheSchemaAgreesWithTheParser(t *testing.T) {
	text, err := Schema(registry(t))
	if err != nil {
		t.Fatal(err)
	}
	var schema jsonschema.Schema
	if err := json.Unmarshal(text, &schema); err != nil {
		t.Fatal(err)
	}
	validator, err := schema.Resolve(&jsonschema.ResolveOptions{ValidateDefaults: true})
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text string) error {
		var instance any
		if err := yaml.Unmarshal([]byte(text), &instance); err != nil {
			t.Fatal(err)
		}
		return validator.Validate(instance)
	}
	good := append(samples(t), shippedTexts()...)
	good = append(good, "forwarding: {strategy: detour}\nsweep: {forwarding.strategy.avoid: [1s, 2s], forwarding.guard: [none, pushback]}")
	good = append(good, "forwarding: {software: nfd, strategy: {name: asf, max_timeouts: 2}, overrides: [{at: R, software: {name: ndnd}}]}\n"+
		"sweep: {cache.replacement: [priority-fifo, nfd/My_LFU], forwarding.software: [ndnlab, nfd]}")
	for _, c := range sweepCases() {
		good = append(good, c.text)
	}
	for _, text := range good {
		for _, form := range []string{text, resolve(t, mustLoad(t, text))} {
			if err := validate(form); err != nil {
				t.Errorf("%v in\n%s", err, form)
			}
		}
	}
	for _, text := range []string{
		"sede: 1", "cache: {size: -1}", "duration: 20", "links: {rate: 50M}", "links: {loss: 2}", "time_scale: fast",
		"cache: {replacement: lur}", "cache: {replacement: {name: lru, beta: 1}}", "cache: {replacement: {name: pfp, beta: -1}}",
		"cache: {replacement: {name: pfp-da, aging: often}}", "duration: all", "consumers: {trace: {file: requests.csv, format: json}}",
		"attackers: {kind: rude}", "attackers: {ranks: [1]}", "events: [{restart: R}]",
		"sweep: {cache.sise: [1]}", "sweep: {cache.size: [many]}", "sweep: {cache.size: 1}",
		"forwarding: {routes: all}", "forwarding: {strategy: lru}", "forwarding: {guard: {name: none, x: 1}}", "consumers: {retransmit: 101}",
		"forwarding: {overrides: [{guard: none}]}", "forwarding: {overrides: [{at: R, forge: 2}]}", "sweep: {forwarding.guard: [random]}",
		"controller: detect.py", "controller: {command: cat, windw: 1s}", "sweep: {controller.windw: [1s]}",
	} {
		if _, err := loadText(t, text); err == nil || validate(text) == nil {
			t.Errorf("%s: the parser said %v, and the schema %v", text, err, validate(text))
		}
	}
}
