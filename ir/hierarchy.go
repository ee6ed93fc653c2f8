package ir

import (
	"fmt"
	"slices"
)

// maxInheritedSymbols bounds the transitive closure, which a long chain of
// classes makes quadratic.
const maxInheritedSymbols = 20_000_000

// A Hierarchy is the transitive inheritance of a well-formed table.
type Hierarchy struct {
	// Order lists every class after its ancestors.
	Order []Symbol
	// Ancestors holds each class's proper supertypes, one for each class that
	// it reaches, in terms of its own parameters.
	Ancestors [][]Type
}

type inheritance struct {
	program *Program
	Hierarchy
	entered, finished []bool
	// slot holds, for the class being closed, one more than the place of each ancestor in its list.
	slot   []int
	size   int
	faults []error
}

func (p *Program) inherit() (*Hierarchy, []error) {
	n := len(p.Classes)
	walk := &inheritance{program: p, entered: make([]bool, n), finished: make([]bool, n), slot: make([]int, n)}
	walk.Ancestors = make([][]Type, n)
	// Starting from the classes with bases keeps each next to its ancestors in Order.
	for _, withBases := range []bool{true, false} {
		for c, class := range p.Classes {
			if withBases == (len(class.Bases) > 0) {
				walk.visit(Symbol(c))
			}
		}
	}
	return &walk.Hierarchy, walk.faults
}

func (w *inheritance) visit(class Symbol) {
	if w.entered[class] {
		return
	}
	w.entered[class] = true
	bases := w.program.Classes[class].Bases
	for _, base := range bases {
		w.visit(base[0])
	}
	for b, base := range bases {
		w.inheritFrom(ruleID{class, b}, base)
	}
	for _, ancestor := range w.Ancestors[class] {
		w.slot[ancestor[0]] = 0
	}
	w.finished[class] = true
	w.Order = append(w.Order, class)
}

func (w *inheritance) inheritFrom(rule ruleID, base Type) {
	p := w.program
	if !w.finished[base[0]] {
		w.fail(InheritanceCycle, rule, "inheritance cycle: %s is its own ancestor through %s", p.name(rule.class), p.name(base[0]))
		return
	}
	if w.size > maxInheritedSymbols {
		return
	}
	w.add(rule, base)
	w.size += len(base) + len(p.Classes[base[0]].Members)
	var arguments []Type
	for _, inherited := range w.Ancestors[base[0]] {
		if arguments == nil {
			arguments = p.Arguments(base)
		}
		// A parameter that stands many times could make the type too large to build.
		if w.size += len(p.Classes[inherited[0]].Members) + inherited.substitutedLength(arguments); w.size > maxInheritedSymbols {
			break
		}
		w.add(rule, inherited.Substitute(arguments))
	}
	if w.size > maxInheritedSymbols {
		w.fail("", rule, "transitive inheritance passes the limit of %d symbols", maxInheritedSymbols)
	}
}

func (w *inheritance) add(rule ruleID, ancestor Type) {
	known := w.Ancestors[rule.class]
	slot := w.slot[ancestor[0]]
	if slot == 0 {
		w.Ancestors[rule.class] = append(known, ancestor)
		w.slot[ancestor[0]] = len(known) + 1
	} else if p := w.program; !slices.Equal(known[slot-1], ancestor) {
		w.fail(TwoArguments, rule, "%s reaches %s with two different arguments: %s and %s",
			p.name(rule.class), p.name(ancestor[0]), p.formatIn(rule.class, known[slot-1]), p.formatIn(rule.class, ancestor))
	}
}

func (w *inheritance) fail(kind Fault, rule ruleID, format string, args ...any) {
	w.faults = append(w.faults, &fault{kind, rule, fmt.Sprintf(format, args...)})
}
