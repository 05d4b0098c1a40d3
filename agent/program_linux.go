package agent

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"time"

	"ndnlab/internal/iface"
)

// runProgram runs an external member's program, with its output in NAME.log. One
// that cannot start fails the run. How it ends is its own business, and is noted
// in the log: a ping that loses packets may be just what the experiment is about.
func (h *hostedNodes) runProgram(ctx context.Context, member int, start time.Time) error {
	node := h.plan.GetNodes()[member]
	argv := node.GetProgram().GetCommand()
	if len(argv) == 0 {
		return fmt.Errorf("%s has no command", node.GetName())
	}
	if !h.sleepUntil(ctx, start, node.GetProgram().GetStartNs()) {
		return nil
	}
	log := h.file(member, ".log")
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = string(node.GetProgram().GetDirectory())
	cmd.Env = append(os.Environ(), iface.Environment(h.plan, member, string(h.request.GetFiles()))...)
	p, err := h.startProcess(member, cmd, log)
	if err != nil {
		return fmt.Errorf("starting an external program %w", err)
	}
	ending := "stopped at the end of the run"
	select {
	case <-p.exited:
		ending = cmd.ProcessState.String()
		<-ctx.Done()
	case <-ctx.Done():
	}
	p.stop()
	_, err = fmt.Fprintf(log, "[ndnlab: %s]\n", ending)
	return err
}
