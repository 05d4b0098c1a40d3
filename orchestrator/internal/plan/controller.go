package plan

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

func (d *draft) setController() error {
	c := d.cfg.Controller
	if c == nil {
		return nil
	}
	program := &pb.Program{Command: c.Command, Directory: []byte(c.Directory)}
	if err := d.findProgram(program); err != nil {
		return err
	}
	routers := d.with(pb.Role_ROLE_ROUTER)
	if len(c.At) > 0 {
		var err error
		if routers, err = d.choose("controller.at", c.At, "router", pb.Role_ROLE_ROUTER); err != nil {
			return err
		}
	}
	d.plan.Controller = &pb.Controller{Program: program, WindowNs: int64(c.Window), TimeoutNs: int64(c.Timeout)}
	for _, v := range slices.Sorted(slices.Values(routers)) {
		d.plan.Controller.Routers = append(d.plan.Controller.Routers, uint32(v))
	}
	if 2*c.Window >= d.cfg.Duration {
		d.notices.Warn("the controller's answers would never apply, since the first does after two windows of %s; shorten controller.window, or raise duration",
			units.FormatDuration(c.Window))
	}
	return nil
}

// findProgram refuses a controller that could not be started. On every backend it
// runs on this machine.
func (d *draft) findProgram(p *pb.Program) error {
	const key = "controller.command"
	name := p.Command[0]
	if strings.Contains(name, "/") {
		if _, err := exec.LookPath(inFolder(p, name)); err != nil {
			return d.cfg.Errorf(key, "cannot run %s: %w; it must be an executable file, or follow its interpreter, as in [python3, detect.py]",
				quote.Short(name), errors.Unwrap(err))
		}
	} else if _, err := exec.LookPath(name); err != nil {
		return d.cfg.Errorf(key, "there is no program %s on the PATH; install it, or give its path, as in ./detect", quote.Short(name))
	}
	if len(p.Command) > 1 && regexp.MustCompile(`^[^-].*\.(py|sh|R|jl|js|rb|pl)$`).MatchString(p.Command[1]) {
		if _, err := os.Stat(inFolder(p, p.Command[1])); err != nil {
			return d.cfg.Errorf(key, "there is no script %s in %s; correct its path, or set controller.directory", quote.Short(p.Command[1]), p.Directory)
		}
	}
	return nil
}

func inFolder(p *pb.Program, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(string(p.Directory), path)
}
