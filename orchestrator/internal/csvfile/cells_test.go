package csvfile

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestEscapedTextComesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("'=+-@1a é"))).Draw(t, "text")
		if got := UnescapeFormula(EscapeFormula(text)); got != text {
			t.Fatalf("%q came back as %q", text, got)
		}
	})
}

func TestFormatNumber(t *testing.T) {
	for want, x := range map[string]float64{
		"": math.NaN(), "0": 0, "123456789012": 123456789012, "0.3333333": 1.0 / 3, "0.00000001": 1e-8,
		"10": 9.99999999, "-0.05": 0.2 - 0.25, "12345678.5": 12345678.5,
	} {
		if got := FormatNumber(x); got != want {
			t.Errorf("%v: got %q, want %q", x, got, want)
		}
	}
}
