package image

import (
	"archive/tar"
	_ "crypto/sha256" // the digest package leaves linking it to its users
	"encoding/json"
	"io"
	"runtime"

	"github.com/opencontainers/go-digest"
	oci "github.com/opencontainers/image-spec/specs-go/v1"
)

// layer is the image's whole file system. It is packed anew for each engine
// rather than kept in memory.
type layer struct {
	files  []file
	digest digest.Digest
	size   int64
}

func runningLayer() (*layer, error) {
	files, err := runningFiles()
	if err != nil {
		return nil, err
	}
	digester := digest.SHA256.Digester()
	var size counter
	if err := writeArchive(io.MultiWriter(digester.Hash(), &size), files); err != nil {
		return nil, err
	}
	return &layer{files, digester.Digest(), int64(size)}, nil
}

func (l *layer) tag() string { return l.digest.Encoded()[:16] }

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

// writeImage writes what "docker save" would. It holds no date, so the image has
// the same ID on every engine.
func writeImage(w io.Writer, name string, root *layer) error {
	const configFile, layerFile = "config.json", "layer.tar"
	config, err := json.Marshal(oci.Image{
		Platform: oci.Platform{OS: "linux", Architecture: runtime.GOARCH},
		RootFS:   oci.RootFS{Type: "layers", DiffIDs: []digest.Digest{root.digest}},
		Config: oci.ImageConfig{
			Entrypoint: []string{program},
			Env:        []string{"LD_LIBRARY_PATH=" + libraries},
			User:       "65534:65534",
			Labels:     map[string]string{"ndnlab.image": root.tag()},
		},
	})
	if err != nil {
		return err
	}
	manifest, err := json.Marshal([]struct {
		Config           string
		RepoTags, Layers []string
	}{{configFile, []string{name}, []string{layerFile}}})
	if err != nil {
		return err
	}
	archive := tar.NewWriter(w)
	for _, entry := range []struct {
		name string
		text []byte
	}{{"manifest.json", manifest}, {configFile, config}} {
		if err := archive.WriteHeader(&tar.Header{Name: entry.name, Mode: 0o644, Size: int64(len(entry.text))}); err != nil {
			return err
		}
		if _, err := archive.Write(entry.text); err != nil {
			return err
		}
	}
	if err := archive.WriteHeader(&tar.Header{Name: layerFile, Mode: 0o644, Size: root.size}); err != nil {
		return err
	}
	if err := writeArchive(archive, root.files); err != nil {
		return err
	}
	return archive.Close()
}
