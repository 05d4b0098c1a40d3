package version

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"sync"
)

var binarySHA256 = sync.OnceValue(func() string {
	// On Linux this is the running program even after a rebuild has replaced its file.
	if sum, err := HashFile("/proc/self/exe"); err == nil {
		return sum
	}
	path, _ := os.Executable() // an empty path cannot be read either
	sum, _ := HashFile(path)
	return sum
})

// BinarySHA256 is the hash of the running binary, or "" if that cannot be read.
// Unlike a [Build], it changes with every edit to a custom policy. Only the first
// call reads the file.
func BinarySHA256() string { return binarySHA256() }

// HashFile returns a file's SHA-256 in hexadecimal.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // only read
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
