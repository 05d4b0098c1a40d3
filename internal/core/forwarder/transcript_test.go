package forwarder_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
)

// A transcript in testdata has lines of these forms:
//
//	router [OPTION...]                 a new router; /ndnlab and /far lie beyond face 3
//	                                   hops=3,2 gives them several next hops, cheapest first
//	                                   strategy=NAME and guard=NAME, with options as guard.OPTION=VALUE
//	                                   routers=1,3 are the faces with a router beyond; links have 10 Mbps and 10 ms
//	TIME FACE interest|data|nack NAME [OPTION...]
//	TIME FACE signal PREFIX value=X
//	TIME wait                          only time passes
//	  -> FACE interest|data|nack NAME [OPTION...]    all that the line above must cause
//	  -> TIME FACE ...                               the same, for what the router did by itself before that line
//	TIME state pit=N polluted=N ...
//	TIME steer FACE [accept=0] [cache=0]           a controller's verdict
//	TIME window FACE COUNT=N...                    the face's counts that are not 0, since the last such line's time
//
// With the option front, the router has a real forwarder, whose part the transcript plays:
//
//	  -> inFACE ... #N                 what goes in, with the front's Nth token
//	TIME outFACE ... [answers=N]       what the forwarder sends
//	  -> after TIME                    the delay that this shows, unless it is 0
func TestTranscripts(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no transcripts: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var (
				b         *bench
				want, got []string
			)
			for line := range strings.Lines(string(text)) {
				line = strings.TrimSpace(line)
				if line == "" || line[0] == '#' {
					continue
				}
				want = append(want, line)
				switch words := strings.Fields(line); {
				case words[0] == "->":
				case words[0] == "router":
					b, got = newBench(t, words[1:]), append(got, line)
				case words[1] == "wait":
					got = append(append(got, line), b.advance(words[0])...)
				case words[1] == "state":
					before := b.advance(words[0])
					got = append(append(got, b.state(words)), before...)
				case words[1] == "steer":
					b.steer(words)
					got = append(got, line)
				case words[1] == "window":
					got = append(got, b.counts(words))
				default:
					before := b.advance(words[0])
					got = slices.Concat(got, []string{line}, before, b.play(words))
				}
				if err := b.router.Err(); err != nil {
					t.Fatalf("%s: %v", line, err)
				}
			}
			if diff := gocmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// FuzzRouter checks that no two datagrams make a router panic or send a malformed packet.
func FuzzRouter(f *testing.F) {
	seeds := newBench(f, nil)
	name := must(ndn.ParseName("/ndnlab/p0/1"))
	f.Add(seeds.interest(name, options{"hops": "3", "prefix": ""}), seeds.data(name, nil))
	f.Add(seeds.interest(name, nil), seeds.data(catalog.AppendQuery(nil, name), options{"locator": "/far"}))
	labelled := ndn.Frame{Payload: seeds.interest(name, nil), Origin: 7}
	f.Add(append(labelled.AppendHeader(nil), labelled.Payload...), seeds.data(name, nil))
	f.Add(seeds.interest(name, nil), ndn.AppendSignal(nil, 1, 2, 3))
	f.Fuzz(func(t *testing.T, first, second []byte) {
		for _, forwarding := range []string{"", "hops=3,1 strategy=eager guard=scripted", "hops=3,1,2 strategy=multicast forge=1"} {
			b := newBench(t, strings.Fields("foreign resolves origins verification=on-hit "+forwarding))
			for step, datagram := range [][]byte{first, second, first, first, second, second, first} {
				b.receive(time.Duration(step)*time.Millisecond, (step*2+2)%faces, datagram)
			}
			b.advance("1m")
		}
		b := newBench(t, strings.Fields("front foreign origins splits scale=3 hops=3,1"))
		for step, datagram := range [][]byte{first, second, first, first, second, second, first, second} {
			if now, face := time.Duration(step)*time.Second, (step*2+2)%faces; step%3 == 0 {
				b.receive(now, face, datagram)
			} else {
				b.front.Output(now, face, datagram)
			}
		}
	})
}
