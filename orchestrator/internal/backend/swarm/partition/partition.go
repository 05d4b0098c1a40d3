// Package partition owns the split of a graph over machines: each gets its share
// of the load, and few links are cut.
//
// It bisects recursively. Each bisection grows one side from several seeds and
// improves it by the method of Fiduccia and Mattheyses. Nothing is random.
package partition

// Edge joins two nodes. Cost is the price of putting them on different machines.
type Edge struct {
	A, B int
	Cost int64
}

type neighbour struct {
	node int
	cost int64
}

// Split returns each node's part. Loads must be positive. Part i gets about
// shares[i] / sum(shares) of the load, as far as the largest nodes allow.
func Split(loads []float64, edges []Edge, shares []float64) []int {
	parts := make([]int, len(loads))
	if len(shares) < 2 || len(loads) == 0 {
		return parts
	}
	half := len(shares) / 2
	first := bisect(loads, edges, sum(shares[:half])/sum(shares))
	for _, side := range []struct {
		first  bool
		offset int
		shares []float64
	}{{true, 0, shares[:half]}, {false, half, shares[half:]}} {
		var nodes []int
		var sideLoads []float64
		index := make([]int, len(loads))
		for node, load := range loads {
			if first[node] == side.first {
				index[node] = len(nodes)
				nodes, sideLoads = append(nodes, node), append(sideLoads, load)
			}
		}
		var sideEdges []Edge
		for _, e := range edges {
			if first[e.A] == side.first && first[e.B] == side.first {
				sideEdges = append(sideEdges, Edge{index[e.A], index[e.B], e.Cost})
			}
		}
		for i, part := range Split(sideLoads, sideEdges, side.shares) {
			parts[nodes[i]] = side.offset + part
		}
	}
	return parts
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}
