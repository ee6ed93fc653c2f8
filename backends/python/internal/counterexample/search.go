package counterexample

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A value is an expression, and the statements that must have run at the top of the module before it is evaluated.
type value struct {
	text  string
	setup [][]string
}

// An exploit is a value of a source type, and a use that the target type allows and that raises on this value.
type exploit struct {
	value
	// use returns statements that are about an expression of the target type. It evaluates that once.
	use func(target string) []string
}

// A search holds what is shared while one counterexample is looked for. Each of its methods returns nil if it finds nothing.
type search struct {
	*Problem
	*notation.Notation
	table     *ir.Program
	ctx       context.Context
	solver    *solve.Solver
	ancestors [][]ir.Type
	// fuel counts the pairs and values that may still be tried, and path holds the pairs that are being looked into.
	fuel   int
	path   []ir.Type
	marks  map[ir.Symbol]string
	counts map[string]int
}

// The limits of one search.
const deepest, longestType, mostSubgoals = 16, 400, 5000

func (s *search) rejects(sub, super ir.Type) bool {
	result, err := s.solver.Prove(s.ctx, ir.Query{Sub: sub, Super: super}, mostSubgoals, nil)
	return err == nil && result.Verdict == solve.Reject
}

// find looks for an exploit of a source that stands for a target.
func (s *search) find(sub, super ir.Type) *exploit {
	pair := slices.Concat(sub, super)
	isUnderWay := slices.ContainsFunc(s.path, func(other ir.Type) bool { return slices.Equal(other, pair) })
	if s.fuel <= 0 || isUnderWay || len(s.path) > deepest || len(pair) > longestType || !s.rejects(sub, super) {
		return nil
	}
	s.fuel--
	s.path = append(s.path, pair)
	defer func() { s.path = s.path[:len(s.path)-1] }()
	if sources := s.sourcesIn(sub); len(sources) != 1 || !slices.Equal(sources[0], sub) {
		return firstOf(sources, func(source ir.Type) *exploit { return s.find(source, super) })
	}
	targets := s.itemsOf(super)
	if len(targets) != 1 {
		return s.againstUnion(sub, targets)
	}
	return s.againstOne(sub, targets[0])
}

// againstOne is find for two types of which neither is a union or an alias.
func (s *search) againstOne(sub, super ir.Type) *exploit {
	switch head := super[0]; {
	case s.testFor(super) != nil && !s.mayPass(sub, super):
		return s.ofAnotherClass(sub, super)
	case s.table.IsTuple(head):
		return s.againstTuple(sub, super)
	case s.table.Is(head, ir.Record):
		return s.againstRecord(sub, super, s.keysOf(super))
	case s.table.IsCallable(head):
		return s.againstFunction(sub, super)
	case head.Form() == ir.MetatypeForm:
		return s.againstMetatype(sub, super)
	case head < 0, s.table.Is(head, ir.Literal):
		return nil
	}
	if found := s.againstContainer(sub, super); found != nil {
		return found
	}
	return s.againstMembers(sub, s.membersOf(super, super))
}

func firstOf[T any](candidates []T, try func(T) *exploit) *exploit {
	for _, candidate := range candidates {
		if found := try(candidate); found != nil {
			return found
		}
	}
	return nil
}

// itemsOf lists the types of which one is the union, through aliases. Bottom has none.
func (s *search) itemsOf(t ir.Type) (items []ir.Type) {
	const mostSteps = 200
	open := []ir.Type{t}
	for step := 0; len(open) > 0; step++ {
		t, open = open[0], open[1:]
		switch {
		case step > mostSteps || len(t) > longestType:
			return []ir.Type{{ir.Dynamic}}
		case t[0].Form() == ir.UnionForm:
			open = slices.Concat(s.table.Arguments(t), open)
		case s.table.Is(t[0], ir.Alias):
			open = slices.Insert(open, 0, s.table.Classes[t[0]].Body.Substitute(s.table.Arguments(t)))
		case t[0] != ir.Bottom:
			items = append(items, t)
		}
	}
	return items
}

// sourcesIn lists the types that a value of one can have. An enum has a type for each of its members.
func (s *search) sourcesIn(t ir.Type) (sources []ir.Type) {
	for _, item := range s.itemsOf(t) {
		switch {
		case item[0] >= 0 && len(s.table.Classes[item[0]].Cases) > 0:
			sources = append(sources, s.table.Classes[item[0]].Cases...)
		case item[0].Form() == ir.MetatypeForm:
			for _, instances := range s.itemsOf(item[1:]) {
				sources = append(sources, ir.MetatypeForm.Of(instances))
			}
		default:
			sources = append(sources, item)
		}
	}
	return sources
}

// with makes an exploit of a value, if there is one.
func with(v *value, use func(target string) []string) *exploit {
	if v == nil {
		return nil
	}
	return &exploit{*v, use}
}

// after returns a value that needs some more statements before its own.
func (v *value) after(others ...value) *value {
	if v == nil {
		return nil
	}
	var setup [][]string
	for _, other := range others {
		setup = append(setup, other.setup...)
	}
	return &value{v.text, append(setup, v.setup...)}
}

// kept puts a value into a variable of a declared type, so that it can be named again.
func (s *search) kept(v *value, annotation string) *value {
	if v == nil {
		return nil
	}
	name := s.fresh("value")
	return &value{name, append(slices.Clip(v.setup), []string{name + ": " + annotation + " = " + v.text})}
}

// named gives an expression a name if it is none, since only a name can be narrowed or evaluated twice.
func (s *search) named(expression string, use func(name string) []string) []string {
	isPartOfName := func(r rune) bool { return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' }
	if !slices.ContainsFunc([]rune(expression), func(r rune) bool { return !isPartOfName(r) }) {
		return use(expression)
	}
	name := s.fresh("item")
	return append([]string{name + " = " + expression}, use(name)...)
}

// lineage lists a class type and its ancestors. A tuple or a function has those of its class, if the table has one.
func (s *search) lineage(t ir.Type) []ir.Type {
	switch {
	case s.table.IsTuple(t[0]) && s.roleOf(t) != ir.OfTuples:
		t = s.instanceOf(ir.OfTuples, unionOf(s.table.Arguments(t)))
	case s.table.IsCallable(t[0]):
		t = s.instanceOf(ir.OfFunctions)
	case s.table.Is(t[0], ir.Record):
		t = s.instanceOf(ir.OfDictionaries, ir.Type{ir.Dynamic}, ir.Type{ir.Dynamic})
	}
	if t == nil || t[0] < 0 {
		return nil
	}
	lineage := []ir.Type{t}
	arguments := s.table.Arguments(t)
	for _, ancestor := range s.ancestors[t[0]] {
		lineage = append(lineage, ancestor.Substitute(arguments))
	}
	return lineage
}

func (s *search) instanceOf(role ir.Role, arguments ...ir.Type) ir.Type {
	if class, found := s.table.WithRole(role); found {
		return class.Of(arguments...)
	}
	return nil
}

func unionOf(items []ir.Type) ir.Type {
	switch len(items) {
	case 0:
		return ir.Type{ir.Bottom}
	case 1:
		return items[0]
	default:
		return ir.UnionForm.Of(items...)
	}
}

// viewedAs returns a type as one of its ancestors, or nil.
func (s *search) viewedAs(t ir.Type, class ir.Symbol) ir.Type {
	for _, ancestor := range s.lineage(t) {
		if ancestor[0] == class {
			return ancestor
		}
	}
	return nil
}

func (s *search) roleOf(t ir.Type) ir.Role {
	if t[0] < 0 {
		return ir.NoRole
	}
	return s.table.Classes[t[0]].Role
}

// nativeOf returns the name of the built-in class at the head of a type, or "".
func (s *search) nativeOf(t ir.Type) string {
	if t[0] < 0 {
		return ""
	}
	return s.table.Classes[t[0]].Native
}

func (s *search) isOpaque(t ir.Type) bool { return s.table.Is(t[0], ir.Opaque) }
