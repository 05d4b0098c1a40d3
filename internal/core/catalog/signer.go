package catalog

import (
	"bytes"
	"crypto/ed25519"
	"time"

	"github.com/cespare/xxhash/v2"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
)

// memoSlots bounds both memos. A slot is chosen by hash, and the newest wins it.
const memoSlots = 1 << 16

// Signer makes and checks a run's Data. Signatures are Ed25519 if anything in the
// run forges or verifies, and absent otherwise. It serves one goroutine.
type Signer struct {
	how       ndn.Signing
	freshness time.Duration
	key       ed25519.PrivateKey
	public    ed25519.PublicKey
	// decoy is what forgeries carry: a well-formed signature by another key, so
	// that it takes a full check to refuse.
	decoy []byte

	signatures []signature // as a producer would sign each content only once
	verdicts   []verdict   // nil unless verdicts may be remembered
}

type signature struct {
	of    uint64 // the hash of the signed bytes
	value [ed25519.SignatureSize]byte
}

type verdict struct {
	of    uint64 // the hash of the packet
	valid bool
}

// NewSigner derives a run's key from its seed. With remember, a packet that was
// signed or checked here before is not checked again: that saves time in virtual
// time, but would hide the cost of verification on a real network.
func NewSigner(plan *pb.Plan, remember bool) *Signer {
	s := &Signer{
		how:       ndn.Signing{Type: ndn.SignatureNull},
		freshness: time.Duration(plan.GetCatalog().GetFreshnessNs()),
	}
	if !Signed(plan) {
		return s
	}
	s.how = ndn.Signing{Type: ndn.SignatureEd25519, Key: ndn.Name(root).Append([]byte("KEY")), Size: ed25519.SignatureSize}
	honest, forger := Seed(plan).Bytes("", "key"), Seed(plan).Bytes("", "forger's key")
	s.key = ed25519.NewKeyFromSeed(honest[:])
	s.public = ed25519.PublicKey(s.key[ed25519.SeedSize:])
	s.decoy = ed25519.Sign(ed25519.NewKeyFromSeed(forger[:]), nil)
	if remember {
		s.verdicts = make([]verdict, memoSlots)
	}
	return s
}

// Signed reports whether a run's Data carries signatures.
func Signed(plan *pb.Plan) bool {
	for _, node := range plan.Nodes {
		if !policies.TraitsOf(policies.Verification, node.GetCache().GetVerification()).Passive || node.Forge > 0 {
			return true
		}
	}
	return plan.GetCatalog().GetForge() > 0 || plan.HasAttack(pb.AttackKind_ATTACK_KIND_LOCAL_POISONING)
}

// Signs reports whether Data carries signatures in this run.
func (s *Signer) Signs() bool { return s.key != nil }

// Freshness is that of all Data, as a packet states it.
func (s *Signer) Freshness() time.Duration { return s.freshness.Truncate(time.Millisecond) }

// AppendGenuine encodes Data that passes [Signer.Verify].
func (s *Signer) AppendGenuine(dst []byte, name ndn.Name, content []byte) []byte {
	out, signed, value := ndn.AppendData(dst, name, s.freshness, content, s.how)
	if s.key == nil {
		return out
	}
	if s.signatures == nil {
		s.signatures = make([]signature, memoSlots)
	}
	hash := xxhash.Sum64(signed)
	known := &s.signatures[hash%memoSlots]
	if known.of != hash {
		known.of = hash
		copy(known.value[:], ed25519.Sign(s.key, signed))
	}
	copy(value, known.value[:])
	if s.verdicts != nil {
		hash = xxhash.Sum64(out[len(dst):])
		s.verdicts[hash%memoSlots] = verdict{hash, true}
	}
	return out
}

// AppendForged encodes Data that fails [Signer.Verify].
func (s *Signer) AppendForged(dst []byte, name ndn.Name, content []byte) []byte {
	out, _, value := ndn.AppendData(dst, name, s.freshness, content, s.how)
	copy(value, s.decoy)
	return out
}

// CanVerify reports whether there is a key to check a name's Data against. There
// is none for other programs' content.
func (s *Signer) CanVerify(name ndn.Name) bool { return s.key != nil && ours(name) }

// Verify checks the signature of Data for which [Signer.CanVerify] holds.
func (s *Signer) Verify(data *ndn.Data) bool {
	if s.verdicts == nil {
		return ed25519.Verify(s.public, data.Signed, data.Signature)
	}
	hash := xxhash.Sum64(data.Wire)
	known := &s.verdicts[hash%memoSlots]
	if known.of != hash {
		*known = verdict{hash, ed25519.Verify(s.public, data.Signed, data.Signature)}
	}
	return known.valid
}

// Forged is ground truth, for the measurements alone.
func (s *Signer) Forged(data *ndn.Data) bool {
	return s.decoy != nil && bytes.Equal(data.Signature, s.decoy)
}
