// Package layout places the states and the arrows of a diagram. It keeps JFLAP's positions where a file has them,
// and otherwise asks dagro, a port of the layered layout of dagre. All lengths are in the pixels of an SVG image.
package layout

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/ir/explain"
)

// These fit what diagram.js and story.css draw.
const (
	letterWidth = 8.4
	lineHeight  = 17
	stateRadius = 22
	// loopHeight is how far a loop stands out from its state, and startLength that of the arrow to the start state.
	loopHeight  = 32
	startLength = 26
	// longestText bounds the characters of a name or a label, and mostLines the rules that one arrow lists.
	longestText = 28
	mostLines   = 6
)

// A Drawing has a node for each state of a diagram, and an edge for each pair of states that has rules.
type Drawing struct {
	// Box is the left, the top, the width and the height of all that is drawn.
	Box   [4]float64 `json:"box"`
	Nodes []Node     `json:"nodes"`
	Edges []Edge     `json:"edges"`
}

// A Node is an ellipse.
type Node struct {
	point
	RadiusX float64 `json:"rx"`
	RadiusY float64 `json:"ry"`
}

// An Edge is a curve, with the centre and the size of its label.
type Edge struct {
	point
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Path   string  `json:"path"`
	// Arrows holds the places in the diagram of the rules that it stands for.
	Arrows []int `json:"arrows"`

	from, to int
	// through lists the points between its nodes that guide the curve.
	through []point
	// out is the direction in which a loop stands out from its node.
	out point
}

func (e *Edge) isLoop() bool { return e.from == e.to }

// A Drawer remembers its last drawing, since most edits of a machine leave its shape as it is. The zero one is ready for use.
type Drawer struct {
	lock  sync.Mutex
	shape *Drawing
	last  *Drawing
}

// Draw returns nil for a diagram that would be too crowded to read.
func (d *Drawer) Draw(diagram *explain.Diagram) *Drawing {
	const mostStates, mostEdges = 60, 150
	if len(diagram.States) > mostStates {
		return nil
	}
	drawing := measure(diagram)
	if len(drawing.Edges) > mostEdges {
		return nil
	}
	if drawing.placeAsDrawn(diagram) {
		return drawing.finish()
	}
	d.lock.Lock()
	defer d.lock.Unlock()
	if d.shape == nil || !drawing.hasShapeOf(d.shape) {
		d.shape = drawing
		d.last = drawing.inLayers()
	}
	return d.last
}

func (d *Drawing) hasShapeOf(other *Drawing) bool {
	isAlike := func(a, b Edge) bool {
		return a.from == b.from && a.to == b.to && a.Width == b.Width && slices.Equal(a.Arrows, b.Arrows)
	}
	return slices.Equal(d.Nodes, other.Nodes) && slices.EqualFunc(d.Edges, other.Edges, isAlike)
}

// measure gives each node and each label its size.
func measure(diagram *explain.Diagram) *Drawing {
	d := &Drawing{Edges: []Edge{}}
	for _, state := range diagram.States {
		// Rounding keeps the picture still while a name is typed.
		const grain = stateRadius / 2
		radius := grain * math.Ceil((widthOf(state.Name)+grain)/2/grain)
		d.Nodes = append(d.Nodes, Node{RadiusX: max(radius, stateRadius), RadiusY: stateRadius})
	}
	places := map[[2]int]int{}
	for number, arrow := range diagram.Arrows {
		ends := [2]int{arrow.From, arrow.To}
		if _, isMet := places[ends]; !isMet {
			places[ends] = len(d.Edges)
			d.Edges = append(d.Edges, Edge{from: arrow.From, to: arrow.To})
		}
		edge := &d.Edges[places[ends]]
		edge.Arrows = append(edge.Arrows, number)
		edge.Width = max(edge.Width, widthOf(arrow.Label))
		edge.Height = lineHeight * float64(min(len(edge.Arrows), mostLines))
	}
	return d
}

func widthOf(text string) float64 {
	// The scripts of East Asia start here, and are twice as wide.
	const firstWide = 0x2E80
	columns := 0
	for _, c := range text {
		columns++
		if c >= firstWide {
			columns++
		}
	}
	return letterWidth * float64(min(columns, longestText))
}

// finish draws the curves and finds the box, once the nodes and the labels have their places.
func (d *Drawing) finish() *Drawing {
	all := boundsAround(d.Nodes[0].point, 0, 0)
	for _, node := range d.Nodes {
		all = all.with(boundsAround(node.point, node.RadiusX+startLength, node.RadiusY))
	}
	for i := range d.Edges {
		edge := &d.Edges[i]
		if edge.isLoop() {
			edge.loop(d.Nodes[edge.from])
		} else {
			edge.curve(d.Nodes[edge.from], d.Nodes[edge.to])
		}
		all = all.with(boundsAround(edge.point, edge.Width/2, edge.Height/2))
		for _, p := range edge.through {
			all = all.with(boundsAround(p, 0, 0))
		}
	}
	const margin = 8
	size := all.most.minus(all.least)
	d.Box = [4]float64{all.least.X - margin, all.least.Y - margin, size.X + 2*margin, size.Y + 2*margin}
	return d
}

// reachTowards is how far the label reaches from its centre in a direction.
func (e *Edge) reachTowards(direction point) float64 {
	return (math.Abs(direction.X)*e.Width + math.Abs(direction.Y)*e.Height) / 2
}

// labelOfLoop returns the centre of the label, if the loop stands out from its node in a direction.
func (e *Edge) labelOfLoop(node Node, out point) point {
	return node.edgeTowards(node.plus(out)).plus(out.times(loopHeight + e.reachTowards(out)))
}

func (e *Edge) loop(node Node) {
	out := e.out
	const spread, reach = 22, 1.25 * loopHeight
	side := point{-out.Y, out.X}
	ahead := node.plus(out.times(node.RadiusX))
	start := node.edgeTowards(ahead.minus(side.times(spread / 2)))
	end := node.edgeTowards(ahead.plus(side.times(spread / 2)))
	first := start.plus(out.times(reach)).minus(side.times(spread))
	second := end.plus(out.times(reach)).plus(side.times(spread))
	e.Path = fmt.Sprintf("M%v C%v %v %v", start, first, second, end)
}

// curve goes from the rim of one node to that of another, and rounds off the corners at the points between.
func (e *Edge) curve(from, to Node) {
	points := append([]point{from.point}, e.through...)
	points = append(points, to.point)
	last := len(points) - 1
	points[0] = from.edgeTowards(points[1])
	points[last] = to.edgeTowards(points[last-1])
	e.Path = fmt.Sprintf("M%v", points[0])
	for i := 1; i < last-1; i++ {
		e.Path += fmt.Sprintf(" Q%v %v", points[i], points[i].halfwayTo(points[i+1]))
	}
	e.Path += fmt.Sprintf(" Q%v %v", points[last-1], points[last])
}
