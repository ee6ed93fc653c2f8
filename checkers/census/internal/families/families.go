// Package families lists the pairs of small types that a census asks about, with the right answer to each.
//
// A family is one file. It lists its types, and each type says how it is written and which types are one step simpler.
// To add a family, write such a file and name it in All.
package families

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Family is a kind of type, of which a census asks every small pair.
type Family struct {
	Name string
	// About says in a sentence which types it has.
	About string
	// OnlyPython is set for a family whose types are written as Python. The types of the others are class tables.
	OnlyPython bool

	// types lists the simplest first.
	types func() []smallType
	// isPair, if set, chooses among the pairs of two different types.
	isPair func(source, target smallType) bool
	// variants, if set, lists further sources. They are paired with each target that the given source fits.
	variants func(source smallType) []smallType
	// mirror, if set, renames a type. Of a pair and its mirror image, the one that is listed first counts as simpler.
	mirror func(smallType) smallType
}

// A smallType is one of a family's types.
type smallType interface {
	// String is short, and differs from that of every other type of the family. The files of known causes quote it.
	String() string
	// simpler lists the types that are one step simpler.
	simpler() []smallType
}

// All lists the families.
func All() []Family {
	return []Family{signatures(), tuples(), records(), members(), unions(), variances()}
}

// A medium is the way in which a family's types reach the solver and the checkers. It knows each type by its place in a list.
type medium interface {
	solve(ctx context.Context, p pair) (solve.Result, error)
	cases(pairs []pair) ([]engine.Case, error)
}

// without returns a copy of a list that lacks one item.
func without[T any](items []T, place int) []T {
	return slices.Delete(slices.Clone(items), place, place+1)
}

// with returns a copy of a list in which one item is replaced.
func with[T any](items []T, place int, item T) []T {
	changed := slices.Clone(items)
	changed[place] = item
	return changed
}

// sequences lists all those of up to so many choices, the shortest first.
func sequences[T any](choices []T, longest int) [][]T {
	all := [][]T{nil}
	for next := 0; len(all[next]) < longest; next++ {
		for _, choice := range choices {
			all = append(all, append(slices.Clone(all[next]), choice))
		}
	}
	return all
}

// as returns a type as what its own family has made it.
func as[T any](t smallType) T {
	own, _ := t.(T)
	return own
}
