package counterexample

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
)

// This file tells a value from the types that it does not have, by its class.

// testFor returns the condition by which Python tells the values of a type, or nil if it has none.
func (s *search) testFor(t ir.Type) func(name string) string {
	isInstance := func(class string) func(string) string {
		return func(name string) string { return "isinstance(" + name + ", " + class + ")" }
	}
	switch head := t[0]; {
	case s.nativeOf(t) == "NoneType":
		return func(name string) string { return name + " is None" }
	case s.table.IsTuple(head):
		return isInstance("tuple")
	case head.Form() == ir.MetatypeForm:
		return isInstance("type")
	case s.table.Is(head, ir.Literal) && s.nativeOf(t) == "" && s.isUnique(head):
		return func(name string) string { return name + " is " + s.Value(head) }
	case s.table.Is(head, ir.Literal) && s.nativeOf(t) == "":
		return func(name string) string { return name + " == " + s.Value(head) }
	case head >= 0 && s.table.Classes[head].Kind.IsClass() && !s.table.Is(head, ir.Literal):
		return isInstance(s.ClassName(head))
	default:
		return nil
	}
}

// isUnique reports whether a literal is a Boolean or the member of an enum, of which there is just one object.
func (s *search) isUnique(literal ir.Symbol) bool {
	class := s.table.Classes[literal].Bases[0][0]
	return len(s.table.Classes[class].Cases) > 0
}

// mayPass reports whether the value that the search makes for a source may pass the test for a target.
func (s *search) mayPass(sub, super ir.Type) bool {
	lineage := s.lineage(sub)
	switch head := super[0]; {
	case sub[0] == ir.Dynamic, slices.ContainsFunc(lineage, s.isOpaque):
		return true
	case head.Form() == ir.MetatypeForm:
		return sub[0].Form() == ir.MetatypeForm
	case s.table.IsTuple(head):
		return s.table.IsTuple(sub[0]) || slices.ContainsFunc(lineage, func(t ir.Type) bool { return s.roleOf(t) == ir.OfTuples })
	case s.table.Is(head, ir.Literal):
		return s.mayEqual(sub, head)
	case s.nativeOf(super) != "" && len(super) > 1 && s.isAbstract(sub):
		return true
	default:
		return s.viewedAs(sub, head) != nil
	}
}

// mayEqual reports whether the value that the search makes may pass the test for a literal.
func (s *search) mayEqual(sub ir.Type, literal ir.Symbol) bool {
	if sub[0] == literal || s.isUnique(literal) {
		return sub[0] == literal
	}
	if _, hasOwn := s.memberOf(sub, "__eq__"); hasOwn {
		return true
	}
	class := s.table.Classes[literal].Bases[0][0]
	if s.table.Is(sub[0], ir.Literal) && s.nativeOf(sub) == "" {
		// True equals 1, and so may the member of an IntEnum.
		return s.table.Classes[sub[0]].Bases[0][0] != class && s.viewedAs(sub, class) != nil
	}
	// The search picks a number or a text that no literal has, but an heir of their classes makes its own.
	return s.canBeMarked(sub[0]) && s.hasConcreteAncestor(sub)
}

// ownMethods has a call that only the values of a built-in class can bear.
var ownMethods = map[string]string{
	"int": "bit_length", "str": "encode", "bytes": "decode", "list": "reverse", "dict": "copy", "set": "copy",
}

// ofAnotherClass uses what only the target's class has, on a value that fails the test for it.
func (s *search) ofAnotherClass(sub, super ir.Type) *exploit {
	method := ownMethods[s.nativeOf(super)]
	if s.canBeMarked(super[0]) {
		method = s.mark(super[0])
	} else if method == "" || s.isAbstract(sub) || !s.surelyLacks(sub, method) {
		return s.againstUnion(sub, []ir.Type{super})
	}
	return with(s.valueOf(sub), func(target string) []string { return []string{target + "." + method + "()"} })
}

func (s *search) canBeMarked(class ir.Symbol) bool {
	return class >= 0 && s.IsDeclared(class) && s.table.Classes[class].Kind.IsClass()
}

// mark gives a class a method of its own, and returns its name.
func (s *search) mark(class ir.Symbol) string {
	if s.marks[class] == "" {
		s.marks[class] = s.FreshMember("only_in_" + s.Names.Of(class))
	}
	return s.marks[class]
}

// againstUnion narrows away the items that the value is surely none of. It then uses the one that is left, or finds that none is.
func (s *search) againstUnion(sub ir.Type, items []ir.Type) *exploit {
	var tests []func(string) string
	var left []ir.Type
	for _, item := range items {
		if test := s.testFor(item); test != nil && !s.mayPass(sub, item) {
			tests = append(tests, test)
		} else {
			left = append(left, item)
		}
	}
	var found *exploit
	switch len(left) {
	case 0:
		found = with(s.valueOf(sub), func(target string) []string { return []string{"assert_never(" + target + ")"} })
	case 1:
		found = s.find(sub, left[0])
	}
	if found == nil || len(tests) == 0 {
		return found
	}
	return with(&found.value, func(target string) []string {
		return s.named(target, func(name string) []string {
			var conditions []string
			for _, test := range tests {
				conditions = append(conditions, test(name))
			}
			return notation.Block("if not ("+strings.Join(conditions, " or ")+")", found.use(name))
		})
	})
}

// againstMetatype looks for the mark of a class in one that does not inherit it.
func (s *search) againstMetatype(sub, super ir.Type) *exploit {
	classes := s.itemsOf(super[1:])
	if sub[0].Form() != ir.MetatypeForm || len(classes) != 1 || !s.canBeMarked(classes[0][0]) || s.mayPass(sub[1:], classes[0]) {
		return nil
	}
	mark := s.mark(classes[0][0])
	return with(s.valueOf(sub), func(target string) []string { return []string{"print(" + target + "." + mark + ")"} })
}
