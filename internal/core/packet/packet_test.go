package packet_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

func newPool(forge float64) (*packet.Pool, *catalog.Catalog, *catalog.Signer) {
	plan := &pb.Plan{Catalog: &pb.Catalog{Size: 1000, Producers: 3, Forge: forge, FreshnessNs: int64(time.Second)}}
	contents, signer := catalog.New(plan), catalog.NewSigner(plan, false)
	return packet.NewPool(contents, signer), contents, signer
}

// The pool's packets are reused in turn as Interests and as Data of any size, while others are held.
func TestAHeldPacketKeepsItsBytes(t *testing.T) {
	for _, forge := range []float64{0, 0.5} {
		pool, contents, signer := newPool(forge)
		r, held := rand.New(rand.NewPCG(1, 2)), map[int]*packet.Packet{}
		want := map[int][]byte{}
		for step := range 2000 {
			item := catalog.Item{Number: 1 + r.Uint64N(1000)}
			name, content := contents.AppendName(nil, item), make([]byte, r.IntN(1+r.IntN(2000)))
			if len(content) > 0 && r.IntN(3) == 0 {
				content[r.IntN(len(content))] = 1
			}
			p, wire := pool.Interest(item, 7, time.Second, true), ndn.AppendInterest(nil, name, 7, time.Second, true)
			if forged := forge > 0 && r.IntN(2) == 0; r.IntN(4) > 0 {
				data := pool.Data(p, content, forged)
				if !slices.Contains(content, 1) {
					data.Release()
					data = pool.Content(p, len(content), forged)
				}
				if data.Forged != forged || data.Freshness != time.Second || !data.IsData {
					t.Fatalf("step %d: %+v", step, data)
				}
				p.Release()
				if p, wire = data, signer.AppendGenuine(nil, name, content); forged {
					wire = signer.AppendForged(nil, name, content)
				}
			}
			parsed, err := pool.Parse(wire)
			if err != nil || parsed.Key != p.Key || parsed.Item != item || p.Item != item || !bytes.Equal(p.Name, name) || !parsed.Equal(p) {
				t.Fatalf("step %d: made %+v, but parsed %+v (%v)", step, p, parsed, err)
			}
			if !p.IsData && !reflect.DeepEqual(parsed.Interest, p.Interest) {
				t.Fatalf("step %d: made %+v, but parsed %+v", step, p.Interest, parsed.Interest)
			}
			parsed.Release()
			slot := r.IntN(20)
			if old := held[slot]; old != nil {
				if !bytes.Equal(old.Wire(), want[slot]) || old.Equal(p) != bytes.Equal(want[slot], wire) {
					t.Fatalf("step %d: a held packet is now %x, want %x", step, old.Wire(), want[slot])
				}
				old.Release()
			}
			p.Hold()
			p.Release()
			held[slot], want[slot] = p, wire
		}
	}
}

// sim never encodes a message, so its links depend on Size.
func TestAMessageHasTheSizeOfItsDatagramAndSurvivesALink(t *testing.T) {
	pool, _, _ := newPool(0)
	interest := pool.Interest(catalog.Item{Number: 1}, 7, time.Second, false)
	packets := []*packet.Packet{interest}
	for size := range 300 { // across the length at which TLV takes three bytes
		packets = append(packets, pool.Content(interest, size, false))
	}
	for _, p := range packets {
		for fields := range 16 {
			sent := packet.Message{Packet: p, Origin: uint64(fields & 1), Trail: ndn.Trail{Routers: uint16(fields & 2)}}
			if fields&4 != 0 {
				sent.Token = []byte("token")
			}
			if fields&8 != 0 && !p.IsData {
				sent.Nack, sent.Reason = true, ndn.NoRoute
			}
			var link packet.Link
			var datagram []byte
			link.Write(0, 0, &sent, func(_ time.Duration, _ int, header, wire []byte) { datagram = slices.Concat(header, wire) })
			if sent.Size() != len(datagram) {
				t.Fatalf("%+v has the size %d, and its datagram %d", sent, sent.Size(), len(datagram))
			}
			var got packet.Message
			if whole, err := link.Read(0, datagram, pool, &got); !whole || !got.Equal(p) || !bytes.Equal(got.Token, sent.Token) ||
				got.Origin != sent.Origin || got.Trail != sent.Trail || got.Nack != sent.Nack || got.Reason != sent.Reason {
				t.Fatalf("sent %+v, and read %+v (%v)", sent, got, err)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	pool, contents, signer := newPool(0.5)
	name := contents.AppendName(nil, catalog.Item{Number: 1})
	f.Add(ndn.AppendInterest(nil, name, 7, time.Second, true))
	f.Add(signer.AppendGenuine(nil, name, make([]byte, 100)))
	f.Add([]byte("\x06\x0c\x07\x03\x08\x01a\x16\x03\x1b\x01\x00\x17\x00")) // Data without content
	f.Fuzz(func(t *testing.T, wire []byte) {
		p, err := pool.Parse(wire)
		if err != nil {
			return
		}
		defer p.Release()
		if !bytes.Equal(p.Wire(), wire) || p.IsData && !bytes.Equal(p.Name, p.Data().Name) {
			t.Errorf("%x became %x, with the name %x", wire, p.Wire(), p.Name)
		}
	})
}
