package keyed

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ndnlab/policy"
)

func TestQueueMatchesASlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var q Queue[policy.Key] // each value is its key + 1
		var want []policy.Key
		draw := func(t *rapid.T) (key policy.Key, present bool) {
			key = policy.Key(rapid.IntRange(0, 7).Draw(t, "key"))
			i := slices.Index(want, key)
			if i >= 0 {
				want = slices.Delete(want, i, i+1)
			}
			return key, i >= 0
		}
		t.Repeat(map[string]func(*rapid.T){
			"touch or push": func(t *rapid.T) {
				key, present := draw(t)
				if (q.Touch(key) != nil) != present {
					t.Fatalf("Touch(%d) is wrong", key)
				}
				if !present {
					*q.Push(key) += key + 1
				}
				want = append(want, key)
			},
			"remove": func(t *rapid.T) {
				if key, present := draw(t); q.Remove(key) != present || q.Has(key) {
					t.Fatalf("Remove(%d) is wrong", key)
				}
			},
			"pop": func(t *rapid.T) {
				if len(want) == 0 {
					return
				}
				if oldest, _ := q.Oldest(); oldest != want[0] || q.Pop() != want[0] {
					t.Fatalf("the oldest is not %d", want[0])
				}
				want = want[1:]
			},
			"remove while ranging": func(*rapid.T) {
				for key := range q.All() {
					if key%3 == 0 {
						q.Remove(key)
					}
				}
				want = slices.DeleteFunc(want, func(key policy.Key) bool { return key%3 == 0 })
			},
			"clear": func(*rapid.T) { q.Clear(); want = nil },
			"": func(t *rapid.T) {
				var got []policy.Key
				for _, value := range q.All() {
					got = append(got, *value-1)
				}
				if !slices.Equal(got, want) || q.Len() != len(want) || len(q.nodes) > 9 {
					t.Fatalf("got %v in %d nodes, want %v", got, len(q.nodes), want)
				}
			},
		})
	})
}
