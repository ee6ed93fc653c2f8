package layout

import (
	"slices"
	"strconv"

	"github.com/d2lang/dagro"
)

// inLayers returns a copy of the drawing that runs from left to right, or from the top down if that is much less wide.
// It returns nil if the library fails.
func (d *Drawing) inLayers() *Drawing {
	const widest = 640
	across := d.layered(false)
	if across == nil || across.Box[2] <= widest {
		return across
	}
	if down := d.layered(true); down != nil && max(down.Box[2], down.Box[3]) < across.Box[2] {
		return down
	}
	return across
}

func (d *Drawing) layered(runsDown bool) *Drawing {
	// Loops stand out where the other edges do not run.
	direction, out := "LR", upwards
	if runsDown {
		direction, out = "TB", rightwards
	}
	placed := &Drawing{Nodes: slices.Clone(d.Nodes), Edges: slices.Clone(d.Edges)}
	boxes := placed.boxesOfNodes(runsDown)
	graph := dagro.NewGraph(dagro.GraphOptions{Compound: true, Multigraph: true})
	graph.SetGraph(dagro.Attrs{"rankdir": direction, "nodesep": 20, "edgesep": 14, "ranksep": 36})
	for i, box := range boxes {
		graph.SetNode(strconv.Itoa(i), dagro.Attrs{"width": box.X, "height": box.Y})
	}
	labels := make([]dagro.Attrs, len(placed.Edges))
	for i, edge := range placed.Edges {
		if !edge.isLoop() {
			labels[i] = dagro.Attrs{"width": edge.Width, "height": edge.Height, "labelpos": "c"}
			graph.SetEdge(strconv.Itoa(edge.from), strconv.Itoa(edge.to), labels[i], strconv.Itoa(i))
		}
	}
	if dagro.Layout(graph) != nil {
		return nil
	}
	for i, box := range boxes {
		laid, _ := graph.Node(strconv.Itoa(i)).(dagro.Attrs)
		// The node leaves the rest of its box to its loop.
		offset := point{0, box.Y/2 - stateRadius}
		if runsDown {
			offset = point{placed.Nodes[i].RadiusX - box.X/2, 0}
		}
		placed.Nodes[i].point = centreOf(laid).plus(offset)
	}
	for i, label := range labels {
		edge := &placed.Edges[i]
		if edge.isLoop() {
			edge.out = out
			edge.point = edge.labelOfLoop(placed.Nodes[edge.from], out)
			continue
		}
		edge.point = centreOf(label)
		// The first and the last point are on the boxes.
		points, _ := label["points"].([]dagro.Point)
		for k := 1; k < len(points)-1; k++ {
			edge.through = append(edge.through, point(points[k]))
		}
	}
	return placed.finish()
}

// boxesOfNodes returns the width and the height of each node together with its loop.
func (d *Drawing) boxesOfNodes(runsDown bool) []point {
	boxes := make([]point, len(d.Nodes))
	for i, node := range d.Nodes {
		boxes[i] = point{2 * node.RadiusX, 2 * node.RadiusY}
	}
	for _, edge := range d.Edges {
		box := &boxes[edge.from]
		if edge.isLoop() && runsDown {
			*box = point{box.X + loopHeight + edge.Width, max(box.Y, edge.Height)}
		} else if edge.isLoop() {
			*box = point{max(box.X, edge.Width), box.Y + loopHeight + edge.Height}
		}
	}
	return boxes
}

func centreOf(laid dagro.Attrs) point {
	x, _ := laid["x"].(float64)
	y, _ := laid["y"].(float64)
	return point{x, y}
}
