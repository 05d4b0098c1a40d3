package plan

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/experiment"
)

// overridden returns the routers that the override at a key applies to, and remembers that it does.
func (d *draft) overridden(key string, at experiment.Selector) ([]int, error) {
	routers, err := d.choose(key+".at", at, "router", pb.Role_ROLE_ROUTER)
	for _, v := range routers {
		d.overrides[v] = append(d.overrides[v], key)
	}
	return routers, err
}

// contents is the size of the consumers' catalogue, without the names that only an attack's trace has.
func (d *draft) contents() int {
	if d.recorded != nil {
		return d.recorded.Names
	}
	return d.cfg.Catalog.Size
}

// packets resolves the cache size at a key.
func (d *draft) packets(key string, size experiment.Count) (int, error) {
	n := size.Of(d.contents())
	if n > experiment.MaxCacheSize {
		return 0, d.cfg.Errorf(key, "%s of %d contents is more than the limit of %d packets; lower it", size.Share, d.contents(), experiment.MaxCacheSize)
	}
	if size.Share > 0 {
		d.notices.Note("%s: %s of %s is %s", key, size.Share, quote.Count(d.contents(), "content"), quote.Count(n, "packet"))
	}
	return n, nil
}

func (d *draft) setCaches() error {
	c := d.cfg.Cache
	size, err := d.packets("cache.size", c.Size)
	if err != nil {
		return err
	}
	common := &pb.Cache{
		Size: uint32(size), Replacement: c.Replacement.Planned(), Admission: c.Admission.Planned(), Verification: c.Verification.Planned(),
	}
	for _, v := range d.with(pb.Role_ROLE_ROUTER) {
		d.plan.Nodes[v].Cache = common
		if d.stated[d.name(v)].NoCache {
			d.plan.Nodes[v].Cache = &pb.Cache{Replacement: common.Replacement, Admission: common.Admission, Verification: common.Verification}
		}
	}
	chosen := make([][]int, len(c.Overrides))
	for i, o := range c.Overrides {
		key := fmt.Sprintf("cache.overrides.%d", i)
		routers, err := d.overridden(key, o.At)
		var own *int
		if err == nil && o.Size != nil {
			own = new(int)
			*own, err = d.packets(key+".size", *o.Size)
		}
		if err != nil {
			return err
		}
		chosen[i] = routers
		for _, v := range routers {
			old := d.plan.Nodes[v].Cache
			d.plan.Nodes[v].Cache = &pb.Cache{
				Size:         uint32(valueOr(own, int(old.Size))),
				Replacement:  cmp.Or(o.Replacement.Planned(), old.Replacement),
				Admission:    cmp.Or(o.Admission.Planned(), old.Admission),
				Verification: cmp.Or(o.Verification.Planned(), old.Verification),
			}
		}
	}
	for i, o := range c.Overrides {
		if o.Size == nil && !slices.ContainsFunc(chosen[i], func(v int) bool { return d.plan.Nodes[v].Cache.Size > 0 }) {
			d.notices.NoEffect(fmt.Sprint("cache.overrides.", i), "its routers have no cache; give it a size")
		}
	}
	return nil
}

// distinct lists a part of each node, and only once one that they share.
func distinct[T comparable](nodes []*pb.Node, part func(*pb.Node) T) []T {
	parts := map[T]bool{}
	for _, n := range nodes {
		parts[part(n)] = true
	}
	return slices.Collect(maps.Keys(parts))
}

// rankCentrality numbers the routers from 1 in the order of their betweenness.
func (d *draft) rankCentrality() {
	const tolerance = 1e-9 // sums in another order must still tie
	network, routers := d.network(nil), d.with(pb.Role_ROLE_ROUTER)
	betweenness, _ := d.builder.betweenness.get(network.Fingerprint(), func() ([]float64, error) { return network.Betweenness(), nil })
	slices.SortFunc(routers, func(a, b int) int { return cmp.Compare(betweenness[a], betweenness[b]) })
	rank, last := uint32(0), math.Inf(-1)
	for _, v := range routers {
		if betweenness[v]-last > tolerance*betweenness[v] {
			rank, last = rank+1, betweenness[v]
		}
		d.plan.Nodes[v].Centrality = rank
	}
}
