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
	// it reaches, in terms of its own parameters. The lists share memory, so none may be changed.
	Ancestors [][]Type
}

type inheritance struct {
	program *Program
	Hierarchy
	entered, finished []bool
	// slot holds, for the class being closed, one more than the place of each ancestor in its list.
	slot []int
	// size counts the symbols and members that all classes inherit, and sizes those of each.
	size  int
	sizes []int
	// sharedLists holds the storage of each list that may share it with an heir's.
	sharedLists []*sharedList
	faults      []error
}

// A sharedList is filled from its end. In a chain of classes, each one's ancestors are its base
// and then that one's, so all their lists can be the ends of one array.
type sharedList struct {
	types []Type
	start int
}

func (p *Program) inherit() (*Hierarchy, []error) {
	n := len(p.Classes)
	walk := &inheritance{program: p, entered: make([]bool, n), finished: make([]bool, n), slot: make([]int, n)}
	walk.Ancestors = make([][]Type, n)
	walk.sizes = make([]int, n)
	walk.sharedLists = make([]*sharedList, n)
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
	if len(bases) == 1 && w.canShare(bases[0]) {
		w.share(class, bases[0])
	} else {
		w.collect(class, bases)
	}
	w.finished[class] = true
	w.Order = append(w.Order, class)
}

// canShare reports whether an heir gets the ancestors of its only base as they are, and stays within the limit.
func (w *inheritance) canShare(base Type) bool {
	return w.finished[base[0]] && slices.Equal(base, w.program.Self(base[0])) && w.size+w.sizeWith(base) <= maxInheritedSymbols
}

func (w *inheritance) sizeOf(ancestor Type) int {
	return len(ancestor) + len(w.program.Classes[ancestor[0]].Members)
}

func (w *inheritance) sizeWith(base Type) int { return w.sizeOf(base) + w.sizes[base[0]] }

func (w *inheritance) share(class Symbol, base Type) {
	inherited, s := w.Ancestors[base[0]], w.sharedLists[base[0]]
	isFirstHeir := s != nil && s.start+len(inherited) == len(s.types)
	if !isFirstHeir || s.start == 0 {
		room := 1
		if isFirstHeir {
			room += len(inherited)
		}
		s = &sharedList{types: slices.Concat(make([]Type, room), inherited), start: room}
	}
	s.start--
	s.types[s.start] = base
	w.sharedLists[class] = s
	w.Ancestors[class] = slices.Clip(s.types[s.start:])
	w.sizes[class] = w.sizeWith(base)
	w.size += w.sizes[class]
}

func (w *inheritance) collect(class Symbol, bases []Type) {
	for b, base := range bases {
		w.inheritFrom(ruleID{class, b}, base)
	}
	for _, ancestor := range w.Ancestors[class] {
		w.slot[ancestor[0]] = 0
		w.sizes[class] += w.sizeOf(ancestor)
	}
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
	w.size += w.sizeOf(base)
	var arguments []Type
	for _, inherited := range w.Ancestors[base[0]] {
		if arguments == nil {
			arguments = p.Arguments(base)
		}
		// A parameter that stands many times could make the type too large to build.
		w.size += len(p.Classes[inherited[0]].Members) + inherited.substitutedLength(arguments)
		if w.size > maxInheritedSymbols {
			break
		}
		if len(arguments) > 0 {
			inherited = inherited.Substitute(arguments)
		}
		w.add(rule, inherited)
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
