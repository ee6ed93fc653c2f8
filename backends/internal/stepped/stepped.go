// Package stepped restates a class table as rewrite rules on a pair of stacks,
// with no variance and no inheritance. Each rule is one Var, with the Super
// before it if there is one, and becomes one overload.
//
// With a contravariant Sink and the base "Cat : Animal", two of the rules are these, where X and Y stand for the rest of each side:
//
//	Sink X <: Sink Y   becomes   Y <: X
//	Cat <: Animal      becomes   Done <: Done
//
// A query is then a sequence of calls, each of which applies one rule. So the checker never recurses, and has no depth limit.
package stepped

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A Stack is some classes, and perhaps the rest of one side of the query.
type Stack struct {
	Top  ir.Type
	Rest Rest
}

// A Rest says what lies below the classes of a Stack.
type Rest uint8

// The rests.
const (
	Nothing Rest = iota
	// OfSub and OfSuper are what the rule found below on the subtype and supertype sides.
	OfSub
	OfSuper
)

// A Goal is a query, or a pattern of queries.
type Goal struct{ Sub, Super Stack }

// Start is the goal of one of a Table's queries.
func Start(query ir.Query) Goal { return Goal{Stack{Top: query.Sub}, Stack{Top: query.Super}} }

// A Rule rewrites the goals that match From. No two rules match the same goal.
type Rule struct{ From, To Goal }

// A Table is the rules, and the classes that they use.
type Table struct {
	// Program has the original classes and three more, and no Top. Its bases mean nothing.
	Program *ir.Program
	// Rules holds the rules by the head of the subtype side.
	Rules [][]Rule
	// Done is the goal that an accepted query steps to. It steps to itself.
	Done Goal

	// same, on top of the subtype side, asks for equality.
	top, same ir.Symbol
}

// New restates a well-formed program.
func New(program *ir.Program, hierarchy *ir.Hierarchy) *Table {
	top := ir.Symbol(len(program.Classes))
	same, done := top+1, top+2
	t := &Table{top: top, same: same, Rules: make([][]Rule, done+1), Program: &ir.Program{
		Classes: slices.Concat(program.Classes, []ir.Class{{Name: "Top", Nullary: true}, {Name: "Same"}, {Name: "Done", Nullary: true}}),
	}}
	t.Done = Goal{Stack{Top: ir.Type{done}}, Stack{Top: ir.Type{done}}}
	t.add(t.Done, t.Done)
	for _, query := range program.Queries {
		t.Program.Queries = append(t.Program.Queries, ir.Query{Sub: t.stack(query.Sub).Top, Super: t.stack(query.Super).Top})
	}
	comparesEquality := slices.ContainsFunc(program.Classes, func(c ir.Class) bool { return !c.Nullary && c.Variance == ir.Invariant })
	for class := range top + 1 {
		self := t.Program.Self(class)
		if class != top {
			for _, supertype := range append(slices.Clip(hierarchy.Ancestors[class]), self) {
				t.deduce(self, supertype)
			}
		}
		t.add(Goal{t.stack(self), Stack{Top: ir.Type{top}}}, t.Done)
		if comparesEquality {
			t.compare(self)
		}
	}
	return t
}

// stack turns the parameter of a type into the rest of the subtype side.
func (t *Table) stack(of ir.Type) Stack {
	last := len(of) - 1
	switch of[last] {
	case ir.Param:
		return Stack{of[:last], OfSub}
	case ir.Top:
		return Stack{Top: append(slices.Clone(of[:last]), t.top)}
	default:
		return Stack{Top: of}
	}
}

func (t *Table) add(from, to Goal) {
	t.Rules[from.Sub.Top[0]] = append(t.Rules[from.Sub.Top[0]], Rule{from, to})
}

func (t *Table) deduce(self, supertype ir.Type) {
	head := t.Program.Classes[supertype[0]]
	if head.Nullary {
		t.add(Goal{t.stack(self), Stack{Top: supertype}}, t.Done)
		return
	}
	next := Goal{t.stack(supertype[1:]), Stack{Rest: OfSuper}}
	switch head.Variance {
	case ir.Contravariant:
		next.Sub, next.Super = next.Super, next.Sub
	case ir.Invariant:
		next.Sub = t.equal(next.Sub)
	case ir.Covariant:
	}
	t.add(Goal{t.stack(self), Stack{supertype[:1], OfSuper}}, next)
}

func (t *Table) equal(stack Stack) Stack {
	return Stack{slices.Concat(ir.Type{t.same}, stack.Top), stack.Rest}
}

func (t *Table) compare(self ir.Type) {
	if !self.Open() {
		t.add(Goal{t.equal(Stack{Top: self}), Stack{Top: self}}, t.Done)
		return
	}
	t.add(Goal{t.equal(Stack{self[:1], OfSub}), Stack{self[:1], OfSuper}}, Goal{t.equal(Stack{Rest: OfSub}), Stack{Rest: OfSuper}})
}
