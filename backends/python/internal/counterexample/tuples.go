package counterexample

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/internal/rows"
	"github.com/subtyping-machines/subc/ir"
)

type row = rows.Row[ir.Type]

// rowOf returns the items of a tuple, or of a class whose instances are tuples.
func (s *search) rowOf(t ir.Type) (items row, isTuple bool) {
	if s.table.IsTuple(t[0]) {
		return rows.Of(s.table, t[0], s.table.Arguments(t)), true
	}
	if t[0] < 0 || !s.table.Classes[t[0]].Kind.IsClass() {
		return row{}, false
	}
	for _, ancestor := range s.lineage(t) {
		if body := s.table.Classes[ancestor[0]].Body; body != nil {
			return s.rowOf(body.Substitute(s.table.Arguments(ancestor)))
		}
		if s.roleOf(ancestor) == ir.OfTuples {
			return s.rowOf(ancestor)
		}
	}
	return row{}, false
}

// tupleWith returns a value of a type of tuples, of some length. The item at a place is given, unless that is negative.
func (s *search) tupleWith(t ir.Type, items row, length, place int, given *value) *value {
	types := make([]ir.Type, length)
	for i := range types {
		types[i] = items.Item(i, length)
	}
	values := s.valuesOf(types, place, given)
	if values == nil {
		return nil
	}
	closing := ")"
	if length == 1 {
		closing = ",)"
	}
	switch {
	case s.table.IsTuple(t[0]):
		return joined("(", nil, values, closing)
	case slices.ContainsFunc(s.lineage(t), s.isNamedTuple):
		return s.kept(joined(s.ClassName(t[0])+"(", nil, values, ")"), s.Annotation(t))
	default:
		return s.kept(joined(s.ClassName(t[0])+"((", nil, values, closing+")"), s.Annotation(t))
	}
}

func (s *search) isNamedTuple(t ir.Type) bool {
	fields, _ := notation.Fields(s.table, &s.table.Classes[t[0]])
	return fields != nil
}

// againstTuple looks for a length that the target does not allow, and then for an item that does not fit.
func (s *search) againstTuple(sub, super ir.Type) *exploit {
	source, isTuple := s.rowOf(sub)
	target, _ := s.rowOf(super)
	if !isTuple {
		return nil
	}
	for length := source.Least(); length <= source.LongestAgainst(target); length++ {
		if !target.Allows(length) {
			return with(s.tupleWith(sub, source, length, -1, nil), func(tuple string) []string { return s.unpacking(target, tuple) })
		}
	}
	return s.badItem(sub, target.Item, func(tuple string, place, length int, use func(string) []string) []string {
		switch fromEnd := length - place; {
		case place < len(target.Before) || target.Least() == 0:
			return use(tuple + "[" + strconv.Itoa(place) + "]")
		case fromEnd <= len(target.After):
			return use(tuple + "[-" + strconv.Itoa(fromEnd) + "]")
		default:
			middle := s.fresh("middle")
			unpacked := s.unpacked(target, middle) + " = " + tuple
			return append([]string{unpacked}, use(middle+"["+strconv.Itoa(place-len(target.Before))+"]")...)
		}
	}, source.LongestAgainst(target))
}

// A reading returns statements that take the item at a place out of a tuple of some length, and use it.
type reading func(tuple string, place, length int, use func(item string) []string) []string

// badItem looks for an item of a tuple of up to some length that does not fit the type wanted at its place.
func (s *search) badItem(sub ir.Type, wanted func(place, length int) ir.Type, read reading, longest int) *exploit {
	source, _ := s.rowOf(sub)
	for length := source.Least(); length <= longest && source.Allows(length); length++ {
		for place := range length {
			inner := s.find(source.Item(place, length), wanted(place, length))
			if inner == nil {
				continue
			}
			if tuple := s.tupleWith(sub, source, length, place, &inner.value); tuple != nil {
				return with(tuple, func(target string) []string { return read(target, place, length, inner.use) })
			}
		}
	}
	return nil
}

// unpacking raises if a tuple has a length that a row does not allow.
func (s *search) unpacking(items row, tuple string) []string {
	if items.Least() == 0 {
		return []string{"() = " + tuple}
	}
	return []string{s.unpacked(items, s.fresh("middle")) + " = " + tuple}
}

// unpacked returns the left side of an assignment that takes a tuple apart.
func (s *search) unpacked(items row, middle string) string {
	var names []string
	for range items.Least() {
		names = append(names, s.fresh("item"))
	}
	if items.IsUnbounded {
		names = slices.Insert(names, len(items.Before), "*"+middle)
	}
	return "[" + strings.Join(names, ", ") + "]"
}
