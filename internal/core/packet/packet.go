// Package packet owns packets as nodes hand them to each other: parsed once, and then
// shared by every link that carries them and every cache that keeps them.
package packet

import (
	"bytes"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

// Packet is an Interest or Data. Nobody may change it. It lasts for the call that it is
// handed to; whoever needs it longer must [Packet.Hold] it.
type Packet struct {
	Key  policy.Key
	Item catalog.Item // its Number is 0 if the name is not the catalogue's
	Name ndn.Name

	holders, size int32
	pool          *Pool

	IsData    bool
	Forged    bool          // of Data: ground truth, for the measurements alone
	Freshness time.Duration // of Data

	wire     hollow
	Interest ndn.Interest // unless it is Data
}

// Hold keeps the packet until the matching [Packet.Release].
func (p *Packet) Hold() { p.holders++ }

// Release ends a hold. After the last, the packet's memory serves another.
func (p *Packet) Release() {
	if p.holders--; p.holders == 0 {
		p.pool.spare = append(p.pool.spare, p)
	}
}

// Wire returns the encoded packet. It lasts until any packet of the pool is next asked for that.
func (p *Packet) Wire() []byte { return p.wire.whole(&p.pool.whole) }

// Data returns a view of all of a Data packet. It lasts as [Packet.Wire] does.
func (p *Packet) Data() (data ndn.Data) {
	_ = data.Parse(p.Wire()) // it has been parsed before
	return data
}

// Verify checks the signature of Data for which [catalog.Signer.CanVerify] holds.
func (p *Packet) Verify() bool {
	data := p.Data()
	return p.pool.signer.Verify(&data)
}

// Equal reports whether two packets have the same bytes.
func (p *Packet) Equal(other *Packet) bool {
	return p.wire.zeros == other.wire.zeros && bytes.Equal(p.wire.kept, other.wire.kept)
}
