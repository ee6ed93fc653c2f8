package counterexample

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
)

// displays has an empty value of each built-in container. That of an abstract class is of a concrete heir.
var displays = map[string]string{
	"list": "[]", "MutableSequence": "[]", "Sequence": "[]", "dict": "{}", "MutableMapping": "{}", "Mapping": "{}",
	"set": "set()", "MutableSet": "set()", "AbstractSet": "set()", "frozenset": "frozenset()",
}

// concrete lists the built-in classes that can be called without arguments, as can their heirs.
var concrete = strings.Fields("int float complex str bytes list set frozenset dict tuple BaseException")

// isAbstract reports whether a type is a built-in class whose values have some other class.
func (s *search) isAbstract(t ir.Type) bool {
	name := s.nativeOf(t)
	return displays[name] != "" && !slices.Contains(concrete, name)
}

// valueOf returns any value of a type.
func (s *search) valueOf(t ir.Type) *value {
	if s.fuel <= 0 || len(s.path) > deepest {
		return nil
	}
	s.fuel--
	s.path = append(s.path, nil)
	defer func() { s.path = s.path[:len(s.path)-1] }()
	// What is not generic cannot recur.
	sources := s.sourcesIn(t)
	slices.SortStableFunc(sources, func(a, b ir.Type) int { return min(len(a), 2) - min(len(b), 2) })
	for _, source := range sources {
		if v := s.valueOfOne(source); v != nil {
			return v
		}
	}
	return nil
}

func (s *search) valueOfOne(t ir.Type) *value {
	switch head := t[0]; {
	case head == ir.Top, head == ir.Dynamic, s.isOpaque(t):
		return &value{text: "object()"}
	case s.table.IsCallable(head):
		return s.function(t, nil)
	case head.Form() == ir.MetatypeForm:
		return s.classObject(t[1:])
	case s.table.Is(head, ir.Record):
		return s.recordWith(s.keysOf(t), nil)
	case s.table.Is(head, ir.Literal) && s.nativeOf(t) == "":
		return &value{text: s.Value(head)}
	}
	if items, isTuple := s.rowOf(t); isTuple {
		return s.tupleWith(t, items, items.Least(), -1, nil)
	}
	if s.nativeOf(t) != "" && !s.table.Is(t[0], ir.Protocol) {
		return s.builtInValue(t)
	}
	return s.instance(t, nil)
}

// valuesOf returns one of each type, or nil. The one at a place is given, unless that is negative.
func (s *search) valuesOf(types []ir.Type, place int, given *value) []value {
	values := make([]value, len(types))
	for i, t := range types {
		v := given
		if i != place {
			v = s.valueOf(t)
		}
		if v == nil {
			return nil
		}
		values[i] = *v
	}
	return values
}

// joined puts some values between brackets, each after its label if there are any.
func joined(opening string, labels []string, values []value, closing string) *value {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.text
		if labels != nil {
			texts[i] = labels[i] + v.text
		}
	}
	whole := &value{text: opening + strings.Join(texts, ", ") + closing}
	return whole.after(values...)
}

func (s *search) builtInValue(t ir.Type) *value {
	switch name := s.nativeOf(t); {
	case displays[name] != "":
		return s.kept(&value{text: displays[name]}, s.Annotation(t))
	case name == "NoneType":
		return &value{text: "None"}
	case name == "int":
		return &value{text: s.unusedLiteral("%")}
	case name == "str", name == "LiteralString":
		return &value{text: s.unusedLiteral(`"text%"`)}
	case name == "bytes":
		return &value{text: s.unusedLiteral(`b"bytes%"`)}
	case name == "float":
		return &value{text: "0.5"}
	case name == "complex":
		return &value{text: "1j"}
	case name == "range":
		return &value{text: "range(1)"}
	case strings.HasSuffix(name, "Error"), strings.HasSuffix(name, "Exception"):
		return &value{text: name + "()"}
	default:
		return nil
	}
}

// unusedLiteral puts a number for the % in a layout, so that no literal of the table has that value, nor True or False.
func (s *search) unusedLiteral(layout string) string {
	for number := 2; ; number++ {
		text := strings.Replace(layout, "%", strconv.Itoa(number), 1)
		if !slices.ContainsFunc(s.table.Classes, func(class ir.Class) bool { return class.Value == text }) {
			return text
		}
	}
}

func (s *search) classObject(instances ir.Type) *value {
	switch head := instances[0]; {
	case head == ir.Top, head == ir.Dynamic:
		return &value{text: "object"}
	case len(instances) == 1 && (s.canBeMarked(head) || slices.Contains(concrete, s.nativeOf(instances))):
		return &value{text: s.ClassName(head)}
	default:
		return nil
	}
}

// An override is a member whose body the search has written.
type override struct {
	name string
	body []string
}

// instance returns one of a class or a protocol. It is of a new class if that needs members which the type does not implement.
func (s *search) instance(t ir.Type, overridden *override) *value {
	if t[0] < 0 || !s.canBeMade(t) {
		return nil
	}
	isProtocol := s.table.Is(t[0], ir.Protocol)
	var body []string
	for _, m := range s.membersOf(t, nil) {
		isOverridden := overridden != nil && m.Name == overridden.name
		if isOverridden {
			body = append(body, s.declaration(m, notation.Def{Body: overridden.body})...)
		} else if s.table.Is(m.owner, ir.Protocol) && !s.isImplementedByPython(t, m) {
			body = append(body, s.declaration(m, notation.Def{})...)
		}
	}
	if body == nil && !isProtocol && len(t) == 1 {
		return &value{text: s.ClassName(t[0]) + "()"}
	}
	if body == nil && !isProtocol {
		return s.kept(&value{text: s.ClassName(t[0]) + "()"}, s.Annotation(t))
	}
	name := s.Names.Fresh("Some" + s.ClassName(t[0]))
	head := "class " + name
	if !isProtocol {
		head += "(" + s.Base(t) + ")"
	}
	return &value{name + "()", [][]string{notation.Block(head, body)}}
}

func (s *search) declaration(m member, d notation.Def) []string {
	lines := s.Member(m.Member, d)
	if m.written != nil {
		lines = append(lines, s.Member(ir.Member{Name: m.Name, Access: ir.WriteOnly, Type: m.written}, notation.Def{})...)
	}
	return lines
}

func (s *search) hasConcreteAncestor(t ir.Type) bool {
	return slices.ContainsFunc(s.lineage(t), func(ancestor ir.Type) bool { return slices.Contains(concrete, s.nativeOf(ancestor)) })
}

// isImplementedByPython reports whether a class has a member from a concrete built-in class, which the table lists under a protocol.
func (s *search) isImplementedByPython(t ir.Type, m member) bool {
	return s.table.Classes[m.owner].Native != "" && s.hasConcreteAncestor(t)
}

// canBeMade reports whether calling a class, or a new heir of it, without arguments surely works.
func (s *search) canBeMade(t ir.Type) bool {
	if !s.table.Is(t[0], ir.Protocol) && !s.canBeMarked(t[0]) {
		return false
	}
	for _, ancestor := range s.lineage(t) {
		class := &s.table.Classes[ancestor[0]]
		isUnlisted := func(m ir.Member) bool { return s.isOpaque(m.Type) }
		switch {
		case class.Body != nil, strings.HasSuffix(class.Native, "Enum"):
			return false
		case class.Native == "", s.hasConcreteAncestor(t):
		case class.Kind != ir.Protocol, slices.ContainsFunc(class.Members, isUnlisted):
			return false
		}
	}
	return true
}
