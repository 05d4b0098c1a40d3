package catalog_test

import (
	"bytes"
	"math"
	"testing"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

func name(t *testing.T, uri string) ndn.Name {
	t.Helper()
	n, err := ndn.ParseName(uri)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestNames(t *testing.T) {
	c := catalog.New(&pb.Plan{Catalog: &pb.Catalog{Size: 100, Producers: 3}, Attack: &pb.Attack{Colluders: 2}})
	for uri, item := range map[string]catalog.Item{
		catalog.ProducerPrefix(0) + "/1":   {Kind: catalog.Content, Number: 1},
		catalog.ProducerPrefix(2) + "/99":  {Kind: catalog.Content, Number: 99},
		catalog.ProducerPrefix(1) + "/x5":  {Kind: catalog.Void, Number: 5},
		catalog.ColluderPrefix(1) + "/400": {Kind: catalog.Useless, Number: 400},
	} {
		if got := c.AppendName(nil, item); !bytes.Equal(got, name(t, uri)) {
			t.Errorf("%v is named %q, want %s", item, got, uri)
		}
		if got := c.Item(name(t, uri)); got != item {
			t.Errorf("%s is %v, want %v", uri, got, item)
		}
	}
	for _, uri := range []string{"/ndnlab", "/ndnlab/p0", "/ndnlab/p0/0", "/ndnlab/p0/01", "/ndnlab/p1/1", "/ndnlab/p1/101", "/ndnlab/p0/1/2", "/other/p0/1"} {
		if item := c.Item(name(t, uri)); item != (catalog.Item{}) {
			t.Errorf("%s is taken for %v", uri, item)
		}
	}
	if !catalog.AppendQuery(nil, name(t, "/a")).HasPrefix(name(t, catalog.MapperPrefix)) {
		t.Error("queries are not under the mapper's prefix")
	}
}

func TestReshuffleIsAPermutation(t *testing.T) {
	for _, size := range []uint64{1, 2, 5, 1000, 4097} {
		c := catalog.New(&pb.Plan{Catalog: &pb.Catalog{Size: size, ReshuffleNs: int64(time.Second)}})
		moved := uint64(0)
		for rank := uint64(1); rank <= size; rank++ {
			content := c.ContentAt(rank, 2)
			if content.Number < 1 || content.Number > size || c.Rank(content, 2) != rank {
				t.Fatalf("size %d: rank %d is content %d, which has rank %d", size, rank, content.Number, c.Rank(content, 2))
			}
			if content != c.ContentAt(rank, 1) {
				moved++
			}
		}
		if size >= 1000 && moved < size*99/100 {
			t.Errorf("size %d: only %d ranks changed hands", size, moved)
		}
	}
}

func reshuffling(size uint64, share *float64) *catalog.Catalog {
	return catalog.New(&pb.Plan{Catalog: &pb.Catalog{Size: size, ReshuffleNs: int64(time.Second), ReshuffleShare: share}})
}

func TestPartialReshuffleIsAPermutation(t *testing.T) {
	for _, size := range []uint64{1, 2, 3, 5, 99, 1000, 4097} {
		for _, epoch := range []int{0, 1, 2, 7, 1 << 40} {
			c := reshuffling(size, new(0.3))
			for rank := uint64(1); rank <= size; rank++ {
				if content := c.ContentAt(rank, epoch); content.Number < 1 || content.Number > size || c.Rank(content, epoch) != rank {
					t.Fatalf("size %d, epoch %d: rank %d is content %d, which has rank %d", size, epoch, rank, content.Number, c.Rank(content, epoch))
				}
			}
		}
	}
}

func TestEachReshuffleDealsItsShare(t *testing.T) {
	const size, top, epochs = 10000, 1000, 10
	for _, share := range []float64{0, 0.1, 0.2, 0.75, 1} {
		c, everMoved := reshuffling(size, &share), map[uint64]bool{}
		for epoch := 1; epoch <= epochs; epoch++ {
			var moved, movedAtTop, fell float64
			for rank := uint64(1); rank <= size; rank++ {
				now := c.Rank(c.ContentAt(rank, epoch-1), epoch)
				if now == rank {
					continue
				}
				everMoved[rank] = true
				if moved++; rank <= top {
					movedAtTop++
					if now > top {
						fell++
					}
				}
			}
			// A content that is dealt anew may land anywhere, so nine in ten leave the top tenth.
			if math.Abs(moved/size-share) > 0.02 || math.Abs(movedAtTop/top-share) > 0.05 || fell < 0.8*movedAtTop {
				t.Errorf("share %v, epoch %d: %v ranks changed hands, %v of them at the top, which %v left", share, epoch, moved, movedAtTop, fell)
			}
		}
		if want := min(1, epochs*share) * size; math.Abs(float64(len(everMoved))-want) > 0.02*want {
			t.Errorf("share %v: %d ranks ever changed hands, want about %v", share, len(everMoved), want)
		}
	}
}

func TestAShareOfAllIsTheDefault(t *testing.T) {
	all, unset := reshuffling(1000, new(1.0)), reshuffling(1000, nil)
	for rank := uint64(1); rank <= 1000; rank++ {
		if all.ContentAt(rank, 3) != unset.ContentAt(rank, 3) {
			t.Fatalf("rank %d differs", rank)
		}
	}
}

func TestRegionsPermuteTheirShare(t *testing.T) {
	const size = 10000
	for _, share := range []float64{0, 0.3, 1} {
		c := catalog.New(&pb.Plan{Catalog: &pb.Catalog{Size: size}, Demand: &pb.Demand{RegionalShare: share}})
		seen, differ := map[uint64]bool{}, 0.0
		for rank := uint64(1); rank <= size; rank++ {
			seen[c.Regional(rank, 0)] = true
			if c.Regional(rank, 0) != c.Regional(rank, 1) {
				differ++
			}
		}
		if len(seen) != size || math.Abs(differ/size-share) > 0.02 {
			t.Errorf("share %v: %d distinct ranks, and two regions differ in %v", share, len(seen), differ)
		}
	}
}

func TestSignatures(t *testing.T) {
	plan := &pb.Plan{Catalog: &pb.Catalog{Size: 1, Forge: 0.5}}
	n := name(t, "/ndnlab/p0/1")
	for _, remember := range []bool{false, true} {
		maker := catalog.NewSigner(plan, remember)
		genuine := maker.AppendGenuine(nil, n, []byte("content"))
		for what, c := range map[string]struct {
			packet        []byte
			valid, forged bool
		}{
			"genuine":      {genuine, true, false},
			"signed again": {maker.AppendGenuine(nil, n, []byte("content")), true, false},
			"forged":       {maker.AppendForged(nil, n, []byte("content")), false, true},
			"altered":      {bytes.Replace(genuine, []byte("content"), []byte("CONTENT"), 1), false, false},
		} {
			var data ndn.Data
			if err := data.Parse(c.packet); err != nil {
				t.Fatal(err)
			}
			for _, checker := range []*catalog.Signer{maker, maker, catalog.NewSigner(plan, false)} {
				if checker.Verify(&data) != c.valid || checker.Forged(&data) != c.forged {
					t.Errorf("remember=%v: %s Data is misjudged", remember, what)
				}
			}
		}
	}
}
