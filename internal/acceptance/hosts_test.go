package acceptance

import "testing"

// Each link takes 10 ms each way, and a little more to send the packets.
func TestHostsByPatternAddNoLinks(t *testing.T) {
	t.Parallel()
	const network = `
duration: 2s
cache: {size: 0}
catalog: {size: 1000000}
consumers: {at: "User*"}
producers: {at: "Prod*"}
topology:
  links: [{link: [User1, Rout1], rate: 10Mbps}, {link: [Rout1, Prod1], rate: 10Mbps}]
`
	run(t, "sim", network).row(t, "summary.csv").between(t, "rtt_mean_ms", 80, 83)
	run(t, "sim", network+"  consumers: User*\n  producers: Prod*").row(t, "summary.csv").between(t, "rtt_mean_ms", 40, 43)
}
