package netns

import (
	"encoding/binary"
	"fmt"
	"net"
	"os"
	"testing"
	"time"
)

// forger asks for contents 1000 to 1099 in turn, 500 times a second. Each Interest claims an origin of its own.
func forger() error {
	conn, err := net.Dial("udp", os.Getenv("NDNLAB_ROUTER_ADDR")+":6363")
	for i, begun := 0, time.Now(); err == nil; i++ {
		// An LpPacket with field 952, then the fragment.
		packet := binary.BigEndian.AppendUint64([]byte("\x64\x2a\xfd\x03\xb8\x08"), uint64(i+1)*0x9e3779b97f4a7c15)
		packet = append(packet, "\x50\x1c"...)
		packet = fmt.Appendf(packet, "\x05\x1a\x07\x12\x08\x06ndnlab\x08\x02p0\x08\x04%d\x0a\x04", 1000+i%100)
		time.Sleep(time.Until(begun.Add(time.Duration(i) * 2 * time.Millisecond)))
		_, err = conn.Write(binary.BigEndian.AppendUint32(packet, uint32(i)))
	}
	return err
}

// Three consumers want 24 contents, which fit in their 30 of the 40 slots. If its labels were believed,
// the forger would take them all.
func TestForgedOriginsWinNoSlots(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	job := newJob(t, fmt.Sprintf(`
duration: 4s
warmup: 2s
links: {delay: 50ms, queue: 10000}
topology: {consumers: [A, B, C], producers: P, links: [{link: [A, R1]}, {link: [B, R1]}, {link: [C, R1]}, {link: [R1, R2]}, {link: [R2, P]}]}
consumers: {rate: 60, lifetime: 20s, ranks: [1, 24], zipf: {s: 0}}
cache: {size: 40, replacement: fair-share}
external: [{name: eve, router: R1, role: attacker, command: [env, TEST_ROLE=forger, %q]}]`, self))
	totals := emulate(t, Options{PerNode: true}, job)
	for _, r := range totals.Routers {
		if r.Malformed > 0 || r.PollutedFinal == 0 {
			t.Fatalf("the forger's Interests did not arrive: %v", r)
		}
		if first := job.Plan.Nodes[r.Node].Name == "R1"; first && r.PollutedFinal > 40-24 {
			t.Errorf("the forger has %d slots, and the consumers %v", r.PollutedFinal, r.All)
		}
	}
}
