package families

import (
	"context"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Listing holds the pairs of a family that have a right answer. They are numbered from 0. It is safe for concurrent use.
type Listing struct {
	Family
	// Open counts the pairs that are left out, since the specification does not settle them.
	Open int

	pairs  []pair
	medium medium
	// list holds each type once, and places finds one there by its String.
	list   []smallType
	places map[string]int
	// numbers finds the number of a pair. Only a wrong answer needs it.
	numbers func() map[sides]int
}

// sides are the places of two types in a listing.
type sides struct{ source, target int }

// A pair asks whether a value of one type may be assigned where the other is declared.
type pair struct {
	sides
	solve.Result
}

// List pairs the family's types, and solves each pair.
func (f Family) List(ctx context.Context) (*Listing, error) {
	l := &Listing{Family: f, places: map[string]int{}}
	l.numbers = sync.OnceValue(l.numberPairs)
	plain := l.add(f.types())
	variants := make([][]int, len(plain))
	if f.variants != nil {
		for _, source := range plain {
			variants[source] = l.add(f.variants(l.list[source]))
		}
	}
	if err := l.chooseMedium(); err != nil {
		return nil, err
	}
	for _, source := range plain {
		if err := l.pairUp(ctx, source, plain, variants[source]); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// add returns the places of some new types.
func (l *Listing) add(types []smallType) (places []int) {
	for _, t := range types {
		places = append(places, len(l.list))
		l.places[t.String()] = len(l.list)
		l.list = append(l.list, t)
	}
	return places
}

func (l *Listing) chooseMedium() (err error) {
	if l.OnlyPython {
		l.medium, err = readPython(l.list)
	} else {
		l.medium = tables{l.list, map[string]*ir.Program{}}
	}
	return err
}

// pairUp pairs a source with some targets, and then each of its variants with those that it fits.
func (l *Listing) pairUp(ctx context.Context, source int, targets, variants []int) error {
	var fitted []int
	for _, target := range targets {
		if source == target {
			fitted = append(fitted, target)
			continue
		}
		if l.isPair != nil && !l.isPair(l.list[source], l.list[target]) {
			continue
		}
		p := pair{sides: sides{source, target}}
		result, err := l.medium.solve(ctx, p)
		if err != nil {
			return err
		}
		p.Result = result
		if p.Verdict == solve.Accept {
			fitted = append(fitted, target)
		}
		if p.Verdict.Decided() {
			l.pairs = append(l.pairs, p)
		} else {
			l.Open++
		}
	}
	for _, variant := range variants {
		if err := l.pairUp(ctx, variant, fitted, nil); err != nil {
			return err
		}
	}
	return nil
}

func (l *Listing) numberPairs() map[sides]int {
	numbers := make(map[sides]int, len(l.pairs))
	for number, p := range l.pairs {
		numbers[p.sides] = number
	}
	return numbers
}

// Len is the number of pairs.
func (l *Listing) Len() int { return len(l.pairs) }

// Verdict is the right answer to a pair.
func (l *Listing) Verdict(number int) solve.Verdict { return l.pairs[number].Verdict }

// Types spells the two types of a pair in short.
func (l *Listing) Types(number int) (source, target string) {
	p := l.pairs[number]
	return l.list[p.source].String(), l.list[p.target].String()
}

// Cases returns a case for each of some pairs. They are made to be put to a checker together.
func (l *Listing) Cases(numbers []int) ([]engine.Case, error) {
	pairs := make([]pair, len(numbers))
	for i, number := range numbers {
		pairs[i] = l.pairs[number]
	}
	return l.medium.cases(pairs)
}

// Simpler lists the pairs in which one of the types, or each of them, is one step simpler.
func (l *Listing) Simpler(number int) (numbers []int) {
	p := l.pairs[number]
	targets := l.itselfAndSimpler(p.target)
	for _, source := range l.itselfAndSimpler(p.source) {
		for _, target := range targets {
			if other, found := l.numbers()[sides{source, target}]; found && other != number {
				numbers = append(numbers, other)
			}
		}
	}
	if image, found := l.mirrorImage(p); found && image < number {
		numbers = append(numbers, image)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func (l *Listing) itselfAndSimpler(place int) []int {
	places := []int{place}
	for _, t := range l.list[place].simpler() {
		if other, found := l.places[t.String()]; found {
			places = append(places, other)
		}
	}
	return places
}

func (l *Listing) mirrorImage(p pair) (number int, found bool) {
	if l.mirror == nil {
		return 0, false
	}
	placeOfImage := func(place int) int { return l.places[l.mirror(l.list[place]).String()] }
	number, found = l.numbers()[sides{placeOfImage(p.source), placeOfImage(p.target)}]
	return number, found
}
