package layout

import (
	"math"
	"slices"

	"github.com/subtyping-machines/subc/ir/explain"
)

// placeAsDrawn puts the nodes where the file has them. It returns false if one has no place, or lies on another.
func (d *Drawing) placeAsDrawn(diagram *explain.Diagram) bool {
	const nearest = 15
	var points []point
	for _, state := range diagram.States {
		if state.At == nil {
			return false
		}
		at := point(*state.At)
		if slices.ContainsFunc(points, func(other point) bool { return other.minus(at).length() < nearest }) {
			return false
		}
		points = append(points, at)
	}
	scale := d.scaleFor(points)
	for i, at := range points {
		d.Nodes[i].point = at.times(scale)
	}
	d.placeLabels()
	return true
}

// scaleFor spreads a drawing until each label fits between its nodes, or shrinks one that has room to spare.
func (d *Drawing) scaleFor(points []point) float64 {
	const least, most, gap = 0.5, 2.5, 28
	scale := least
	needRoom := func(a, b int, between float64) {
		needed := d.Nodes[a].RadiusX + d.Nodes[b].RadiusX + between + gap
		scale = max(scale, needed/points[a].minus(points[b]).length())
	}
	for a := range points {
		for b := range a {
			needRoom(a, b, gap)
		}
	}
	for _, edge := range d.Edges {
		if !edge.isLoop() {
			needRoom(edge.from, edge.to, edge.Width)
		}
	}
	return min(scale, most)
}

// route bends an edge to its left if another comes back, or a node is in its way. It returns the places that its label may have.
func (d *Drawing) route(edge *Edge) (places []point) {
	from := d.Nodes[edge.from].point
	to := d.Nodes[edge.to].point
	along := to.minus(from).times(1 / to.minus(from).length())
	left := point{along.Y, -along.X}
	bend := 0.0
	if slices.ContainsFunc(d.Edges, func(other Edge) bool { return other.from == edge.to && other.to == edge.from }) {
		bend = 14
	}
	for i, node := range d.Nodes {
		isBetween := node.minus(from).dot(along) > 0 && node.minus(to).dot(along) < 0
		if i != edge.from && i != edge.to && isBetween && math.Abs(node.minus(from).dot(left)) < stateRadius {
			bend = 2.5 * stateRadius
		}
	}
	middle := from.halfwayTo(to)
	// A curve gets half of the way to the point that guides it.
	edge.through = []point{middle.plus(left.times(2 * bend))}
	clearance := edge.reachTowards(left) + 3
	places = []point{middle.plus(left.times(bend + clearance))}
	// On the inner side of a bend, a label would seem to belong to the edge that comes back.
	if bend == 0 {
		places = append(places, middle.minus(left.times(clearance)))
	}
	return places
}

// placeLabels takes for each label the first of its places that covers least of the nodes and of the earlier labels.
func (d *Drawing) placeLabels() {
	var taken []bounds
	for _, node := range d.Nodes {
		taken = append(taken, boundsAround(node.point, node.RadiusX, node.RadiusY))
	}
	place := func(edge *Edge, places []point) (chosen int) {
		boundsAt := func(centre point) bounds { return boundsAround(centre, edge.Width/2, edge.Height/2) }
		for i, centre := range places {
			if boundsAt(centre).overlap(taken) < boundsAt(places[chosen]).overlap(taken) {
				chosen = i
			}
		}
		edge.point = places[chosen]
		taken = append(taken, boundsAt(edge.point))
		return chosen
	}
	for i := range d.Edges {
		if edge := &d.Edges[i]; !edge.isLoop() {
			place(edge, d.route(edge))
		}
	}
	for i := range d.Edges {
		if edge := &d.Edges[i]; edge.isLoop() {
			directions := d.freestDirections(edge.from)
			var places []point
			for _, out := range directions {
				places = append(places, edge.labelOfLoop(d.Nodes[edge.from], out))
			}
			edge.out = directions[place(edge, places)]
		}
	}
}

// freestDirections lists those in which a node's loop may stand. The ones in which no edge leaves come first.
func (d *Drawing) freestDirections(node int) []point {
	var free, crossed []point
	for _, out := range []point{upwards, {0, 1}, rightwards} {
		leavesThere := func(edge Edge) bool {
			if edge.isLoop() || edge.from != node && edge.to != node {
				return false
			}
			const cosineOf45Degrees = 0.7
			towards := d.Nodes[edge.from+edge.to-node].minus(d.Nodes[node].point)
			return towards.dot(out) > cosineOf45Degrees*towards.length()
		}
		if slices.ContainsFunc(d.Edges, leavesThere) {
			crossed = append(crossed, out)
		} else {
			free = append(free, out)
		}
	}
	return append(free, crossed...)
}
