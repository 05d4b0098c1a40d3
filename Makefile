# make verify   fails unless the tree is formatted, tidy, generated and linted; it changes no source
# make fix      formats, tidies and generates

export CGO_ENABLED := 0

MYPY ?= mypy
PYFLAKES ?= $(if $(shell command -v pyflakes3),pyflakes3,pyflakes)

# The Go tools are pinned here and not in go.mod, which `ndnlab new` copies to users.
pinned := \
	github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 \
	github.com/bufbuild/buf/cmd/buf@v1.75.0 \
	google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12 \
	google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2
bin := $(CURDIR)/.cache/bin
linter := "$(bin)/golangci-lint"
buf := PATH="$(bin):$$PATH" "$(bin)/buf"

example := examples/custom-policy
unfixed := { echo 'make verify: "make fix" makes the changes above' >&2; exit 1; }

.PHONY: verify fix programs tools formatted tidy generated lint

verify: programs formatted tidy generated lint

fix: tools
	$(buf) build
	$(buf) format --write
	find internal -name '*.pb.go' -delete
	$(buf) generate
	$(linter) fmt
	go mod tidy
	cd $(example) && go mod tidy

programs:
	@missing=; for program in go git shellcheck $(PYFLAKES) $(MYPY); do \
		command -v $$program >/dev/null || missing="$$missing $$program"; \
	done; \
	[ -z "$$missing" ] || { echo "make verify: not installed:$$missing; CONTRIBUTING.md says where to get each" >&2; exit 1; }

tools:
	@[ "$$(cat "$(bin)/pinned" 2>/dev/null)" = "$(pinned)" ] || { \
		for tool in $(pinned); do echo "go install $$tool"; GOBIN="$(bin)" go install $$tool || exit; done; \
		echo "$(pinned)" >"$(bin)/pinned"; }

formatted: tools
	@echo "== formatted"
	@$(linter) fmt --diff && $(buf) format --diff --exit-code || $(unfixed)

tidy:
	@echo "== tidy"
	@go mod tidy -diff && cd $(example) && go mod tidy -diff || $(unfixed)

# Both sides hold only generated files, so one that is missing or left over shows too.
generated: tools
	@echo "== generated"
	@rm -rf .cache/generated && mkdir -p .cache/generated/old
	@find internal -name '*.pb.go' | tar -c -f - -T - | tar -x -f - -C .cache/generated/old
	@$(buf) generate --output .cache/generated/new
	@diff -ruN .cache/generated/old .cache/generated/new || $(unfixed)

# Debian has no type stubs for pandas or scikit-learn.
lint: programs tools
	@echo "== lint"
	$(linter) run ./...
	cd $(example) && $(linter) run ./...
	.ci/check-layers $(linter)
	git grep --untracked -l '^#!/usr/bin/env bash\|^#!/bin/sh' -- .ci packaging scripts | xargs shellcheck
	$(PYFLAKES) examples scripts
	$(MYPY) --strict --ignore-missing-imports --cache-dir=.cache/mypy examples/python-detector scripts
