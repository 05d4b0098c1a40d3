version: "2"
run:
  tests: true
  allow-parallel-runners: true
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - forbidigo
    - gochecknoinits
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    # depguard and forbidigo keep the layers of docs/architecture.md apart.
    # .ci/check-layers proves that they still refuse what they should.
    depguard:
      rules:
        core:
          # The core, and every package of ours that it may import. Allow no package
          # that opens a socket or a file, or that reads a clock.
          files:
            - ${config-path}/internal/{core,agenda,histogram,pb,quote,random,suggest,units}/**
            - ${config-path}/policy/*.go
            - "!$test"
          list-mode: strict
          allow:
            - ndnlab/internal/core/
            - ndnlab/internal/agenda$
            - ndnlab/internal/histogram$
            - ndnlab/internal/pb$
            - ndnlab/internal/quote$
            - ndnlab/internal/random$
            - ndnlab/internal/suggest$
            - ndnlab/internal/units$
            - ndnlab/policy$
            - github.com/DataDog/sketches-go/ddsketch$
            - github.com/agnivade/levenshtein$
            - github.com/cespare/xxhash/v2$
            - golang.org/x/text/unicode/norm$
            - gonum.org/v1/gonum/mat$
            - google.golang.org/protobuf/proto$
            - bytes$
            - cmp$
            - container/heap$
            - crypto/ed25519$
            - crypto/sha256$
            - encoding/binary$
            - encoding/hex$
            - errors$
            - fmt$
            - iter$
            - maps$
            - math$
            - math/bits$
            - math/rand/v2$
            - net/url$ # for the escapes in NDN names
            - regexp$
            - slices$
            - sort$
            - strconv$
            - strings$
            - time$ # for Duration; forbidigo refuses its clocks
            - unicode/utf8$
        below-orchestrator:
          files:
            - ${config-path}/{agent,internal,policy}/**
            - "!${config-path}/internal/acceptance/**"
          deny:
            - pkg: ndnlab/orchestrator
              desc: only the command may use the orchestrator; move what both need to internal/
        beside-agent:
          files:
            - ${config-path}/{orchestrator,internal,policy}/**
            - "!$test"
          deny:
            - pkg: ndnlab/agent
              desc: an agent is another process; start it with internal/child and call it with internal/rpc
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^time\.(Now|Since|Until|Sleep|After|AfterFunc|Tick|NewTimer|NewTicker|LoadLocation)$
          msg: the core has no clock; take the time as an argument
        - pattern: ^(fmt\.(Print|Scan)(f|ln)?|print|println)$
          msg: the core has no input or output; return a value or an error
        - pattern: ^(rand\.((Int|Uint)(32|64)?N?|N|(Exp|Norm)?Float(32|64)|Perm|Shuffle)|ed25519\.GenerateKey)$
          msg: a run must repeat from its seed; draw from a stream of internal/random
    errcheck:
      exclude-functions:
        # Terminal output has nowhere to report its own failure.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      - linters: [forbidigo]
        path-except: ^(internal/(core|agenda|histogram|pb|quote|random|suggest|units)/|policy/[^/]*$)
      - linters: [forbidigo]
        path: _test\.go$
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
