package policies_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/policy"
)

type options = map[string]string

func registry(t testing.TB, extra ...policy.Definition) *policies.Registry {
	t.Helper()
	r, err := policies.NewRegistry(extra...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// cacheWith returns the default cache with one policy changed.
func cacheWith(size int, kind policies.Kind, name string, o options) *pb.Cache {
	named := map[policies.Kind]*pb.Policy{
		policies.Replacement: {Name: "lru"}, policies.Admission: {Name: "always"}, policies.Verification: {Name: "none"},
	}
	named[kind] = &pb.Policy{Name: name, Options: o}
	return &pb.Cache{
		Size: uint32(size), Replacement: named[policies.Replacement],
		Admission: named[policies.Admission], Verification: named[policies.Verification],
	}
}

func stream(purpose string) *rand.Rand { return random.Seed{Value: 1}.Stream("R", purpose) }

type admitAll struct{}

func (admitAll) Requested(policy.Request)  {}
func (admitAll) Admit(policy.Arrival) bool { return true }

func custom(name string, read func(policy.Options)) policy.Definition {
	return policy.Definition{Name: name, Admission: func(o policy.Options) func(policy.Router) policy.Admission {
		read(o)
		return func(policy.Router) policy.Admission { return admitAll{} }
	}}
}

func TestResolveFillsDefaultsAndNormalises(t *testing.T) {
	got, err := registry(t).Resolve(policies.Admission, "cppc",
		options{"cycle": "1.5 min", "threshold": "7%", "evict": "True", "max_names": "1e3", "fit": " Per-Name"})
	want := options{"cycle": "90s", "history": "2", "threshold": "0.07", "idle_cycles": "3", "evict": "true", "max_names": "1000", "fit": "per-name"}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v, difference:\n%s", err, diff)
	}
}

func TestResolveRefusesByName(t *testing.T) {
	for _, c := range []struct {
		kind                      policies.Kind
		name, option, value, want string
	}{
		{policies.Replacement, "pfp-ad", "", "", `did you mean "pfp`},
		{policies.Replacement, "ifdd", "", "", "cache.admission"},
		{policies.Replacement, "lru", "beta", "1", "takes no options"},
		{policies.Replacement, "pfp-da", "list-factor", "1", `did you mean "list_factor"`},
		{policies.Replacement, "pfp-da", "beta", "-1", "from 0 to 1"},
		{policies.Replacement, "pfp-da", "beta", "NaN", "not a number"},
		{policies.Replacement, "pfp-da", "beta", "0,5", "point for decimals"},
		{policies.Replacement, "lfu-da", "aging", "entyr", `did you mean "entry"? (choose from: request, entry)`},
		{policies.Replacement, "lfu-da", "aging", "", "not one of its values"},
		{policies.Admission, "cppc", "cycle", "10", "unit"},
		{policies.Admission, "cppc", "cycle", "0s", "out of range"},
		{policies.Admission, "cppc", "history", "1.5", "whole number"},
		{policies.Admission, "cppc", "evict", "maybe", "neither true nor false"},
		{policies.Admission, "cppc", "threshold", "1", "nothing would ever be flagged"},
		{policies.Admission, "ifdd", "candidates", "0.5", "nothing to choose"},
		{policies.Admission, "ifdd", "locality", "true", "choose from: bounded, printed"},
		{policies.Verification, "cbs", "p", "120%", "from 0 to 1"},
	} {
		given := options{}
		if c.option != "" {
			given[c.option] = c.value
		}
		_, err := registry(t).Resolve(c.kind, c.name, given)
		var blamed string
		if e, ok := errors.AsType[*policies.OptionError](err); ok {
			blamed = e.Option
		}
		if err == nil || blamed != c.option || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %v: got %v, want %q about option %q", c.name, given, err, c.want, c.option)
		}
		if _, err := registry(t).Build("R", cacheWith(10, c.kind, c.name, given), 2, stream, nil); err == nil {
			t.Errorf("%s %v was built", c.name, given)
		}
	}
}

func TestFaultyDefinitionsAreRefused(t *testing.T) {
	none := func(policy.Options) {}
	choosing := func(def string, words ...string) policy.Definition {
		return custom("x", func(o policy.Options) { o.Choice("a", def, words, "") })
	}
	for want, def := range map[string]policy.Definition{
		"lower-case letter followed": custom("My Policy", none),
		"has that name":              custom("lcd", none),
		"exactly one":                {Name: "x"},
		"no constructor":             {Name: "x", Admission: func(policy.Options) func(policy.Router) policy.Admission { return nil }},
		"twice":                      custom("x", func(o policy.Options) { o.Bool("a", true, ""); o.Bool("a", true, "") }),
		`other than "name"`:          custom("x", func(o policy.Options) { o.Bool("name", true, "") }),
		"outside its range":          custom("x", func(o policy.Options) { o.Int("a", 0, 1, 2, "") }),
		"not UTF-8":                  custom("x", func(o policy.Options) { o.Text("a", "\xff", "") }),
		"not among its words":        choosing("c", "a", "b"),
		`default, "a", is not`:       choosing("a"),
		`offers "B"`:                 choosing("a", "a", "B"),
		`offers "1"`:                 choosing("a", "a", "1"),
		`offers "null"`:              choosing("a", "a", "null"),
		`offers "a" twice`:           choosing("a", "a", "a"),
	} {
		if _, err := policies.NewRegistry(def); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestExtraPolicyIsListedAndGetsItsOptions(t *testing.T) {
	var last int
	def := custom("mine", func(o policy.Options) { last = o.Int("n", 3, 1, 9, "how many") })
	def.NeedsCentrality = true
	r := registry(t, def)

	listed := r.List(policies.Admission)
	want := []policies.Option{
		{Name: "n", Type: policies.Int, Default: "3", Low: "1", High: "9", Doc: "how many"},
	}
	mine := listed[len(listed)-1]
	if diff := cmp.Diff(want, mine.Options); mine.Name != "mine" || diff != "" {
		t.Error(mine.Name, diff)
	}
	cache := cacheWith(10, policies.Admission, "mine", options{"n": "7"})
	if set, err := r.Build("R", cache, 2, stream, nil); err != nil || set.Admission != (admitAll{}) || last != 7 {
		t.Errorf("built %T with n = %d, error %v", set.Admission, last, err)
	}
	for name, want := range map[string]bool{"mine": true, "betweenness": true, "lcd": false} {
		if got := r.NeedsCentrality(cacheWith(10, policies.Admission, name, nil)); got != want {
			t.Errorf("%s needs centrality: %v", name, got)
		}
	}
}

// FuzzResolve holds that whatever is accepted resolves to itself, which is what
// lets a result set's experiment file repeat the experiment.
func FuzzResolve(f *testing.F) {
	f.Add("cycle", "1h30m")
	f.Add("threshold", "33.3%")
	f.Add("max_names", "1_000")
	f.Add("fit", "PER-NAME")
	r := registry(f)
	f.Fuzz(func(t *testing.T, option, value string) {
		first, err := r.Resolve(policies.Admission, "cppc", options{option: value})
		if err != nil {
			return
		}
		if second, err := r.Resolve(policies.Admission, "cppc", first); err != nil || !cmp.Equal(first, second) {
			t.Errorf("%v resolved to %v, error %v", first, second, err)
		}
	})
}
