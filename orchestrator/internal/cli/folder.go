package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"ndnlab/internal/quote"
)

// folderFlags are what the commands that fill a folder with runs share.
type folderFlags struct {
	out               string
	jobs              int
	resume, mixBuilds bool
}

func (f *folderFlags) check(cmd *cobra.Command) error {
	switch {
	case f.jobs < 1 && cmd.Flags().Changed("jobs"):
		return errors.New("--jobs must be at least 1")
	case f.resume && f.out == "":
		return errors.New("--resume needs --out, to say which result set to complete")
	case f.mixBuilds && !f.resume:
		return errors.New("--mix-builds needs --resume")
	}
	return nil
}

// chooseFolder makes a folder if --out names none.
func (f *folderFlags) chooseFolder(name string) (err error) {
	if f.out == "" {
		if f.out, err = newFolder(name); err != nil {
			return fmt.Errorf("%w; name a folder that you can write with --out", err)
		}
	}
	return nil
}

func (f *folderFlags) failedPartway(err error) error {
	return failure(fmt.Errorf("%w\nThe finished runs are kept. Mend that, then repeat the command with --resume --out %s", err, quote.Path(f.out)))
}

func (f *folderFlags) interrupted() error {
	return &exitError{exitInterrupted, fmt.Errorf("interrupted; to go on, repeat the command with --resume --out %s", quote.Path(f.out))}
}

// folderName makes one element of a path from an experiment's name, which may be any text.
func folderName(name string) string {
	name = strings.Map(func(r rune) rune {
		if r == '/' || !unicode.IsPrint(r) {
			return '-'
		}
		return r
	}, name)
	const mostBytes = 200                                                                   // file systems take 255, and the date follows
	return strings.TrimLeft(strings.ToValidUTF8(name[:min(len(name), mostBytes)], ""), ".") // a dot would hide it
}

// newFolder makes an empty folder under results that no other command has been given.
func newFolder(name string) (string, error) {
	if err := os.MkdirAll("results", 0o755); err != nil {
		return "", err
	}
	base := filepath.Join("results", folderName(name)+time.Now().Format("-20060102-150405"))
	for dir, n := base, 2; ; dir, n = fmt.Sprintf("%s-%d", base, n), n+1 {
		if err := os.Mkdir(dir, 0o755); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
	}
}
