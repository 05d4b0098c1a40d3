// Package image owns the container image: it is made from the running binary, so
// custom policies are in it and nothing is pulled, and it is named by its hash.
package image

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/containerd/errdefs"
	"github.com/containerd/platforms"
	"github.com/moby/moby/client"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend/docker/engine"
)

const buildYourOwn = "run `docker build -f images/Dockerfile -t ndnlab .` and pass `--image ndnlab`"

// Image is one that engines have or can be given.
type Image struct {
	Name  string
	layer *layer // nil if the user supplies the image
}

// Choose returns the named image or, given no name, that of the running binary.
func Choose(name string) (*Image, error) {
	if name != "" {
		return &Image{Name: name}, nil
	}
	if runtime.GOOS != "linux" {
		return nil, errors.New("this is not a Linux binary, so it cannot become the image: " + buildYourOwn)
	}
	root, err := runningLayer()
	if err != nil {
		return nil, fmt.Errorf("making an image of the running binary: %w", err)
	}
	return &Image{Name: "ndnlab:" + root.tag(), layer: root}, nil
}

// Supplied reports whether the image is the user's rather than the running binary's.
func (im *Image) Supplied() bool { return im.layer == nil }

// Load gives an engine the image unless it has it, and returns its ID there.
func (im *Image) Load(ctx context.Context, e *engine.Engine) (string, error) {
	found, err := e.ImageInspect(ctx, im.Name)
	if errdefs.IsNotFound(err) {
		if im.Supplied() {
			return "", fmt.Errorf("%s lacks the image %s: run `docker pull %s` there, or leave out --image", e.System.Name, im.Name, quote.Shell(im.Name))
		}
		if err = im.send(ctx, e); err == nil {
			found, err = e.ImageInspect(ctx, im.Name)
		}
	}
	if err != nil {
		return "", fmt.Errorf("loading the image %s into %s: %w", im.Name, e.System.Name, err)
	}
	return found.ID, nil
}

func (im *Image) send(ctx context.Context, e *engine.Engine) error {
	if err := im.Suits(e.System.Name, e.System.Architecture); err != nil {
		return err
	}
	archive, packer := io.Pipe()
	defer archive.Close() //nolint:errcheck // only stops the packer
	go func() { packer.CloseWithError(writeImage(packer, im.Name, im.layer)) }()
	progress, err := e.ImageLoad(ctx, archive, client.ImageLoadWithQuiet(true))
	if err != nil {
		return err
	}
	return await(progress)
}

// Suits refuses a machine whose processor, as uname names it, cannot run the image.
func (im *Image) Suits(machine, processor string) error {
	architecture := platforms.Normalize(platforms.Platform{OS: "linux", Architecture: processor}).Architecture
	if !im.Supplied() && architecture != runtime.GOARCH {
		return fmt.Errorf("%s is %s, but this binary is for %s: on that engine, %s", machine, architecture, runtime.GOARCH, buildYourOwn)
	}
	return nil
}

// await reads an engine's progress messages, among which it reports failure.
func await(progress io.ReadCloser) error {
	defer progress.Close() //nolint:errcheck // only read
	for messages := json.NewDecoder(progress); ; {
		var message struct{ ErrorDetail struct{ Message string } }
		switch err := messages.Decode(&message); {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case message.ErrorDetail.Message != "":
			return errors.New(message.ErrorDetail.Message)
		}
	}
}
