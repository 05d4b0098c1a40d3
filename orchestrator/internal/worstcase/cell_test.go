package worstcase

import "testing"

func TestTheBoundShrinksACacheThatIsAShare(t *testing.T) {
	const text = "topology: {name: chain, routers: 2, hosts: 4}\ncatalog: {size: 200}\nconsumers: {count: 4}\nattackers: {count: 1}\n" +
		"cache: {size: 10%, overrides: [{at: R2, size: 50%}]}"
	cache := newBench().prepare(t, text, 40).cells[0].bound().Cache
	// Three of the four hosts are consumers.
	if common, own := cache.Size.Of(200), cache.Overrides[0].Size.Of(200); common != 15 || own != 75 {
		t.Errorf("the bound's caches hold %d and %d, want 15 of 20 and 75 of 100", common, own)
	}
}
