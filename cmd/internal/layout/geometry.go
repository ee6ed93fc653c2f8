package layout

import (
	"fmt"
	"math"
)

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

var upwards, rightwards = point{0, -1}, point{1, 0}

// String is as in an SVG path.
func (p point) String() string { return fmt.Sprintf("%.1f,%.1f", p.X, p.Y) }

func (p point) plus(q point) point         { return point{p.X + q.X, p.Y + q.Y} }
func (p point) minus(q point) point        { return point{p.X - q.X, p.Y - q.Y} }
func (p point) times(factor float64) point { return point{p.X * factor, p.Y * factor} }
func (p point) halfwayTo(q point) point    { return p.plus(q).times(0.5) }
func (p point) dot(q point) float64        { return p.X*q.X + p.Y*q.Y }
func (p point) length() float64            { return math.Hypot(p.X, p.Y) }

// edgeTowards returns where a line from the node's centre to a point leaves the node.
func (n Node) edgeTowards(p point) point {
	direction := p.minus(n.point)
	inRadii := math.Hypot(direction.X/n.RadiusX, direction.Y/n.RadiusY)
	if inRadii == 0 {
		return n.point
	}
	return n.plus(direction.times(1 / inRadii))
}

// bounds is a rectangle.
type bounds struct{ least, most point }

func boundsAround(centre point, halfWidth, halfHeight float64) bounds {
	half := point{halfWidth, halfHeight}
	return bounds{centre.minus(half), centre.plus(half)}
}

// with returns the least rectangle around two.
func (b bounds) with(other bounds) bounds {
	return bounds{
		point{min(b.least.X, other.least.X), min(b.least.Y, other.least.Y)},
		point{max(b.most.X, other.most.X), max(b.most.Y, other.most.Y)},
	}
}

// overlap sums the areas that a rectangle shares with some others.
func (b bounds) overlap(others []bounds) (area float64) {
	for _, other := range others {
		width := min(b.most.X, other.most.X) - max(b.least.X, other.least.X)
		height := min(b.most.Y, other.most.Y) - max(b.least.Y, other.least.Y)
		area += max(width, 0) * max(height, 0)
	}
	return area
}
