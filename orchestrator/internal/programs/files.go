// Package programs owns which files a run's controller, external programs, real forwarders and custom
// policies consist of, and whether those changed between runs. None of them is copied into a result set.
package programs

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/internal/version"
)

const (
	maxSource = 1 << 20  // bytes; a larger program is taken to be compiled, and to name no other file
	maxHashed = 64 << 20 // bytes of a data file, which may be read again for every run
)

var (
	sourceName  = regexp.MustCompile(`\.(py|sh|bash|awk|[Rr]|jl|[cm]?js|ts|rb|pl|pm|lua|php|go|java|jar|so)$`)
	dataName    = regexp.MustCompile(`\.[A-Za-z]+$`)
	systemName  = regexp.MustCompile(`^(/usr)?/(s?bin|lib)/|^/(dev|proc|sys)/`)
	commandWord = regexp.MustCompile(`[^\s'"=;|&<>()]+`)
	identifier  = regexp.MustCompile(`[\pL\pN_]+(-[\pL\pN_]+)*`)
	quotedText  = regexp.MustCompile(`"[^"\n]*"|'[^'\n]*'`)
)

// files has what the system knew of each file when it was found, by path.
type files map[string]fs.FileInfo

// isCode tells a program's code from its data. Data may be the program's own output.
func isCode(info fs.FileInfo) bool {
	return sourceName.MatchString(info.Name()) || info.Mode()&0o111 != 0 && !dataName.MatchString(info.Name())
}

// filesOf finds a plan's files. custom names the policies whose options may be paths.
func filesOf(plan *pb.Plan, custom []string) files {
	found := files{}
	found.addProgram(plan.GetController().GetProgram())
	for _, n := range plan.GetNodes() {
		found.addProgram(n.Program)
		if n.Software != nil {
			found.add(string(n.Software.Path))
		}
		for _, p := range []*pb.Policy{n.Strategy, n.Guard, n.Cache.GetReplacement(), n.Cache.GetAdmission(), n.Cache.GetVerification()} {
			if slices.Contains(custom, p.GetName()) {
				for _, value := range p.Options {
					found.add(value)
				}
			}
		}
	}
	return found
}

// add reports whether path is a file, and a new one.
func (f files) add(path string) bool {
	if f[path] != nil {
		return false
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	f[path] = info
	return true
}

// addProgram adds the files that a command names, and those that they name in turn. That
// needs no knowledge of a language, and leaves out whatever else lies in their folders.
func (f files) addProgram(p *pb.Program) {
	if len(p.GetCommand()) == 0 {
		return
	}
	home := string(p.Directory)
	if path, err := exec.LookPath(p.Command[0]); err == nil && !strings.Contains(p.Command[0], "/") {
		f.follow(path, home)
	}
	command := strings.Join(p.Command, " ")
	for _, word := range slices.Concat(p.Command, commandWord.FindAllString(command, -1)) {
		f.follow(within(home, word), home)
	}
	f.addModules(home, identifier.FindAllString(command, -1), home) // as for python3 -m
}

// follow adds a file, unless it is the system's, and what it names if it is code. home is where the program runs.
func (f files) follow(path, home string) {
	target, err := filepath.EvalSymlinks(path)
	if err != nil || systemName.MatchString(target) || !f.add(path) || !isCode(f[path]) || f[path].Size() > maxSource {
		return
	}
	text, _ := os.ReadFile(path) // a program that cannot be read names nothing
	words := identifier.FindAllString(string(text), -1)
	for _, dir := range slices.Compact([]string{filepath.Dir(target), home}) {
		f.addModules(dir, words, home)
		for _, quoted := range quotedText.FindAllString(string(text), -1) {
			name := quoted[1 : len(quoted)-1]
			if f.follow(within(dir, name), home); strings.Trim(name, "./") != "" || name == ".." {
				f.addModules(within(dir, name), words, home) // a folder of modules
			}
		}
	}
}

// addModules follows the source files in dir, and in the folders below it, whose names are among the words.
func (f files) addModules(dir string, words []string, home string) {
	entries, _ := os.ReadDir(dir) // most words name no folder
	for _, e := range entries {
		stem, _, _ := strings.Cut(e.Name(), ".")
		switch path := filepath.Join(dir, e.Name()); {
		case !slices.Contains(words, stem) && stem != "__init__" && stem != "__main__":
		case e.IsDir():
			f.addModules(path, words, home)
		case sourceName.MatchString(e.Name()):
			f.follow(path, home)
		}
	}
}

func within(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// digest is the SHA-256 of a file; of a large data file, that of its start and its size.
func digest(path string, info fs.FileInfo) (string, error) {
	if isCode(info) || info.Size() <= maxHashed {
		return version.HashFile(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // only read
	hash := sha256.New()
	_, err = io.CopyN(hash, file, maxHashed)
	fmt.Fprint(hash, info.Size())
	return hex.EncodeToString(hash.Sum(nil)), err
}
