package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"ndnlab/internal/quote"
)

// titleOf names a swept key for the reader of a figure. An unknown one stands as it is.
func titleOf(key string) string {
	titles := map[string]string{
		setKey:                   "Result set",
		"group":                  "Group",
		"seed":                   "Seed",
		"duration":               "Duration",
		"warmup":                 "Warm-up",
		"time_scale":             "Time scale",
		"topology":               "Topology",
		"links.rate":             "Link rate",
		"links.delay":            "Link delay",
		"links.loss":             "Link loss",
		"links.queue":            "Link queue (packets)",
		"catalog.size":           "Catalog size",
		"catalog.payload":        "Payload (bytes)",
		"catalog.reshuffle":      "Reshuffle period",
		"producers.count":        "Producers",
		"producers.forge":        "Forged share",
		"consumers.count":        "Consumers",
		"consumers.rate":         "Consumer rate (Interests/s)",
		"consumers.arrivals":     "Arrivals",
		"consumers.zipf.s":       "Zipf exponent s",
		"consumers.zipf.q":       "Zipf offset q",
		"consumers.retransmit":   "Retransmissions allowed",
		"attackers":              "Attack",
		"attackers.count":        "Attackers",
		"attackers.kind":         "Attack",
		"attackers.rate":         "Attack rate (Interests/s)",
		"attackers.start":        "Attack start",
		"forwarding":             "Forwarding",
		"forwarding.routes":      "Routes",
		"forwarding.strategy":    "Strategy",
		"forwarding.guard":       "Guard",
		"forwarding.overrides":   "Forwarding overrides",
		"forwarding.aggregation": "Aggregation",
		"forwarding.pit_limit":   "PIT limit",
		"forwarding.face_check":  "Face check",
		"cache":                  "Policy",
		"cache.size":             "Cache size (packets)",
		"cache.replacement":      "Replacement",
		"cache.admission":        "Admission",
		"cache.verification":     "Verification",
	}
	if title, ok := titles[key]; ok {
		return title
	}
	if parts := strings.Split(key, "."); len(parts) == 3 && (parts[0] == "cache" || isPolicyKey(key) && parts[0] == "forwarding") { // a policy's option
		return upperFirst(strings.ReplaceAll(parts[2], "_", " "))
	}
	if inner, ok := overridden(key); ok {
		if title, ok := map[string]string{"strategy": "Strategy", "guard": "Guard", "forge": "Forged share"}[inner]; ok {
			return title + " at some routers"
		}
	}
	return key
}

// overridden returns the key inside an item of forwarding.overrides, such as guard.
func overridden(key string) (inner string, ok bool) {
	rest, ok := strings.CutPrefix(key, "forwarding.overrides.")
	_, inner, _ = strings.Cut(rest, ".")
	return inner, ok
}

// nounOf is titleOf within a sentence, without the unit.
func nounOf(key string) string {
	title, _, _ := strings.Cut(titleOf(key), " (")
	switch key {
	case "cache.replacement", "cache.admission", "cache.verification":
		title += " policy"
	case "attackers.count", "consumers.count", "producers.count", "consumers.retransmit":
		title = "number of " + lowerFirst(title)
	}
	return lowerFirst(title)
}

func upperFirst(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// lowerFirst leaves abbreviations and Zipf's name alone.
func lowerFirst(text string) string {
	if len(text) < 2 || text[0] >= utf8.RuneSelf || unicode.IsUpper(rune(text[1])) || strings.HasPrefix(text, "Zipf") {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// listed joins the items with commas, and only counts those that are too many to read.
func listed(items []string) string { return quote.List(items, 60) }

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}
