package ndnlab

import "embed"

// source is what `ndnlab new` copies beside a user's policy, because `go get` cannot
// fetch this module. A pattern cannot exclude the tests, so they are dropped on the
// way out. No pattern starts with *, which would reach into a user's own folders in
// a checkout, and [a-z] passes over editors' lock files.
//
//go:embed LICENSE go.mod go.sum ndnlab.go source.go
//go:embed experiments/[a-z]*.go experiments/*.yaml topologies/[a-z]*.go topologies/*.yaml
//go:embed policy/[a-z]*.go policy/*/[a-z]*.go
//go:embed agent/[a-z]*.go agent/internal/*/[a-z]*.go
//go:embed internal/*/[a-z]*.go internal/*/*/[a-z]*.go internal/*/*/*/[a-z]*.go
//go:embed orchestrator/[a-z]*.go orchestrator/internal/*/[a-z]*.go
//go:embed orchestrator/internal/*/*/[a-z]*.go orchestrator/internal/*/*/*/[a-z]*.go
//go:embed orchestrator/internal/report orchestrator/internal/starter/templates
var source embed.FS
