package results

// These rules decide which metrics the terminal and the report show of a cell. They use
// only what the CSVs hold, so that a report built from those alone agrees with the terminal.

// AboutSatisfaction reports whether a cell is judged by the share of requests that were
// satisfied, which is then worth showing even at 100%. That is so under Interest flooding, and
// where guards dropped Interests or consumers retransmitted. estimate gives a column of summary.csv.
func AboutSatisfaction(flooded bool, estimate func(metric string) Estimate) bool {
	return flooded || estimate("guard_drops").Mean > 0 || estimate("retransmissions").Mean > 0
}

// OnlyFinalPollution reports whether the pollution at the end is all that is known of it in some of
// a cell's runs, as with a real forwarder. estimate gives a column of summary.csv.
func OnlyFinalPollution(estimate func(metric string) Estimate) bool {
	return estimate("pollution_final").N > estimate("pollution").N
}
