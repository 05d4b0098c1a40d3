package wiring

import (
	"net/netip"

	"github.com/containernetworking/plugins/pkg/ns"
	"github.com/vishvananda/netlink"
	"github.com/vishvananda/netlink/nl"
	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
)

const (
	loopbackIndex   = 1
	addrGenModeNone = 1
	tunnelPort      = 4790 // UDP, the same on every machine
	addingNeighbour = "adding the neighbour on "
)

func header(index int) *nl.IfInfomsg {
	message := nl.NewIfInfomsg(unix.AF_UNSPEC)
	message.Index = int32(index)
	return message
}

// device describes one end. Left alone, veth would make a queue per possible core.
func device(direction, mtu int) []nl.NetlinkRequestData {
	return []nl.NetlinkRequestData{
		header(iface.Index(direction)),
		nl.NewRtAttr(unix.IFLA_IFNAME, nl.ZeroTerminated(iface.Name(direction/2))),
		nl.NewRtAttr(unix.IFLA_ADDRESS, iface.MAC(direction)),
		nl.NewRtAttr(unix.IFLA_MTU, nl.Uint32Attr(uint32(mtu))),
		nl.NewRtAttr(unix.IFLA_NUM_TX_QUEUES, nl.Uint32Attr(1)),
		nl.NewRtAttr(unix.IFLA_NUM_RX_QUEUES, nl.Uint32Attr(1)),
	}
}

func inNamespace(namespace ns.NetNS) *nl.RtAttr {
	return nl.NewRtAttr(unix.IFLA_NET_NS_FD, nl.Uint32Attr(uint32(namespace.Fd())))
}

func linkInfo(kind string) (info, data *nl.RtAttr) {
	info = nl.NewRtAttr(unix.IFLA_LINKINFO, nil)
	info.AddRtAttr(nl.IFLA_INFO_KIND, nl.NonZeroTerminated(kind))
	return info, info.AddRtAttr(nl.IFLA_INFO_DATA, nil)
}

// addVeth makes both ends where they belong: moving a device takes milliseconds.
func addVeth(conn *iface.Netlink, direction, mtu int, peerNamespace ns.NetNS) {
	info, data := linkInfo("veth")
	peer := data.AddRtAttr(nl.VETH_INFO_PEER, nil)
	for _, part := range append(device(direction^1, mtu), inNamespace(peerNamespace)) {
		peer.AddChild(part)
	}
	conn.Add("making the veth pair "+iface.Name(direction/2), unix.RTM_NEWLINK, iface.Create,
		append(device(direction, mtu), info)...)
}

// addVXLAN makes a device in the namespace whose socket stays in that of conn.
func addVXLAN(conn *iface.Netlink, direction, mtu int, namespace ns.NetNS, peer netip.Addr, vni uint32) {
	info, data := linkInfo("vxlan")
	data.AddRtAttr(nl.IFLA_VXLAN_ID, nl.Uint32Attr(vni))
	data.AddRtAttr(nl.IFLA_VXLAN_PORT, nl.BEUint16Attr(tunnelPort))
	data.AddRtAttr(nl.IFLA_VXLAN_LEARNING, nl.Uint8Attr(0))
	if remote := peer.Unmap(); remote.Is4() {
		data.AddRtAttr(nl.IFLA_VXLAN_GROUP, remote.AsSlice())
	} else {
		data.AddRtAttr(nl.IFLA_VXLAN_GROUP6, remote.AsSlice())
	}
	conn.Add("making the VXLAN device "+iface.Name(direction/2), unix.RTM_NEWLINK, iface.Create,
		append(device(direction, mtu), inNamespace(namespace), info)...)
}

// configure brings an end up so that it never sends a packet of its own: it has
// no IPv6 address, and its neighbour is permanent.
func configure(conn *iface.Netlink, direction int, ipv6 bool) {
	name, index := iface.Name(direction/2), iface.Index(direction)
	if ipv6 {
		families := nl.NewRtAttr(unix.IFLA_AF_SPEC, nil)
		families.AddRtAttr(unix.AF_INET6, nil).AddRtAttr(unix.IFLA_INET6_ADDR_GEN_MODE, nl.Uint8Attr(addrGenModeNone))
		conn.Add("turning off IPv6 on "+name, unix.RTM_SETLINK, 0, header(index), families)
	}
	bringUp(conn, name, index)

	address := nl.NewIfAddrmsg(unix.AF_INET)
	address.Index, address.Prefixlen = uint32(index), 31
	conn.Add("addressing "+name, unix.RTM_NEWADDR, iface.Create, address,
		nl.NewRtAttr(unix.IFA_LOCAL, iface.Addr(direction).AsSlice()))
	conn.Add(addingNeighbour+name, unix.RTM_NEWNEIGH, iface.Create,
		&netlink.Ndmsg{Family: unix.AF_INET, Index: uint32(index), State: unix.NUD_PERMANENT},
		nl.NewRtAttr(unix.NDA_DST, iface.Addr(direction^1).AsSlice()),
		nl.NewRtAttr(unix.NDA_LLADDR, iface.MAC(direction^1)))
}

func bringUp(conn *iface.Netlink, name string, index int) {
	message := header(index)
	message.Flags, message.Change = unix.IFF_UP, unix.IFF_UP
	conn.Add("bringing up "+name, unix.RTM_SETLINK, 0, message)
}

// flushCarrierChange makes Linux 6.8 and later deal with an end's change of carrier now, and not
// during the run. Asking for the link does that; the answer is of no interest.
func flushCarrierChange(conn *iface.Netlink, direction int) {
	conn.Add("reading "+iface.Name(direction/2), unix.RTM_GETLINK, 0, header(iface.Index(direction)))
}

// hasIPv6 is false on a kernel built or booted without it, and for a device whose MTU
// is too small for it. Both refuse its settings.
func hasIPv6(mtu int) bool {
	const leastMTU = 1280
	return mtu >= leastMTU && unix.Access("/proc/sys/net/ipv6/conf", unix.F_OK) == nil
}
