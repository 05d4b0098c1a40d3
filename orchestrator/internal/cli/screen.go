package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"text/tabwriter"

	"ndnlab/internal/quote"
)

// screen is the way out for all that a command prints. No text from a file or a program can
// command the terminal through it, and a reader that has gone is no reason to stop work.
type screen struct{ to io.Writer }

func (s screen) Write(text []byte) (int, error) {
	_, err := io.WriteString(s.to, quote.Printable(string(text)))
	if err != nil && !readerIsGone(s.to, err) {
		return 0, err
	}
	return len(text), nil
}

// readerIsGone recognises a closed pipe and a closed terminal. On a file, EIO is a failing disk.
func readerIsGone(to io.Writer, err error) bool {
	if file, ok := to.(*os.File); ok && errors.Is(err, syscall.EIO) {
		info, err := file.Stat()
		return err != nil || !info.Mode().IsRegular()
	}
	return errors.Is(err, syscall.EPIPE)
}

// table lines up cells that end in tabs. It measures them as they will be shown.
type table struct {
	screen
	Flush func() error
}

func newTable(out io.Writer) table {
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	return table{screen{columns}, columns.Flush}
}

// printRow writes a row of a table, whatever its cells hold.
func printRow(table io.Writer, cells ...string) {
	oneLine, shown := strings.NewReplacer("\t", `\t`, "\n", `\n`), make([]string, len(cells))
	for i, cell := range cells {
		shown[i] = oneLine.Replace(cell)
	}
	fmt.Fprintln(table, strings.Join(shown, "\t"))
}
