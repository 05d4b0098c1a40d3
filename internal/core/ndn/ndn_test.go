package ndn_test

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/core/ndn"
)

// The vectors in this file are worked out by hand from the packet specifications.
func unhex(t testing.TB, text string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func name(t testing.TB, uri string) ndn.Name {
	t.Helper()
	n, err := ndn.ParseName(uri)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestNames(t *testing.T) {
	for uri, want := range map[string]string{
		"/":                 "",
		"ndn:/a/bc/":        "0801 61 0802 6263",
		"ndn://host/a":      "0801 61",
		"ndn://host":        "",
		"ndn:///a":          "0801 61",
		"/%00%2F":           "0802 002f",
		"/.../....":         "0800 0801 2e",
		"/32=m/v=256/seg=0": "2001 6d 3602 0100 3201 00",
		"/300=a":            "fd012c 01 61",
	} {
		if got := name(t, uri); !bytes.Equal(got, unhex(t, want)) {
			t.Errorf("%s is %x, want %s", uri, got, want)
		}
	}
	for _, uri := range []string{"", "a", "/..", "/%zz", "/v=x", "/0=a", "/1=a", "/70000=a", "/sha256digest=00"} {
		if _, err := ndn.ParseName(uri); err == nil {
			t.Errorf("%q was accepted", uri)
		}
	}
}

func TestEncoding(t *testing.T) {
	interest := ndn.AppendInterest(nil, name(t, "/a"), 0x01020304, 2*time.Second, true)
	if want := unhex(t, "0511 0703080161 1200 0a0401020304 0c0207d0"); !bytes.Equal(interest, want) {
		t.Errorf("Interest %x, want %x", interest, want)
	}
	how := ndn.Signing{Type: ndn.SignatureEd25519, Key: name(t, "/k"), Size: 2}
	data, signed, signature := ndn.AppendData(nil, name(t, "/a"), time.Second, []byte("hi"), how)
	copy(signature, "ok")
	covered := "0703080161 1404190203e8 15026869 160a 1b0105 1c05070308016b"
	if want := unhex(t, "061f"+covered+"17026f6b"); !bytes.Equal(data, want) || !bytes.Equal(signed, unhex(t, covered)) {
		t.Errorf("Data %x signed over %x, want %x", data, signed, want)
	}
	nack := ndn.Frame{Payload: []byte{5, 0}, Token: []byte{9}, Nack: true, Reason: ndn.NoRoute}
	if got, want := nack.AppendHeader(nil), unhex(t, "6410 620109 fd032005fd03210196 5002"); !bytes.Equal(got, want) {
		t.Errorf("Nack header %x, want %x", got, want)
	}
	labelled := ndn.Frame{Payload: []byte{5, 0}, Origin: 0x0102030405060708, Trail: ndn.Trail{Centrality: 9}}
	if got, want := labelled.AppendHeader(nil), unhex(t, "641a fd03b8080102030405060708 fd03bc06000000000009 5002"); !bytes.Equal(got, want) {
		t.Errorf("labelled header %x, want %x", got, want)
	}
}

func TestDataOfEverySizeSurvivesAFrame(t *testing.T) {
	for size := range 600 {
		content := bytes.Repeat([]byte{7}, size)
		packet, signed, _ := ndn.AppendData(nil, name(t, "/a"), 0, content, ndn.Signing{Type: ndn.SignatureNull})
		sent := ndn.Frame{Payload: packet, Count: 1, Echo: uint32(size%3) << (size % 31), Origin: uint64(size) << (size % 55), Trail: ndn.Trail{
			Routers: ndn.MaxTrail - uint16(size), Caches: uint16(13 * size), Centrality: uint32(437 * size), FromCache: size%2 == 0,
			Split: size%5 == 0, Flagged: size%7 == 0,
		}}
		var (
			got  ndn.Frame
			data ndn.Data
		)
		if err := got.Parse(append(sent.AppendHeader(nil), packet...)); err != nil || !cmp.Equal(got, sent) {
			t.Fatalf("size %d: frame %+v, %v", size, got, err)
		}
		if err := data.Parse(got.Payload); err != nil || !bytes.Equal(data.Content, content) || !bytes.Equal(data.Signed, signed) {
			t.Fatalf("size %d: %+v, %v", size, data, err)
		}
	}
}

func parse(datagram []byte) error {
	var frame ndn.Frame
	if err := frame.Parse(datagram); err != nil || len(frame.Payload) == 0 {
		return err
	}
	if ndn.IsInterest(frame.Payload) {
		return new(ndn.Interest).Parse(frame.Payload)
	}
	return new(ndn.Data).Parse(frame.Payload)
}

func TestWhatIsMalformed(t *testing.T) {
	for _, c := range []struct {
		what, wire string
		valid      bool
	}{
		{"a name alone", "0505 0703080161", true},
		{"an unknown even type", "0507 0703080161 8000", true},
		{"an unknown odd type", "0507 0703080161 8100", false},
		{"an unknown low type", "0507 0703080161 1000", false},
		{"a Nonce after the lifetime", "050e 0703080161 0c0101 0a0401020304", false},
		{"a hint of two names", "0511 0703080161 1e0a 0703080168 0703080169", true},
		{"a hint with a bad second name", "0511 0703080161 1e0a 0703080168 0703010169", false},
		{"an empty hint", "0507 0703080161 1e00", false},
		{"a short Nonce", "0508 0703080161 0a0101", false},
		{"an empty name", "0502 0700", false},
		{"a component longer than its name", "0505 0703080261", false},
		{"a component without a length", "0506 070408016108", false},
		{"a short digest", "0505 0703010161", false},
		{"a length in a longer form", "05fd0005 0703080161", false},
		{"bytes after the packet", "0505 0703080161 00", false},
		{"a cut packet", "0505 07030801", false},
		{"Data without content", "060c 0703080161 16031b0100 1700", true},
		{"Data with an unknown even type", "060e 0703080161 8000 16031b0100 1700", true},
		{"Data without a signature", "060a 0703080161 16031b0100", false},
		{"an idle frame", "6400", true},
		{"an ignorable frame field", "640e fd03400101 5007 0505 0703080161", true},
		{"an origin of another length", "640e fd03b80101 5007 0505 0703080161", true},
		{"an unknown frame field", "640e fd03410101 5007 0505 0703080161", false},
		{"a fragment without a sequence", "6406 530102 500100", false},
		{"nothing", "", false},
	} {
		if err := parse(unhex(t, c.wire)); (err == nil) != c.valid {
			t.Errorf("%s: %v", c.what, err)
		}
	}
	for size, valid := range map[int]bool{ndn.MaxPacket: true, ndn.MaxPacket + 1: false} {
		packet, _, _ := ndn.AppendData(nil, name(t, "/a"), 0, make([]byte, size-20), ndn.Signing{Type: ndn.SignatureNull})
		if err := parse(packet); len(packet) != size || (err == nil) != valid {
			t.Errorf("%d bytes: %v", len(packet), err)
		}
	}
}

func TestRewriteKeepsUnknownElements(t *testing.T) {
	var i ndn.Interest
	if err := i.Parse(unhex(t, "050d 0703080161 2100 220109 800107")); err != nil {
		t.Fatal(err)
	}
	i.Nonce, i.HopLimit, i.Hint = 0xaabbccdd, 8, ndn.Hint{}.Append(name(t, "/h"))
	if got, want := i.Rewrite(nil), unhex(t, "051a 0703080161 2100 1e050703080168 0a04aabbccdd 220108 800107"); !bytes.Equal(got, want) {
		t.Errorf("%x, want %x", got, want)
	}
}

func TestReassemblyInAnyOrder(t *testing.T) {
	pieces := []string{"ab", "cd", "e"}
	for _, order := range [][]uint64{{0, 1, 2}, {2, 0, 1}, {1, 1, 2, 0}} {
		var r ndn.Reassembler
		for step, index := range order {
			f := ndn.Frame{Payload: []byte(pieces[index]), Sequence: 10 + index, Index: index, Count: 3}
			if index == 0 {
				f.Token, f.Origin = []byte{1}, 7
			}
			complete, err := r.Add(0, &f)
			if err != nil || complete != (step == len(order)-1) {
				t.Fatalf("%v, step %d: %v, %v", order, step, complete, err)
			}
			if complete && (string(f.Payload) != "abcde" || f.Origin != 7 || !slices.Equal(f.Token, []byte{1})) {
				t.Errorf("%v gave %+v", order, f)
			}
		}
	}
	var r ndn.Reassembler
	if _, err := r.Add(0, &ndn.Frame{Payload: []byte{1}, Count: 1 << 40}); err == nil {
		t.Error("a packet of 2^40 fragments was begun")
	}
}

func TestFragmentsExpire(t *testing.T) {
	for gap, want := range map[time.Duration]string{499 * time.Millisecond: "old end", 500 * time.Millisecond: "new end"} {
		var r ndn.Reassembler
		f := ndn.Frame{}
		for i, piece := range []string{"old ", "new ", "end"} { // the sender restarts after the first
			index := uint64(i / 2)
			f = ndn.Frame{Payload: []byte(piece), Sequence: index, Index: index, Count: 2}
			if _, err := r.Add(time.Duration(min(i, 1))*gap, &f); err != nil {
				t.Fatal(err)
			}
		}
		if string(f.Payload) != want {
			t.Errorf("after %v: %q, want %q", gap, f.Payload, want)
		}
	}
}

func FuzzInterest(f *testing.F) {
	f.Add(unhex(f, "050d 0703080161 2100 220109 800107"))
	f.Add(ndn.AppendInterest(nil, name(f, "/a/b"), 1, time.Second, true))
	f.Fuzz(func(t *testing.T, packet []byte) {
		var first, second ndn.Interest
		if len(packet) > ndn.MaxPacket-10 || first.Parse(packet) != nil {
			return
		}
		if err := second.Parse(first.Rewrite(nil)); err != nil {
			t.Fatalf("rewritten, it is %v", err)
		}
		first.Wire, first.HasNonce = second.Wire, true
		if diff := cmp.Diff(first, second, cmp.AllowUnexported(first)); diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzFrame(f *testing.F) {
	f.Add(unhex(f, "641a fd03b8080102030405060708 fd03bc06000000000009 5002 0500"))
	f.Add(unhex(f, "6410 fd03b808ffffffffffffffff 5002 0500"))
	f.Add(unhex(f, "6409 fd03b80101 5002 0500"))
	f.Add(unhex(f, "6410 620109 fd032005fd03210196 5002 0500"))
	f.Fuzz(func(t *testing.T, datagram []byte) {
		var first, second ndn.Frame
		if first.Parse(datagram) != nil || !ndn.IsInterest(first.Payload) || first.Count > 1 {
			return
		}
		if err := second.Parse(append(first.AppendHeader(nil), first.Payload...)); err != nil {
			t.Fatalf("encoded again, it is %v", err)
		}
		first.NoCache, first.Sequence = false, 0 // never sent with a whole packet
		if diff := cmp.Diff(first, second); diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzName(f *testing.F) {
	f.Add("/a/v=3/32=%41/....")
	f.Add("/.../a,%22b%3D%0A/32=...")
	f.Fuzz(func(t *testing.T, uri string) {
		n, err := ndn.ParseName(uri)
		if err != nil || len(n) > 8000 {
			return
		}
		if text := string(n.AppendURI(nil)); !bytes.Equal(name(t, text), n) || strings.ContainsAny(text, ",\"\r\n") {
			t.Errorf("%q is written as %q", uri, text)
		}
		packet, _, _ := ndn.AppendData(nil, n, 0, nil, ndn.Signing{Type: ndn.SignatureNull})
		var data ndn.Data
		if err := data.Parse(packet); err != nil || !bytes.Equal(data.Name, n) {
			t.Errorf("%q does not survive a packet: %v", uri, err)
		}
	})
}
