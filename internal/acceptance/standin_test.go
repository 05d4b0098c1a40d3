package acceptance

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/netip"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"ndnlab/internal/core/ndn"
)

// standInName starts the name of a link to the test binary, which then plays NFD.
// What follows it is a fault to show, if any.
const standInName = "stand-in"

// standIn is a forwarder with an LRU cache, strict aggregation and a cheapest next hop.
// Like NFD, it caches the answers to commands.
type standIn struct {
	mu    sync.Mutex
	fault string
	udp   *net.UDPConn

	faces  []netip.AddrPort
	routes map[string]map[uint64]uint64 // by prefix and face: the cost
	pit    map[string]*standInEntry

	cache           []cachedData // the most recently used last
	capacity        int
	admits          bool
	hits, interests uint64
}

type standInEntry struct {
	tokens map[netip.AddrPort][]byte
	expiry time.Time
}

type cachedData struct {
	name ndn.Name
	wire []byte
}

func playNFD(fault string, args []string) error {
	if args[0] == "--version" {
		fmt.Println("1.0-stand-in")
		return nil
	}
	fmt.Println("starting with the home", os.Getenv("HOME"))
	if fault == "-stillborn" {
		return errors.New("no such policy")
	}
	config, err := os.ReadFile(args[1])
	if err != nil {
		return err
	}
	address := netip.MustParseAddrPort("127.0.0.1:" + string(regexp.MustCompile(`port (\d+)`).FindSubmatch(config)[1]))
	s := &standIn{fault: fault, routes: map[string]map[uint64]uint64{}, pit: map[string]*standInEntry{}}
	if s.udp, err = net.ListenUDP("udp4", net.UDPAddrFromAddrPort(address)); err != nil {
		return err
	}
	if fault == "-drops" {
		_ = s.udp.SetReadBuffer(1)
	}
	listener, err := net.Listen("tcp4", address.String())
	if err != nil {
		return err
	}
	go s.manage(listener)
	for datagram := make([]byte, 9000); ; {
		n, from, err := s.udp.ReadFromUDPAddrPort(datagram)
		if err == nil {
			err = s.forward(from, bytes.Clone(datagram[:n]))
		}
		if err != nil {
			return err
		}
	}
}

func (s *standIn) forward(from netip.AddrPort, datagram []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	var (
		frame    ndn.Frame
		interest ndn.Interest
		data     ndn.Data
	)
	switch {
	case frame.Parse(datagram) != nil || frame.Trail != (ndn.Trail{}):
		return fmt.Errorf("a frame that is not plain NDNLPv2: %x", datagram)
	case frame.Nack:
	case interest.Parse(frame.Payload) == nil:
		switch s.interests++; {
		case s.interests%100 != 0:
		case s.fault == "-dies":
			return errors.New("last words")
		case s.fault == "-stalls", s.fault == "-drops":
			time.Sleep(100 * time.Millisecond)
		}
		s.onInterest(from, &interest, frame.Token)
	case data.Parse(frame.Payload) == nil && s.pit[string(data.Name)] != nil:
		for face, token := range s.pit[string(data.Name)].tokens {
			s.send(face, data.Wire, token)
		}
		delete(s.pit, string(data.Name))
		s.store(data.Name, data.Wire)
	}
	return nil
}

func (s *standIn) onInterest(from netip.AddrPort, interest *ndn.Interest, token []byte) {
	if wire := s.lookUp(interest.Name); wire != nil {
		s.send(from, wire, token)
		return
	}
	entry := s.pit[string(interest.Name)]
	if entry == nil || time.Now().After(entry.expiry) {
		entry = &standInEntry{map[netip.AddrPort][]byte{}, time.Now().Add(interest.Lifetime)}
		s.pit[string(interest.Name)] = entry
		for prefix, hops := range s.routes {
			if interest.Name.HasPrefix(ndn.Name(prefix)) && len(hops) > 0 {
				cheapest := slices.MinFunc(slices.Collect(maps.Keys(hops)), func(a, b uint64) int { return int(hops[a]) - int(hops[b]) })
				s.send(s.faces[cheapest-1], interest.Wire, nil)
			}
		}
	}
	entry.tokens[from] = token
}

func (s *standIn) send(to netip.AddrPort, packet, token []byte) {
	frame := ndn.Frame{Payload: packet, Token: token}
	_, _ = s.udp.WriteToUDPAddrPort(append(frame.AppendHeader(nil), packet...), to)
}

func (s *standIn) lookUp(name ndn.Name) []byte {
	at := slices.IndexFunc(s.cache, func(c cachedData) bool { return bytes.Equal(c.name, name) })
	if at < 0 {
		return nil
	}
	found := s.cache[at]
	s.cache, s.hits = append(slices.Delete(s.cache, at, at+1), found), s.hits+1
	return found.wire
}

func (s *standIn) store(name ndn.Name, wire []byte) {
	if s.admits {
		s.cache = append(s.cache, cachedData{name, wire})
		s.cache = s.cache[max(0, len(s.cache)-s.capacity):]
	}
}

func (s *standIn) manage(listener net.Listener) {
	for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
		frames := bufio.NewScanner(conn)
		for frames.Split(ndn.SplitStream); frames.Scan(); {
			var interest ndn.Interest
			if interest.Parse(bytes.Clone(frames.Bytes())) == nil {
				_, _ = conn.Write(s.answer(interest.Name))
			}
		}
	}
}

// answer has the numbers of the management protocol from NFD's documentation, and not from the code under test.
func (s *standIn) answer(name ndn.Name) []byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !name.IsLocalhost() {
		return s.lookUp(name)
	}
	var words []string
	for word, rest, ok := name.Cut(); ok; word, rest, ok = rest.Cut() {
		words = append(words, string(word))
	}
	var content []byte
	if verb := words[2] + "/" + words[3]; verb == "cs/info" {
		hits, entries := s.hits, uint64(len(s.cache))
		switch s.fault {
		case "-miscounts":
			hits += 20
		case "-hoards":
			entries += 5
		}
		content = element(128, whole(135, entries), whole(129, hits))
	} else {
		code, result := s.obey(verb, elements(elements([]byte(words[4]))[104]))
		content = element(101, whole(102, code), element(103, []byte("so be it")), element(104, result))
	}
	wire, _, _ := ndn.AppendData(nil, name, time.Second, content, ndn.Signing{Type: ndn.SignatureNull})
	s.store(name, wire)
	return wire
}

func (s *standIn) obey(verb string, arguments map[byte][]byte) (code uint64, result []byte) {
	number := func(typ byte) uint64 {
		return binary.BigEndian.Uint64(append(make([]byte, 8-len(arguments[typ])), arguments[typ]...))
	}
	switch prefix := string(arguments[7]); verb {
	case "cs/config":
		s.capacity, s.admits = int(number(131)), number(108)&number(112)&1 == 1
	case "cs/erase":
		s.cache = slices.DeleteFunc(s.cache, func(c cachedData) bool { return c.name.HasPrefix(ndn.Name(prefix)) })
	case "faces/create":
		s.faces = append(s.faces, netip.MustParseAddrPort(strings.TrimPrefix(string(arguments[114]), "udp4://")))
		result = whole(105, uint64(len(s.faces)))
	case "fib/add-nexthop":
		if s.routes[prefix] == nil {
			s.routes[prefix] = map[uint64]uint64{}
		}
		s.routes[prefix][number(105)] = number(106)
	case "fib/remove-nexthop":
		if delete(s.routes[prefix], number(105)); s.fault == "-dawdles" {
			time.Sleep(200 * time.Millisecond)
		}
	case "strategy-choice/set":
		strategy := ndn.Name(elements(arguments[107])[7])
		if fmt.Printf("strategy %s\n", strategy.AppendURI(nil)); bytes.Contains(strategy, []byte("unheard-of")) {
			return 404, nil
		}
		result = element(107, element(7, strategy, []byte{54, 1, 5}))
	default:
		return 501, nil
	}
	return 200, result
}

// element and elements know only types and lengths of one byte, which is all that these commands need.
func element(typ byte, parts ...[]byte) []byte {
	value := slices.Concat(parts...)
	return append([]byte{typ, byte(len(value))}, value...)
}

func whole(typ byte, n uint64) []byte { return element(typ, binary.BigEndian.AppendUint64(nil, n)) }

func elements(b []byte) map[byte][]byte {
	values := map[byte][]byte{}
	for ; len(b) > 0; b = b[2+int(b[1]):] {
		values[b[0]] = b[2 : 2+int(b[1])]
	}
	return values
}
