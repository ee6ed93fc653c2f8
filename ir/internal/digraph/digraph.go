// Package digraph finds the cycles of a graph whose nodes are numbers.
package digraph

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/topo"
)

// Components lists the sets of nodes that lead to each other, each in order, and after all that it leads to.
func Components(nodes int, edges func(from int) []int) (components [][]int) {
	all := make([]int, nodes)
	for i := range all {
		all[i] = i
	}
	for _, component := range topo.TarjanSCC(numbered{all: all, edges: edges}) {
		members := make([]int, len(component))
		for i, member := range component {
			members[i] = int(member.ID())
		}
		slices.Sort(members)
		components = append(components, members)
	}
	return components
}

// numbered has only the methods that TarjanSCC calls. Gonum's own graphs would link its linear algebra, a sixth of the playground.
type numbered struct {
	graph.Directed
	all   []int
	edges func(from int) []int
}

func (g numbered) Nodes() graph.Nodes { return nodesOf(g.all) }

func (g numbered) From(id int64) graph.Nodes { return nodesOf(g.edges(int(id))) }

type node int

func (n node) ID() int64 { return int64(n) }

func nodesOf(numbers []int) graph.Nodes {
	nodes := make([]graph.Node, len(numbers))
	for i, number := range numbers {
		nodes[i] = node(number)
	}
	return iterator.NewOrderedNodes(nodes)
}
