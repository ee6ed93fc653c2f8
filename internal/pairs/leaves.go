package pairs

import (
	"slices"
	"strings"
	"sync"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/source"
)

// prelude names all that a table starts with. Reading it brings in the built-in classes as subc knows them.
const prelude = `
from collections.abc import Collection, Iterable, Mapping, MutableMapping, MutableSequence, Sequence, Sized
from enum import Enum
from typing import Generic, Literal, LiteralString, TypeVar

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
T_contra = TypeVar("T_contra", contravariant=True)

class A: ...
class B(A): ...
class C: ...
class Source(Generic[T_co]): ...
class Sink(Generic[T_contra]): ...
class Cell(Generic[T]): ...

class Color(Enum):
    red = 1
    green = 2

def names(x: tuple[
    A, B, C, Source[A], Sink[A], Cell[A], Color,
    bool, int, float, str, bytes, None, LiteralString, Literal[0, 1, "a", "b"],
    list[A], set[A], frozenset[A], dict[A, A], Sized,
]) -> object:
    return x
`

var preludeClasses = sync.OnceValue(func() []ir.Class {
	file, err := source.Read("prelude.py", strings.NewReader(prelude))
	var module *python.Module
	if err == nil {
		module, err = python.Read(file)
	}
	if err != nil {
		// The prelude is a part of the build, and no test passes while it is malformed.
		panic(err)
	}
	classes := module.Program.Classes
	for c := range classes {
		if class := &classes[c]; class.Native == "" && class.Kind == ir.Nominal {
			// So the table is held to the rules of a well-formed one, also as it shrinks.
			class.AsWritten = false
			class.Members = nil
			parameters := slices.Clone(class.Parameters)
			for place := range parameters {
				parameters[place].Name = "T"
			}
			class.SetParameters(parameters...)
		}
	}
	return classes
})

func (g *generator) start() {
	g.Program = &ir.Program{Classes: slices.Clone(preludeClasses())}
	g.classes = map[string]ir.Symbol{}
	g.literals = map[string]ir.Symbol{}
	for c, class := range g.Classes {
		switch {
		case class.Value != "":
			g.literals[class.Value] = ir.Symbol(c)
		case class.Native == "":
			g.classes[class.Name] = ir.Symbol(c)
		case class.Native != "float" || class.Role == ir.Promotion:
			g.classes[class.Native] = ir.Symbol(c)
		}
	}
}

// named returns the type that a name or the value of a literal means. "a|b" is a union.
func (g *generator) named(name string) ir.Type {
	var items []ir.Type
	for item := range strings.SplitSeq(name, "|") {
		symbol, isLiteral := g.literals[item]
		switch {
		case item == "object":
			symbol = ir.Top
		case !isLiteral:
			symbol = g.classes[item]
		}
		items = append(items, ir.Type{symbol})
	}
	if len(items) == 1 {
		return items[0]
	}
	return ir.UnionForm.Of(items...)
}

// from returns a way to pick one of some pairs, each written "source<target".
func (g *generator) from(listed string) func() pair {
	return func() pair {
		sub, super, _ := strings.Cut(pick(g, strings.Fields(listed)...), "<")
		return pair{g.named(sub), g.named(super)}
	}
}

// leaf returns a pair without parts. A wrong turn swaps its sides, or takes its target from another.
func (g *generator) leaf() pair {
	p := g.fittingLeaf()
	switch {
	case !g.slip():
		return p
	case g.oneIn(3):
		return pair{p.sub, g.fittingLeaf().super}
	default:
		return p.swapped()
	}
}

func (g *generator) fittingLeaf() pair {
	plain := g.from("B<A B<A B<A A<A A<object C<C")
	return g.choose(plain,
		choice{true, 8, plain},
		choice{g.has(ir.Builtins), 4, g.from("bool<int int<float bool<float int<int str<str bytes<object NoneType<NoneType str<Sized")},
		choice{g.has(ir.Builtins) && g.has(ir.Unions), 1, g.from("NoneType<A|NoneType B|NoneType<A|NoneType int<str|float")},
		choice{g.has(ir.Literals), 2, g.from(`1<int 0<0|1 True<bool True<int "a"<str "a"<LiteralString LiteralString<str "a"|"b"<str`)},
		choice{g.has(ir.Literals), 1, g.from("red<Color Color<red|green bool<True|False red<red")},
		choice{g.has(ir.Dynamics), 1, func() pair { return g.eitherWay(pair{plain().sub, ir.Type{ir.Dynamic}}) }},
		choice{g.has(ir.Bottoms) && g.oneIn(3), 1, func() pair { return pair{ir.Type{ir.Bottom}, plain().super} }},
		choice{g.parameter != nil, 10, func() pair { return same(g.parameter) }},
		choice{g.variable != nil, 6, func() pair { return pair{g.variable, pick(g, g.variable, plain().super)} }},
		choice{len(g.recurring) > 0, 3, func() pair { return pick(g, g.recurring...) }},
	)
}

func (g *generator) metatype() pair {
	p := g.from("B<A B<A A<object B<A|C B|C<A|C A<A")()
	if g.has(ir.Dynamics) && g.oneIn(4) {
		p = g.eitherWay(pair{p.sub, ir.Type{ir.Dynamic}})
	}
	if g.slip() {
		p = p.swapped()
	}
	return pair{ir.MetatypeForm.Of(p.sub), ir.MetatypeForm.Of(p.super)}
}
