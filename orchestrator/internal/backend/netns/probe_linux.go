package netns

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// Probe builds a shaped link between two namespaces and sends packets over it.
// Less would prove nothing: Ubuntu 24.04 lets anyone make a namespace, and then
// denies what is done inside. It names the shaper that `auto` chooses here, and
// its error says how to enable what is missing.
func Probe() (shaper string, err error) {
	host, err := probe()
	if err != nil {
		return "", err
	}
	return wiring.ShaperName(host.GetNetem()), nil
}

func probe() (machine *rpc.Machine, err error) {
	w, err := launch(context.Background())
	if err == nil {
		defer w.stop()
		machine, err = w.Describe(context.Background())
	}
	if err != nil {
		return nil, fmt.Errorf("network namespaces are unavailable: %w; %s", err, remedy(os.DirFS("/"), privileged(), err.Error()))
	}
	return machine, nil
}

// remedy reads the likely cause of a failed probe off the machine's settings.
func remedy(root fs.FS, privileged bool, failure string) string {
	is := func(setting, value string) bool {
		text, err := fs.ReadFile(root, "proc/sys/"+setting)
		return err == nil && strings.TrimSpace(string(text)) == value
	}
	exists := func(path string) bool {
		_, err := fs.Stat(root, path)
		return err == nil
	}
	switch {
	case strings.Contains(failure, "veth pair") && strings.Contains(failure, "not supported"),
		strings.Contains(failure, "setting tbf") && strings.Contains(failure, "no such file"):
		return "the kernel lacks a module: run `sudo modprobe -a veth sch_tbf`"
	case is("user/max_net_namespaces", "0"):
		return "allow them with `sudo sysctl user.max_net_namespaces=65536`"
	case exists(".dockerenv") || exists("run/.containerenv"):
		return "this is a container: start it with --privileged, or run ndnlab outside it"
	case privileged:
		return "the kernel needs network, mount and PID namespaces, veth and tbf"
	case is("kernel/apparmor_restrict_unprivileged_userns", "1"):
		self, _ := fs.ReadLink(root, "proc/self/exe")
		return "AppArmor restricts user namespaces here, as on Ubuntu 24.04, and no profile allows them for " + quote.Path(self) +
			": install the .deb and run its /usr/bin/ndnlab, or give this binary a profile as docs/install.md shows, or run as root"
	case is("kernel/unprivileged_userns_clone", "0"):
		return "allow user namespaces with `sudo sysctl kernel.unprivileged_userns_clone=1`, or run as root"
	case is("user/max_user_namespaces", "0"):
		return "allow user namespaces with `sudo sysctl user.max_user_namespaces=65536`, or run as root"
	}
	return "ask for unprivileged user namespaces to be enabled, or run as root"
}
