// Package control owns controller programs: starting one, the lines that it reads and
// answers, and ending it. It is given counts and names, and never a plan or a role,
// so it has no ground truth to pass on.
package control

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/pb"
)

// Network is all that a controller may learn of a run's nodes.
type Network struct {
	Names []string // by node
	// Neighbours has, for each router that is steered, the node at the far end of each face.
	Neighbours map[uint32][]uint32
}

// protocol writes questions and reads answers.
type protocol struct {
	routers map[string]uint32   // by name
	faces   map[uint32][]string // by node and face: how its object in a question starts
	keys    []string            // of the counts, ready to write
}

func newProtocol(network Network) *protocol {
	p := &protocol{routers: map[string]uint32{}, faces: map[uint32][]string{}}
	for _, column := range facecount.Columns() {
		p.keys = append(p.keys, `,"`+column+`":`)
	}
	shown := hideAttackerNames(network.Names)
	for node, neighbours := range network.Neighbours {
		p.routers[shown[node]] = node
		for face, neighbour := range neighbours {
			p.faces[node] = append(p.faces[node],
				fmt.Sprintf(`{"node":%s,"face":%d,"neighbor":%s`, jsonText(shown[node]), face, jsonText(shown[neighbour])))
		}
	}
	return p
}

// hideAttackerNames renames the nodes whose names would give an attacker away, as those of the
// hosts that ndnlab adds for an attack would. Each gets the next free name of a consumer: H1,
// H2 and so on.
func hideAttackerNames(names []string) []string {
	telling, taken := regexp.MustCompile(`(?i)attack|accomplice|collud`), map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	shown, next := make([]string, len(names)), 1
	for i, name := range names {
		if telling.MatchString(name) {
			for ; taken[name]; next++ {
				name = "H" + strconv.Itoa(next)
			}
		}
		shown[i] = name
	}
	return shown
}

func jsonText(text string) []byte {
	encoded, _ := json.Marshal(text) // cannot fail for a string
	return encoded
}

// appendQuestion writes a question as one line.
func (p *protocol) appendQuestion(b []byte, q *pb.Question) []byte {
	b = strconv.AppendFloat(append(b, `{"time_s":`...), float64(q.TimeNs)/float64(time.Second), 'f', -1, 64)
	b = append(b, `,"faces":[`...)
	for i, c := range q.Faces {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(facecount.AppendValues(append(b, p.faces[c.Node][c.Face]...), c, p.keys), '}')
	}
	return append(b, "]}\n"...)
}
