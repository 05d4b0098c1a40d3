package software

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/transcript"
)

const versionTimeout = 10 * time.Second

// Locate returns the absolute path of a program on the PATH.
func Locate(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("there is no %s on the PATH", name)
	}
	return filepath.Abs(path)
}

// Version asks the program at a path, and so also shows that it runs on this host.
func Version(path string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), versionTimeout)
	defer cancel()
	var text strings.Builder
	output, problems := &transcript.Writer{To: &text}, &transcript.Writer{To: io.Discard}
	cmd := exec.CommandContext(ctx, path, "--version")
	cmd.Env, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = Environment(), output, problems, time.Second
	if err := cmd.Run(); err != nil {
		if ctx.Err() != nil {
			err = fmt.Errorf("no answer within %v", versionTimeout)
		} else if cause := errors.Unwrap(err); cause != nil {
			err = cause // without the path again
		}
		return "", fmt.Errorf("`%s --version` failed: %w%s", quote.Path(path), err, problems.Ending("standard error"))
	}
	line := transcript.FirstLine(text.String())
	return fmt.Sprintf("%.100s", strings.TrimPrefix(line, "ndnd version ")), nil
}
