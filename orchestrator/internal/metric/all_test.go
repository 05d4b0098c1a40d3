package metric

import (
	"slices"
	"testing"
)

func TestEachRowHasWhatItsPlacesNeed(t *testing.T) {
	var seen []string
	for _, m := range All() {
		for _, need := range []struct {
			in   Place
			met  bool
			what string
		}{
			{Summary, m.run != nil || m.routers != nil || m.hosts != nil, "a formula"},
			{PerRouter, m.routers != nil, "a formula over routers"},
			{PerHost | PerGroup, m.hosts != nil, "a formula over hosts"},
			{Terminal | GroupTable, m.Heading != "", "a heading"},
			{Report | Detail | GroupTable, m.Title != "", "a title"},
			{Terminal | Report | Detail | PerTrial, m.In&Summary != 0, "a column in summary.csv"},
			{GroupTable, m.In&PerGroup != 0, "a column in groups.csv"},
			{Headline, m.In&Report != 0, "a place in the report"},
			{^Place(0), !slices.Contains(seen, m.Name), "a name of its own"},
		} {
			if m.In&need.in != 0 && !need.met {
				t.Errorf("%s lacks %s", m.Name, need.what)
			}
		}
		seen = append(seen, m.Name)
	}
}

func TestANewColumnGoesLast(t *testing.T) {
	got := Arrange(PerTrial, []string{"new", "id", "newer", "stage", "hit_ratio"}, func(name string) string { return name })
	if want := []string{"stage", "hit_ratio", "id", "new", "newer"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
