package netns

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// execRequest asks a worker to run a command in a node. The worker has to start it, because a
// Go program has threads and so cannot join the run's user namespace.
//
// The client first sends one byte that carries its three standard descriptors, and then the
// request as a gob, which unlike JSON keeps a path that is not UTF-8. A byte without descriptors asks
// only for the reply's Files.
type execRequest struct {
	Node, Path, Dir string
	Args, Env       []string
	Terminal        bool // the descriptors are a terminal for the command to control
}

type execReply struct {
	ExitCode int
	Error    string
	Files    string // the run's folder in its result set
}

// Exec runs a command in a node of one of this user's live runs, with this process's
// input, output, folder and environment. Ending ctx interrupts the command. The run
// is its orchestrator's PID, or empty if only one is live. Which run it is goes to notices.
func Exec(ctx context.Context, run, node string, argv []string, notices io.Writer) (exitCode int, err error) {
	if len(argv) == 0 {
		return 0, errors.New("no command was given")
	}
	request := execRequest{Node: node, Args: argv, Env: os.Environ(), Terminal: term.IsTerminal(0) && term.IsTerminal(1)}
	if request.Path, err = exec.LookPath(argv[0]); err != nil {
		return 0, err
	}
	if request.Dir, err = os.Getwd(); err != nil {
		return 0, err
	}
	if run, err = findRun(ctx, run); err != nil {
		return 0, err
	}
	conn, err := dialRun(run)
	if err != nil {
		return 0, err
	}
	defer func() { _ = conn.Close() }()
	// The next run of a sweep reuses the name. Asking for the description only after dialling
	// makes sure that it describes the run behind conn, unless that run has ended.
	fmt.Fprintln(notices, "notice: entering run", describeRun(ctx, run))
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	stdio := []int{0, 1, 2}
	if request.Terminal {
		t, err := relayTerminal()
		if err != nil {
			return 0, err
		}
		defer t.close()
		stdio = []int{t.inner, t.inner, t.inner}
	}
	if _, _, err = conn.WriteMsgUnix([]byte{0}, unix.UnixRights(stdio...), nil); err == nil {
		err = gob.NewEncoder(conn).Encode(request)
	}
	defer context.AfterFunc(ctx, func() { _ = conn.CloseWrite() })()
	var reply execReply
	if err != nil || gob.NewDecoder(conn).Decode(&reply) != nil {
		return 0, fmt.Errorf("the run ended before %s did", argv[0])
	}
	if reply.Error != "" {
		return 0, errors.New(reply.Error)
	}
	return reply.ExitCode, nil
}
