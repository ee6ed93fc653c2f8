// Package rows says which item of a tuple type stands at each place, for each length that the type allows.
package rows

import "github.com/subtyping-machines/subc/ir"

// A Row is the items of a tuple type. Those of tuple[A, *tuple[B, ...], C] are A before, B repeated, and C after.
type Row[T any] struct {
	Before []T
	// IsUnbounded says that Repeated stands any number of times. If not, nothing comes After.
	IsUnbounded bool
	Repeated    T
	After       []T
}

// Of returns the row of a tuple, given its head and its arguments.
func Of[T any](program *ir.Program, tuple ir.Symbol, arguments []T) Row[T] {
	if tuple.Form() == ir.TupleForm {
		return Row[T]{Before: arguments}
	}
	at := program.Classes[tuple].Repeated
	return Row[T]{arguments[:at], true, arguments[at], arguments[at+1:]}
}

// Least is the length of the shortest such tuple.
func (r Row[T]) Least() int { return len(r.Before) + len(r.After) }

// Allows reports whether such a tuple can have a length.
func (r Row[T]) Allows(length int) bool {
	return length == r.Least() || length > r.Least() && r.IsUnbounded
}

// Item returns the one at a place in a tuple of a length that the row allows.
func (r Row[T]) Item(place, length int) T {
	if place < len(r.Before) {
		return r.Before[place]
	}
	if fromEnd := length - place; fromEnd <= len(r.After) {
		return r.After[len(r.After)-fromEnd]
	}
	return r.Repeated
}

// LongestAgainst is the greatest length that is worth comparing with a target. Longer tuples pair no further items.
func (r Row[T]) LongestAgainst(target Row[T]) int {
	if !r.IsUnbounded {
		return r.Least()
	}
	return r.Least() + target.Least() + 1
}
