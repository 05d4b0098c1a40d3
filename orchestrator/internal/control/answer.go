package control

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"ndnlab/internal/core/facecount"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// object is a JSON object whose values have not been read yet.
type object map[string]json.RawMessage

// parseAnswer is strict, since a misspelt key would pass for a defence that does not
// work. It allows the question's own keys, so that a program may add to what it read.
func (p *protocol) parseAnswer(line []byte) ([]*pb.FaceVerdict, error) {
	var answer object
	line = bytes.TrimPrefix(line, []byte("\uFEFF"))
	if err := json.Unmarshal(line, &answer); err != nil || answer == nil {
		if bytes.Contains(line, []byte(": NaN")) || bytes.Contains(line, []byte(": Infinity")) { // as Python writes them
			return nil, errors.New("JSON has no NaN or Infinity; give a number from 0 to 1, or leave the key out")
		}
		return nil, errors.New(`it is not a JSON object on one line, such as {"faces": []}; print everything else to standard error`)
	}
	if err := answer.allow([]string{"faces"}, []string{"time_s"}); err != nil {
		return nil, err
	}
	var faces []object
	if list, ok := answer["faces"]; ok && json.Unmarshal(list, &faces) != nil {
		return nil, errors.New(`"faces" must be a list of objects`)
	}
	verdicts, seen := make([]*pb.FaceVerdict, len(faces)), map[[2]uint32]bool{}
	for i, face := range faces {
		v, err := p.parseVerdict(face)
		if err == nil && seen[[2]uint32{v.Node, v.Face}] {
			err = fmt.Errorf("face %d of %s has a verdict already", v.Face, face["node"])
		}
		if err != nil {
			return nil, fmt.Errorf("in item %d of its faces, %w", i+1, err)
		}
		verdicts[i], seen[[2]uint32{v.Node, v.Face}] = v, true
	}
	return verdicts, nil
}

func (p *protocol) parseVerdict(o object) (*pb.FaceVerdict, error) {
	if err := o.allow([]string{"node", "face", "accept", "cache", "flag"}, append(facecount.Columns(), "neighbor")); err != nil {
		return nil, err
	}
	var name *string
	var face *float64 // pandas turns whole numbers into 3.0
	if json.Unmarshal(o["node"], &name) != nil || json.Unmarshal(o["face"], &face) != nil || name == nil || face == nil {
		return nil, errors.New(`"node" must be a router's name and "face" a number, as in the question`)
	}
	node, ok := p.routers[*name]
	if !ok {
		return nil, fmt.Errorf("%s is not a router in the question; %s", quote.Short(*name), suggest.Hint(*name, slices.Sorted(maps.Keys(p.routers))))
	}
	if faces := len(p.faces[node]); *face < 0 || *face >= float64(faces) || *face != float64(int(*face)) {
		return nil, fmt.Errorf("%s has no face %v; its faces are 0 to %d", quote.Short(*name), *face, faces-1)
	}
	accept, errAccept := o.share("accept", 1)
	cache, errCache := o.share("cache", 1)
	flag, errFlag := o.share("flag", 0)
	if errFlag != nil || flag != 0 && flag != 1 {
		errFlag = fmt.Errorf(`"flag" must be true or false, not %.40s`, o["flag"])
	}
	return &pb.FaceVerdict{Node: node, Face: uint32(*face), Accept: accept, Cache: cache, Flag: flag == 1}, cmp.Or(errAccept, errCache, errFlag)
}

// allow refuses the first key that is neither read nor ignored.
func (o object) allow(read, ignored []string) error {
	for _, key := range slices.Sorted(maps.Keys(o)) {
		if !slices.Contains(read, key) && !slices.Contains(ignored, key) {
			return fmt.Errorf("the key %s is unknown; %s", quote.Short(key), suggest.Hint(key, read))
		}
	}
	return nil
}

// share reads a number from 0 to 1, or false or true.
func (o object) share(key string, absent float64) (float64, error) {
	var number *float64
	switch value, given := o[key]; {
	case !given:
		return absent, nil
	case string(value) == "false":
		return 0, nil
	case string(value) == "true":
		return 1, nil
	case json.Unmarshal(value, &number) != nil || number == nil || *number < 0 || *number > 1:
		return 0, fmt.Errorf("%q must be a number from 0 to 1, not %.40s", key, value)
	}
	return *number, nil
}
