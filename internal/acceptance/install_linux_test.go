package acceptance

import (
	"debug/elf"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// TestPackages installs into folders of its own, never on the machine.
func TestPackages(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "dpkg")
	dist := t.TempDir()
	output(t, dist, filepath.Join(testenv.Root(t), "scripts", "package"), "--quick", "v1.2.3-rc1", ".")
	if checked := output(t, dist, "sha256sum", "--check", "SHA256SUMS"); strings.Count(checked, "OK") != 2 {
		t.Errorf("want checksums of a tarball and a .deb:\n%s", checked)
	}

	t.Run("tarball", func(t *testing.T) {
		prefix := t.TempDir()
		output(t, prefix, "tar", "--strip-components=1", "-xf", filepath.Join(dist, "ndnlab-1.2.3-rc1-linux-"+runtime.GOARCH+".tar.gz"))
		checkInstalled(t, prefix, "site-functions")
	})

	deb := filepath.Join(dist, "ndnlab_1.2.3-rc1_"+runtime.GOARCH+".deb")
	t.Run("deb", func(t *testing.T) {
		root := emptySystem(t, "3.0")
		dpkg(t, root, "--install", deb)
		checkInstalled(t, filepath.Join(root, "usr"), "vendor-completions")
		if listed := dpkg(t, root, "--status", "ndnlab"); !strings.Contains(listed, "Version: 1.2.3~rc1\n") {
			t.Errorf("a candidate must sort before its release:\n%s", listed)
		}
		if listed := dpkg(t, root, "--status", "ndnlab"); !regexp.MustCompile(`\nMaintainer: .+ <\w+@\w+\.example>\n`).MatchString(listed) {
			t.Errorf("Debian wants a maintainer's address:\n%s", listed)
		}
		if target := enabledProfile(root); target != "" {
			t.Errorf("AppArmor 3 was given %s, which it cannot read", target)
		}
	})
	t.Run("deb with AppArmor 4", func(t *testing.T) {
		root := emptySystem(t, "4.0")
		for range 2 { // the second is an upgrade
			dpkg(t, root, "--install", deb)
			if profile, err := os.ReadFile(root + enabledProfile(root)); !strings.Contains(string(profile), "userns,") {
				t.Errorf("no profile allows user namespaces (%v)", err)
			}
		}
		dpkg(t, root, "--remove", "ndnlab")
		if target := enabledProfile(root); target != "" {
			t.Errorf("removal left a link to %s", target)
		}
	})
}

func checkInstalled(t *testing.T, prefix, zshFolder string) {
	t.Helper()
	for file, want := range map[string]string{
		"bash-completion/completions/ndnlab":         "complete -o default",
		"zsh/" + zshFolder + "/_ndnlab":              "#compdef ndnlab",
		"fish/vendor_completions.d/ndnlab.fish":      "complete -c ndnlab",
		"ndnlab/experiment.schema.json":              `"$schema"`,
		"ndnlab/topologies/advanced.yaml":            "attack_at: R1",
		"doc/ndnlab/copyright":                       "== google.golang.org/grpc: LICENSE ==",
		"doc/ndnlab/examples/python-detector/run.py": "labelled-data",
		"doc/ndnlab/docs/install.md":                 "AppArmor",
	} {
		if text, err := os.ReadFile(filepath.Join(prefix, "share", file)); !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q (%v)", file, want, err)
		}
	}

	for page, want := range map[string]string{"ndnlab.1.gz": "ndnlab-run(1)", "ndnlab-run.1.gz": "--resume"} {
		if text := output(t, prefix, "gzip", "-dc", filepath.Join("share/man/man1", page)); !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%s", page, want, text)
		}
	}
	checkInstalledLinks(t, filepath.Join(prefix, "share/doc/ndnlab"))

	binary := filepath.Join(prefix, "bin", "ndnlab")
	file, err := elf.Open(binary)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // only read
	if file.Section(".interp") != nil {
		t.Error("the binary is not static")
	}
	dir := t.TempDir()
	if version := output(t, dir, binary, "--version"); !strings.Contains(version, "v1.2.3-rc1 (") {
		t.Errorf("the version is %q", version)
	}
	output(t, dir, binary, "run", "quickstart", "--backend", "sim", "--out", ".")
	if runs := resultSet(dir).rows(t, "summary.csv", "status", "ok"); len(runs) != 2 {
		t.Errorf("quickstart gave %v", runs)
	}

	results := tryNewPolicy(t, binary, "admission")
	if from := manifestBuild(t, results).CopiedFrom; !strings.HasPrefix(from, "v1.2.3-rc1") {
		t.Errorf("a new policy says that it is built on ndnlab %q", from)
	}
}

func checkInstalledLinks(t *testing.T, manual string) {
	t.Helper()
	var targets []string
	for page := range strings.FieldsSeq(output(t, manual, "find", ".", "-name", "*.md")) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(read(t, filepath.Join(manual, page)), -1) {
			target := filepath.Join(filepath.Dir(page), link[1])
			if _, err := os.Stat(filepath.Join(manual, target)); err != nil {
				t.Errorf("%s links to %s, which is not installed", page, link[1])
			}
			targets = append(targets, target)
		}
	}
	if !slices.Contains(targets, "experiments") || !slices.Contains(targets, "results/README.md") {
		t.Errorf("the links to the experiments and their results are gone from %q", targets)
	}
}

// emptySystem returns a root folder with no packages and one version of AppArmor.
func emptySystem(t *testing.T, apparmor string) string {
	t.Helper()
	root := t.TempDir()
	output(t, root, "mkdir", "-p", "var/lib/dpkg/updates", "etc/apparmor.d/abi")
	write(t, filepath.Join(root, "etc/apparmor.d/abi", apparmor), "")
	return root
}

func dpkg(t *testing.T, root string, args ...string) string {
	t.Helper()
	return output(t, root, "dpkg", append([]string{
		"--root", root, "--log", os.DevNull, "--force-not-root", "--force-script-chrootless", "--force-bad-path",
		"--path-include", "*", // small system images leave out the manuals
	}, args...)...)
}

// enabledProfile returns the path that AppArmor would load, or nothing.
func enabledProfile(root string) string {
	target, _ := os.Readlink(filepath.Join(root, "etc/apparmor.d/ndnlab"))
	return target
}
