package layout

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/subtyping-machines/subc/ir/explain"
)

func randomDiagram(random *rand.Rand, states int) *explain.Diagram {
	diagram := &explain.Diagram{}
	for i := range states {
		diagram.States = append(diagram.States, explain.State{Name: fmt.Sprint("state", i*i*i)})
	}
	for range random.IntN(3 * states) {
		diagram.Arrows = append(diagram.Arrows, explain.Arrow{From: random.IntN(states), To: random.IntN(states), Label: "a → b, R"})
	}
	return diagram
}

func TestNoStateCoversAnother(t *testing.T) {
	t.Parallel()
	var drawer Drawer
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(1, seed))
		drawing := drawer.Draw(randomDiagram(random, 1+random.IntN(12)))
		// JSON has no NaN.
		if _, err := json.Marshal(drawing); drawing == nil || err != nil {
			t.Fatal(seed, err)
		}
		var taken []bounds
		for _, node := range drawing.Nodes {
			own := boundsAround(node.point, node.RadiusX, node.RadiusY)
			if own.overlap(taken) > 0 || own.least.X < drawing.Box[0] || own.most.Y > drawing.Box[1]+drawing.Box[3] {
				t.Fatalf("seed %d: %+v", seed, drawing)
			}
			taken = append(taken, own)
		}
	}
	if drawer.Draw(randomDiagram(rand.New(rand.NewPCG(1, 1)), 100)) != nil {
		t.Error("a hundred states are drawn")
	}
}

func TestJFLAPsPositionsAreKept(t *testing.T) {
	t.Parallel()
	diagram := &explain.Diagram{
		States: []explain.State{{At: &explain.Point{X: 400, Y: 100}}, {At: &explain.Point{X: 100, Y: 300}}},
		Arrows: []explain.Arrow{{From: 0, To: 1}},
	}
	nodes := new(Drawer).Draw(diagram).Nodes
	if step := nodes[1].minus(nodes[0].point); step.X >= 0 || step.X/step.Y != -1.5 {
		t.Errorf("the second state lies %v from the first", step)
	}
	diagram.States[1].At = diagram.States[0].At
	if nodes := new(Drawer).Draw(diagram).Nodes; nodes[0].point == nodes[1].point {
		t.Error("two states lie on each other")
	}
}
