package netns

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"testing"

	"ndnlab/internal/pb"
)

// polluter fetches contents 1 to 9 with Nonces whose top bits would mark a consumer's.
func polluter() error {
	conn, err := net.Dial("udp", os.Getenv("NDNLAB_ROUTER_ADDR")+":6363")
	for content := 1; content <= 9 && err == nil; content++ {
		_, err = fmt.Fprintf(conn, "\x05\x17\x07\x0f\x08\x06ndnlab\x08\x02p0\x08\x01%d\x0a\x04\x60\x00\x00%[1]d", content)
	}
	for content := 1; content <= 9 && err == nil; content++ {
		_, err = conn.Read(make([]byte, 9000))
	}
	return err
}

func TestATraceAndAProgramCountAsAttacks(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	trace := filepath.Join(t.TempDir(), "attack.csv")
	if err := os.WriteFile(trace, []byte("time,rank\n0.2,501\n0.3,502\n0.4,503\n2,501\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	job := newJob(t, pair+fmt.Sprintf(`attackers: {groups: [{name: mine, at: C2, trace: %q}]}
external: [{name: eve, router: R, start: 500ms, role: attacker, command: [env, TEST_ROLE=polluter, %q]}]`, trace, self),
		"duration=4s", "consumers={rate: 10, ranks: [101, 110]}", "cache.admission=cppc",
		"topology={consumers: [C, C2], producers: P, links: [{link: [C, R]}, {link: [C2, R]}, {link: [R, P]}]}")
	totals := emulate(t, Options{PerNode: true}, job)

	router, consumer := totals.Routers[0], totals.Hosts[0]
	if router.PollutedFinal != 3+9 || router.Detection.GetHostile() != 4+9 || router.All.Interests != consumer.Requests {
		t.Errorf("the router has %v, and the consumer made %d requests", router, consumer.Requests)
	}
	if len(totals.Activities) != 2 {
		t.Fatalf("activities: %v", totals.Activities)
	}
	replayed, program := totals.Activities[0], totals.Activities[1]
	begins := func(s *pb.Spell, at int64) bool { return s.StartNs >= at && s.EndNs >= s.StartNs }
	if replayed.Interests != 4 || len(replayed.Spells) != 2 || !begins(replayed.Spells[0], 2e8) || !begins(replayed.Spells[1], 2e9) {
		t.Errorf("the trace: %v", replayed)
	}
	if program.Interests != 9 || !begins(program.Spells[0], 5e8) {
		t.Errorf("the program: %v", program)
	}
}
