package ir

import (
	"iter"
	"slices"
)

// A Stop is where a walk stands within one symbol: before the argument at Place, or after the last if Place is Arity.
type Stop struct {
	Symbol       Symbol
	Place, Arity int
}

// IsFirst reports whether the walk has just come to the symbol.
func (s Stop) IsFirst() bool { return s.Place == 0 }

// IsLast reports whether the walk is about to leave the symbol.
func (s Stop) IsLast() bool { return s.Place == s.Arity }

// Walk goes through a type from left to right. It stops at a symbol before each of its arguments and after the last,
// and so just once at a symbol without arguments. For Pair[A, B] the stops are Pair 0, A 0, Pair 1, B 0 and Pair 2.
// With each stop come those of the symbols above it, from the top down. That list is good only until the next stop.
//
// It does not recurse, since a machine's tape is a type that nests millions deep.
func (p *Program) Walk(t Type) iter.Seq2[Stop, []Stop] {
	return func(yield func(Stop, []Stop) bool) {
		above := make([]Stop, 0, 8)
		for _, symbol := range t {
			stop := Stop{Symbol: symbol, Arity: p.Arity(symbol)}
			for {
				if !yield(stop, above) {
					return
				}
				if !stop.IsLast() {
					above = append(above, stop)
					break
				}
				if len(above) == 0 {
					break
				}
				stop = above[len(above)-1]
				stop.Place++
				above = above[:len(above)-1]
			}
		}
	}
}

// Fold works out a value for a type from its leaves up. build gets a symbol and the values of its arguments, which it may keep.
func Fold[T any](p *Program, t Type, build func(symbol Symbol, arguments []T) T) T {
	values := make([]T, 0, 8)
	for stop := range p.Walk(t) {
		if stop.IsLast() {
			first := len(values) - stop.Arity
			value := build(stop.Symbol, slices.Clone(values[first:]))
			values = append(values[:first], value)
		}
	}
	return values[0]
}
