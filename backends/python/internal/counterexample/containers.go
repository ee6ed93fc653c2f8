package counterexample

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// againstContainer is for a built-in container, a tuple or a TypedDict that stands for a built-in container.
func (s *search) againstContainer(sub, super ir.Type) *exploit {
	wanted := s.table.Arguments(super)
	name := s.nativeOf(super)
	isIterable := displays[name] != "" || slices.Contains([]string{"Iterable", "Reversible", "Collection"}, name)
	if !isIterable || s.viewedAs(sub, super[0]) == nil {
		return nil
	}
	if source, isTuple := s.rowOf(sub); isTuple {
		return s.badItem(sub, func(int, int) ir.Type { return wanted[0] }, func(tuple string, place, _ int, use func(string) []string) []string {
			return use(itemAt(tuple, place))
		}, source.Least()+1)
	}
	if s.table.Is(sub[0], ir.Record) && len(wanted) == 2 {
		every := ir.Key{Type: wanted[1], Optional: true, ReadOnly: name == "Mapping", IsRest: true}
		return s.againstRecord(sub, super, []ir.Key{every})
	}
	if displays[s.nativeOf(sub)] == "" {
		return nil
	}
	held := s.table.Arguments(sub)
	for place := range wanted {
		if found := s.readItem(sub, held, wanted[place], place); found != nil {
			return found
		}
		if found := s.writtenItem(sub, super, held[place], place); found != nil {
			return found
		}
	}
	return nil
}

func itemAt(iterable string, place int) string {
	return "list(" + iterable + ")[" + strconv.Itoa(place) + "]"
}

// firstItem is the first item or key of a container, or the first value if the place is 1.
func firstItem(container string, place int) string {
	if place == 1 {
		container += ".values()"
	}
	return itemAt(container, 0)
}

// entry returns the values that make one item of a container, or nil. That at a place is given.
func (s *search) entry(container ir.Type, place int, given *value) []value {
	types := s.table.Arguments(container)
	needsHash := displays[s.nativeOf(container)] != "[]"
	isUnhashable := func(t ir.Type) bool {
		return displays[s.nativeOf(t)] != "" || len(t) > 1 || s.table.Is(t[0], ir.Record) || !s.surelyHashes(t)
	}
	if needsHash && slices.ContainsFunc(s.itemsOf(types[0]), isUnhashable) {
		return nil
	}
	return s.valuesOf(types, place, given)
}

// surelyHashes reports whether a class leaves hashing to Python.
func (s *search) surelyHashes(t ir.Type) bool {
	return !slices.ContainsFunc(s.membersOf(t, nil), func(m member) bool {
		return m.Name == "__hash__" || m.Name == "__eq__" || s.table.Classes[m.owner].Body != nil
	})
}

func (s *search) readItem(sub ir.Type, held []ir.Type, wanted ir.Type, place int) *exploit {
	inner := s.find(held[place], wanted)
	if inner == nil {
		return nil
	}
	values := s.entry(sub, place, &inner.value)
	if values == nil {
		return nil
	}
	var display *value
	switch empty := displays[s.nativeOf(sub)]; empty {
	case "[]":
		display = joined("[", nil, values, "]")
	case "{}":
		display = joined("{"+values[0].text+": ", nil, values[1:], "}").after(values[0])
	default:
		display = joined(strings.TrimSuffix(empty, ")")+"[", nil, values, "])")
	}
	return with(s.kept(display, s.Annotation(sub)), func(target string) []string { return inner.use(firstItem(target, place)) })
}

// writtenItem puts into a container, through the target, what the source does not expect there.
func (s *search) writtenItem(sub, super, held ir.Type, place int) *exploit {
	name := s.nativeOf(super)
	if !strings.HasPrefix(name, "Mutable") && name != "list" && name != "set" && name != "dict" {
		return nil
	}
	inner := s.find(s.table.Arguments(super)[place], held)
	if inner == nil {
		return nil
	}
	values := s.entry(super, place, &inner.value)
	if values == nil {
		return nil
	}
	container := s.builtInValue(sub).after(values...)
	return with(container, func(target string) []string {
		write := target + ".add(" + values[0].text + ")"
		switch displays[name] {
		case "[]":
			write = target + ".append(" + values[0].text + ")"
		case "{}":
			write = target + "[" + values[0].text + "] = " + values[1].text
		}
		return append([]string{write}, inner.use(firstItem(container.text, place))...)
	})
}
