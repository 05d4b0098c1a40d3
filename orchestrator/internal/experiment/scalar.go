package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/units"
)

const (
	maxTimeScale = 10_000
	maxRank      = 1_000_000_000
)

var errNoValue = errors.New("has no value; give one, or null for the default")

func needsOne(v *value, key string) error {
	if v.form == list {
		return v.errorf(key, "needs one value, not a list; to try several, put the list under sweep (or use --set 'sweep.%s=[...]')", key)
	}
	return v.errorf(key, "needs one plain value")
}

func decodeScalar(v *value, key string, tag reflect.StructTag, target reflect.Value) error {
	if v.form != scalar {
		return needsOne(v, key)
	}
	text := strings.TrimSpace(v.text)
	var err error
	switch choices := strings.Fields(tag.Get("oneof")); {
	case text == "":
		err = errNoValue
	case strings.EqualFold(text, tag.Get("zero")):
		target.SetZero()
	case len(choices) > 0:
		choice := normalWord(text)
		if target.SetString(choice); !slices.Contains(choices, choice) {
			err = fmt.Errorf("unknown value %s; %s", quote.Short(text), suggest.Hint(text, choices))
		}
	case target.Type() == reflect.TypeFor[Path]():
		var path Path
		path, err = findPath(text, v.dir, tag.Get("folder") != "")
		target.SetString(string(path))
	default:
		if err = parseScalar(text, target); err == nil {
			err = cmp.Or(checkRange(text, tag.Get("range"), target), checkTime(tag, target))
		} else if word := tag.Get("zero"); word != "" {
			err = fmt.Errorf("%w, or give the word %s", err, word)
		}
	}
	if err != nil {
		return v.errorf(key, "%w", err)
	}
	return nil
}

func parseScalar(text string, target reflect.Value) (err error) {
	switch t := target.Addr().Interface().(type) {
	case *string:
		*t = text
	case *bool:
		*t, err = parseBool(text)
	case *int, *int64:
		var n int64
		n, err = units.ParseInt(text)
		target.SetInt(n)
	case *float64:
		*t, err = units.ParseNumber(text)
	case *time.Duration:
		*t, err = units.ParseDuration(text)
	case *units.BitRate:
		*t, err = units.ParseBitRate(text)
	case *units.Share:
		*t, err = units.ParseShare(text)
	case *TimeScale:
		*t, err = parseTimeScale(text)
	case *Count:
		*t, err = parseCount(text)
	default:
		err = fmt.Errorf("no parser for %s", target.Type())
	}
	return err
}

// checkRange holds a number to bounds that are written like the number itself.
func checkRange(text, bounds string, target reflect.Value) error {
	low, high, bounded := strings.Cut(bounds, "..")
	if !bounded {
		return nil
	}
	least, most := reflect.New(target.Type()).Elem(), reflect.New(target.Type()).Elem()
	if err := errors.Join(parseScalar(low, least), parseScalar(high, most)); err != nil {
		return err
	}
	number := func(v reflect.Value) float64 {
		if c, ok := v.Interface().(Count); ok {
			return float64(c.Number)
		}
		return v.Convert(reflect.TypeFor[float64]()).Float()
	}
	if number(target) < number(least) || number(target) > number(most) {
		return fmt.Errorf("%s is out of range; give a value from %s to %s", quote.Short(text), low, high)
	}
	return nil
}

const (
	tooOften = "is too often; give at least 1ms, or 0s for %s"
	notWhole = "packets carry it in whole milliseconds; round it"
)

func isTooOften(period time.Duration) bool { return 0 < period && period < time.Millisecond }

// checkTime applies the tags off and packet.
func checkTime(tag reflect.StructTag, target reflect.Value) error {
	switch t, _ := target.Interface().(time.Duration); {
	case tag.Get("off") != "" && isTooOften(t):
		return fmt.Errorf(tooOften, tag.Get("off"))
	case tag.Get("packet") != "" && t%time.Millisecond != 0:
		return errors.New(notWhole)
	}
	return nil
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, fmt.Errorf("%s is neither true nor false", quote.Short(text))
}

func parseTimeScale(text string) (TimeScale, error) {
	if strings.EqualFold(text, "auto") {
		return 0, nil
	}
	scale, err := units.ParseNumber(text)
	if err != nil || scale < 1 || scale > maxTimeScale {
		return 0, fmt.Errorf("%s is not a time scale; give auto, or a number from 1 to %d", quote.Short(text), maxTimeScale)
	}
	return TimeScale(scale), nil
}

func parseCount(text string) (Count, error) {
	if strings.HasSuffix(text, "%") {
		share, err := units.ParseShare(text)
		return Count{Share: share}, err
	}
	n, err := units.ParseInt(text)
	if err != nil {
		return Count{}, fmt.Errorf("%s is not a whole number, nor a percentage such as 10%%", quote.Short(text))
	}
	return Count{Number: int(n)}, nil
}

func decodeRanks(v *value, key string, ranks *Ranks) error {
	if v.form == list && len(v.items) == 2 {
		first, errFirst := units.ParseInt(v.items[0].text)
		last, errLast := units.ParseInt(v.items[1].text)
		if errFirst == nil && errLast == nil && 1 <= first && first <= last && last <= maxRank {
			*ranks = Ranks{int(first), int(last)}
			return nil
		}
	}
	return v.errorf(key, "needs a first and a last rank, in that order and from 1 to %d, such as [1500, 1600]", maxRank)
}

func decodeEnds(v *value, key string, ends *Ends) error {
	if v.form != list || len(v.items) != 2 {
		return v.errorf(key, "needs two ends, such as [R1, R2]")
	}
	for i, end := range v.items {
		if ends[i] = strings.TrimSpace(end.text); end.form != scalar || ends[i] == "" {
			return end.errorf(key, "needs two names, such as [R1, R2]")
		}
	}
	return nil
}
