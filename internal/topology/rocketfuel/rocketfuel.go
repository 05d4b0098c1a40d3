// Package rocketfuel owns finding, fetching and checking the Rocketfuel maps, which
// are not ours to ship.
package rocketfuel

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ndnlab/internal/suggest"
)

const (
	origin = "https://raw.githubusercontent.com/cawka/ndnSIM-sample-topologies/" +
		"06c3ce30c364436ac89cff975733736a0060e124/topologies/bw-delay-rand-1"
	maxBytes = 4 << 20 // many times the largest map
)

// Map is the annotated conversion of one autonomous system's map.
type Map struct {
	ASN, sha256 string
}

// Maps lists the known maps.
func Maps() []Map {
	return []Map{
		{"1221", "0adfe9a224d7c5b8bd36a651d0ecb9e528d52147012668f32049c0214807fec8"},
		{"1239", "9b80335431f45704eb6f00df4cb757730900041579ccb2a32711b2abb0508f47"},
		{"1755", "545d81f2d74e30e1a9167c5184fc9ca25683f9b0d0d4884c6d3e6283fc731d37"},
		{"2914", "99ca1bb959766ae32bce5f29485f79c9510fb72fcbc7e0f04cf67e3a646a5e0c"},
		{"3257", "c94546a2b63e966df4c8257d2c4cdc70f5e8b5bf23f3a001f80dddebfc4ff93f"},
		{"3356", "9b7786936a56191b16f34637de1b63ee1b70c42411834eea78a44eb4390de638"},
		{"3967", "c98460344436a2637a07623c84255f1662587d856c12dffc48100cc720a320ab"},
		{"4755", "f538247a7d3b8da46d22f2bedf4bd7350ab87b15ce1cebb1284f8eebdfeab3f4"},
		{"6461", "93a84d8cded5194970f193fb629d577724ba1c868b875fa1068f7aecae9dd7e7"},
		{"7018", "ac0b767ade45eb129326b5ec570b063c3c7bea7ce8ba99a437fca9d2d800fcf5"},
	}
}

// Find returns the map of an autonomous system.
func Find(asn string) (Map, error) {
	var known []string
	for _, m := range Maps() {
		if m.ASN == strings.TrimPrefix(strings.ToUpper(asn), "AS") {
			return m, nil
		}
		known = append(known, m.ASN)
	}
	return Map{}, fmt.Errorf("there is no Rocketfuel map of AS %.20q; %s", asn, suggest.Hint(asn, known))
}

func (m Map) file() string { return m.ASN + ".r0-conv-annotated.txt" }

// read returns all of r, provided that it is this map.
func (m Map) read(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes))
	if err != nil {
		return nil, err
	}
	if sum := sha256.Sum256(data); hex.EncodeToString(sum[:]) != m.sha256 {
		return nil, fmt.Errorf("its SHA-256 is %x, not %s", sum, m.sha256)
	}
	return data, nil
}

func (m Map) verify(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = m.read(f)
	return errors.Join(err, f.Close())
}

// Store is where maps are looked for.
type Store struct {
	data   string // the user's own folder; may be empty
	cache  string // where downloads are kept; empty if the user has no such folder
	mirror string // the address of a folder that serves the maps
}

// FromEnvironment returns the store that NDNLAB_DATA and NDNLAB_MIRROR describe.
func FromEnvironment() Store {
	s := Store{data: os.Getenv("NDNLAB_DATA"), mirror: cmp.Or(os.Getenv("NDNLAB_MIRROR"), origin)}
	if dir, err := os.UserCacheDir(); err == nil {
		s.cache = filepath.Join(dir, "ndnlab")
	}
	return s
}

// Path returns a checked copy of the map, which it downloads if it has none.
func (s Store) Path(m Map) (string, error) {
	if s.data != "" {
		path := filepath.Join(s.data, m.file())
		err := m.verify(path)
		if err == nil {
			return path, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("cannot use %s as the map of AS %s: %w; restore the published file, "+
				"or give its path as the topology to use it as it is", path, m.ASN, err)
		}
	}
	address := strings.TrimSuffix(s.mirror, "/") + "/" + m.file()
	if s.cache == "" {
		return "", fmt.Errorf("there is no cache folder to download the map of AS %s to; "+
			"fetch %s yourself and set NDNLAB_DATA to its folder", m.ASN, redacted(address))
	}
	// A damaged copy in the cache is ours to replace.
	path := filepath.Join(s.cache, m.file())
	if m.verify(path) == nil {
		return path, nil
	}
	if err := m.download(address, path); err != nil {
		return "", fmt.Errorf("cannot download the map of AS %s: %w; fetch %s yourself and put it in %s "+
			"or in the folder that NDNLAB_DATA names, or set NDNLAB_MIRROR", m.ASN, err, redacted(address), s.cache)
	}
	return path, nil
}
