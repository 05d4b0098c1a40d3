package experiment

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

const fixedByTrace = "cannot be used with consumers.trace, which fixes what is requested; remove one of them"

// Check refuses keys that are valid alone but make no sense together.
func (c Config) Check() error {
	return cmp.Or(c.checkTimes(), c.checkDemand(), c.checkConsumers(), c.checkAttackers(),
		c.checkOverrides(), c.checkEvents(), c.checkExternal(), c.checkGroups(), c.checkController())
}

// beforeEnd refuses a time that the run would never reach.
func (c Config) beforeEnd(key string, t time.Duration) error {
	if t < c.Duration || c.Duration == WholeTrace {
		return nil
	}
	return c.Errorf(key, "%s is not before the end of the run (duration: %s); make it earlier, or the run longer",
		units.FormatDuration(t), units.FormatDuration(c.Duration))
}

func (c Config) checkCommand(key string, command Command) error {
	if len(command) == 0 || command[0] == "" {
		return c.Errorf(key, "is empty; name a program")
	}
	return nil
}

func (c Config) checkTimes() error {
	if c.Duration == WholeTrace && !c.hasTrace() {
		return c.Errorf("duration", "there is no trace to take it from; add consumers.trace, or give a time such as 20s")
	}
	return c.beforeEnd("warmup", c.Warmup)
}

func (c Config) checkDemand() error {
	consumers, replay := c.Consumers, c.Consumers.Trace.File != ""
	// A reshuffle of 0s that is written out may be one cell of a sweep.
	_, reshuffleGiven := c.source.nearest("catalog.reshuffle")
	switch {
	case c.Catalog.ReshuffleShare != nil && !reshuffleGiven:
		return c.Errorf("catalog.reshuffle_share", "says how many ranks are dealt anew, but not how often; add catalog.reshuffle")
	case replay && c.Catalog.Reshuffle > 0:
		return c.Errorf("catalog.reshuffle", fixedByTrace)
	case replay && consumers.Regions.Share > 0:
		return c.Errorf("consumers.regions", fixedByTrace)
	case !replay && c.Producers.Count != nil && *c.Producers.Count > c.Catalog.Size:
		return c.Errorf("producers.count", "%d producers are more than the %d contents of catalog.size", *c.Producers.Count, c.Catalog.Size)
	case len(c.External) > 0:
		return nil // the programs may make all the traffic
	case !replay && !slices.ContainsFunc(c.Demands(), func(g ConsumerGroup) bool { return g.Rate > 0 }):
		return c.Errorf("consumers.rate", "at 0 there is nothing to measure; give a rate above 0")
	case consumers.Count != nil && *consumers.Count == 0:
		return c.Errorf("consumers.count", "at 0 there is nothing to measure; give at least 1")
	}
	return nil
}

func (c Config) checkOverrides() error {
	return cmp.Or(c.checkLinkOverrides(), checkOverridesOf(c, "cache", c.Cache.Overrides),
		checkOverridesOf(c, "forwarding", c.Forwarding.Overrides))
}

// checkOverridesOf makes sure that each override of a section chooses something and changes it.
// Its first key chooses, and the others are its settings.
func checkOverridesOf[O CacheOverride | ForwardingOverride](c Config, section string, overrides []O) error {
	for i, override := range overrides {
		o, key := reflect.ValueOf(override), fmt.Sprintf("%s.overrides.%d", section, i)
		fields := fieldsOf(o.Type())
		if fields[0].in(o).Len() == 0 {
			return c.Errorf(join(key, fields[0].key), "is empty; name the routers")
		}
		if !slices.ContainsFunc(fields[1:], func(f field) bool { return !f.in(o).IsZero() }) {
			return c.Errorf(key, "changes nothing; add %s", either(fields[1:]))
		}
	}
	return nil
}

// either lists the keys of several fields, as in "rate, delay or loss".
func either(fields []field) string {
	keys, last := keysOf(fields), len(fields)-1
	return strings.Join(keys[:last], ", ") + " or " + keys[last]
}

func (c Config) checkEvents() error {
	for i, e := range c.Events {
		key, changes := fmt.Sprintf("events.%d", i), e.State != "" || e.Shape != Shape{}
		restarts := len(e.Restart) > 0
		switch {
		case restarts == (e.Way != Way{}):
			return c.Errorf(key, "needs either link or restart, such as {at: 5s, link: [R1, R2], state: down} or {at: 5s, restart: R1}")
		case !restarts && !changes:
			return c.Errorf(key, "changes nothing; add state, %s", either(fieldsOf(reflect.TypeFor[Shape]())))
		case restarts && changes:
			return c.Errorf(key, "a restart takes no link settings; make them an event of their own")
		case e.State != "" && e.Link == nil:
			return c.Errorf(key, "a link goes down and up as a whole, so give link: [A, B]; to cut one direction, give it loss: 100%%")
		case !restarts:
			if err := c.checkWay(key, e.Way); err != nil {
				return err
			}
		}
		if err := c.beforeEnd(key+".at", e.At); err != nil {
			return err
		}
	}
	return nil
}

func (c Config) checkExternal() error {
	if len(c.External) == 0 {
		return nil
	}
	// The name is also that of the program's output file.
	validName, seen := regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$`), map[string]bool{}
	for i, x := range c.External {
		key := fmt.Sprintf("external.%d", i)
		switch {
		case !validName.MatchString(x.Name):
			return c.Errorf(key+".name", "%s is not a node name; use up to 64 letters, digits, dots, hyphens and underscores", quote.Short(x.Name))
		case seen[x.Name]:
			return c.Errorf(key+".name", "another program is called %q; rename one", x.Name)
		}
		seen[x.Name] = true
		err := cmp.Or(c.checkCommand(key+".command", x.Command), c.checkPrefixes(key+".prefixes", x.Prefixes), c.beforeEnd(key+".start", x.Start))
		if err != nil {
			return err
		}
	}
	return nil
}

func (c Config) checkPrefixes(key string, prefixes []string) error {
	for _, prefix := range prefixes {
		if !strings.HasPrefix(strings.TrimPrefix(prefix, "ndn:"), "/") {
			return c.Errorf(key, "%s is not an NDN name; start it with /", quote.Short(prefix))
		}
	}
	return nil
}
