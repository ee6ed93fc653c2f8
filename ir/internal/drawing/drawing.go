// Package drawing reads where JFLAP has drawn the states of a file.
package drawing

import (
	"math"
	"strconv"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
)

// PointOf reads the <x> and <y> of an element. It returns nil unless both could be on a screen.
func PointOf(element *xmltree.Element) *explain.Point {
	const farthest = 1e5
	x, errX := strconv.ParseFloat(element.Child("x").Trimmed(), 64)
	y, errY := strconv.ParseFloat(element.Child("y").Trimmed(), 64)
	if errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest {
		return &explain.Point{X: x, Y: y}
	}
	return nil
}

// PointsByID is for version 8, which lists the points apart from the states.
func PointsByID(root *xmltree.Element) map[string]*explain.Point {
	points := map[string]*explain.Point{}
	root.Walk(func(e *xmltree.Element) {
		if e.Name == "state_point" {
			points[e.Child("state").Trimmed()] = PointOf(e.Child("point"))
		}
	})
	return points
}
