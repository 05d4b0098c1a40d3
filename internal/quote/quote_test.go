package quote_test

import (
	"os/exec"
	"strings"
	"testing"

	"ndnlab/internal/quote"
	"ndnlab/internal/testenv"
)

func TestAShellReadsAQuotedWordAsItWas(t *testing.T) {
	bash := testenv.Program(t, "bash")
	for _, text := range []string{
		"", "results/a-1.2", "my res;$(echo x)", "it's", "`echo x`", `a\b"c`, "~", "*", "{a,b}", "#1", "=ls", "Café",
		"two\nlines\n", "tab\t1", "red\x1b[31m'\\", "caf\xe91", "\x7f",
	} {
		word := quote.Shell(text)
		got, err := exec.Command(bash, "-c", "printf '<%s>' "+word).Output()
		if err != nil || string(got) != "<"+text+">" || quote.Printable(word) != word || strings.ContainsAny(word, "\n\t") {
			t.Errorf("%q became %q, which is read as %q (%v)", text, word, got, err)
		}
	}
	for path, want := range map[string]string{"results/a-1.2": "results/a-1.2", "-o": "./-o", "my res": "'my res'"} {
		if got := quote.Path(path); got != want {
			t.Errorf("%q became %s, want %s", path, got, want)
		}
	}
}

func TestControlCodesAreSpelledOut(t *testing.T) {
	for text, want := range map[string]string{
		"PFP-β ± 1\t日本\ufffd\n":  "PFP-β ± 1\t日本\ufffd\n",
		"\x1b]0;title\a\x1b[31m": `\x1b]0;title\a\x1b[31m`,
		"good\rbad\b":            `good\rbad\b`,
		"\u009b31m \x9b31m":      `\u009b31m \x9b31m`,
		"\u202e01":               `\u202e01`,
	} {
		if got := quote.Printable(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
