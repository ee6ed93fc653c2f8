package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// function returns the type of one with the given slots. The types are theirs, and last that of the result.
func (b *Builder) function(slots []ir.Slot, types []ir.Type, gradual bool) ir.Type {
	isPlain := func(slot ir.Slot) bool { return slot.Passing == ir.ByPosition && !slot.Optional }
	if !gradual && !slices.ContainsFunc(slots, func(slot ir.Slot) bool { return !isPlain(slot) }) {
		return ir.FunctionForm.Of(types...)
	}
	shape := b.once(fmt.Sprint("signature ", slots, gradual), func() ir.Class { return ir.NewSignature("signature", slots, gradual) })
	return shape.Of(types...)
}

// slotsOf returns that of each parameter of a function.
func slotsOf(function *syntax.Function) (slots []ir.Slot) {
	passing := ir.ByPositionOrName
	if slices.ContainsFunc(function.Parameters, func(p *syntax.Parameter) bool { return p.Mark == "/" }) {
		passing = ir.ByPosition
	}
	for _, p := range function.Parameters {
		slot := ir.Slot{Name: p.Name, Passing: passing, Optional: p.Default != nil}
		switch p.Mark {
		case "/":
			passing = ir.ByPositionOrName
		case "*":
			passing = ir.ByName
			slot.Passing = ir.OtherPositions
		case "**":
			slot.Passing = ir.OtherNames
		}
		if p.Name != "" {
			slots = append(slots, slot)
		}
	}
	return slots
}

// markHistorical applies the older way to make parameters positional: they come first, and start with two underscores.
// It returns false if such a name stands anywhere else.
func markHistorical(slots []ir.Slot) bool {
	for i, slot := range slots {
		if slot.Passing == ir.ByPositionOrName && strings.HasPrefix(slot.Name, "__") && !strings.HasSuffix(slot.Name, "__") {
			if i > 0 && slots[i-1].Passing != ir.ByPosition {
				return false
			}
			slots[i].Passing = ir.ByPosition
		}
	}
	return true
}

// A boundTo says what the first parameter of a function is given when it is looked up.
type boundTo uint8

const (
	unbound boundTo = iota
	toObject
	toClass
)

// signature returns the type of a def statement. If it is bound to an object or a class, its first parameter is left out.
func (b *Builder) signature(binding *scopes.Binding, in setting, bound boundTo) ir.Type {
	statement := binding.Statement
	in = in.at(binding.Header())
	b.read(binding.Scope, statement.Start, statement.LastLine)
	parameters := statement.Parameters()
	slots := slotsOf(statement.Function)
	unknown := func(what string) ir.Type {
		return b.unknownFunction(binding, in, notModelled(statement.Line, "%s, as in %s", what, binding.Name))
	}
	if bound != unbound && (len(slots) == 0 || slots[0].Passing > ir.OtherPositions) {
		return unknown("a method without self")
	}
	in.own = b.ownVariables(binding, in)
	var guard ir.Type
	if bound != unbound && slots[0].Passing != ir.OtherPositions {
		var isUnderstood bool
		if guard, isUnderstood = b.readSelf(parameters[0].Annotation, in, bound); !isUnderstood {
			return unknown("this annotation of self")
		}
		parameters = parameters[1:]
		slots = slots[1:]
	}
	hasSlash := slices.ContainsFunc(statement.Function.Parameters, func(p *syntax.Parameter) bool { return p.Mark == "/" })
	if !hasSlash && !markHistorical(slots) {
		return unknown("a name with two underscores after another parameter")
	}
	types := make([]ir.Type, len(parameters))
	for i, p := range parameters {
		types[i] = b.parameterType(p, statement.Line, in)
		if p.Mark != "" && b.Program.Is(types[i][0], ir.Opaque) {
			return b.unknownFunction(binding, in, b.class(types[i][0]).Doubt)
		}
	}
	slots, types, gradual := withoutDots(slots, types)
	return b.layered(b.function(slots, append(types, b.resultType(binding, in)), gradual), guard)
}

// unknownFunction returns an opaque type that depends on the parameters which a function's annotations name.
func (b *Builder) unknownFunction(binding *scopes.Binding, in setting, doubt string) ir.Type {
	if in.query != nil && in.query.doubt == "" {
		in.query.doubt = doubt
	}
	return b.opaque(binding.Name, doubt, b.parametersIn(in.at(binding.Header()), annotationsOf(binding.Statement)...)...)
}

func annotationsOf(function *syntax.Statement) []*syntax.Expr {
	all := []*syntax.Expr{function.Function.Result}
	for _, p := range function.Parameters() {
		all = append(all, p.Annotation)
	}
	return all
}

func (b *Builder) parameterType(p *syntax.Parameter, line int, in setting) ir.Type {
	switch {
	case p.Annotation == nil && p.Default != nil:
		return b.opaque(p.Name, scopes.AtLine(line, "%s has no annotation, and a checker may infer one from its default", p.Name))
	case p.Annotation == nil:
		return ir.Type{ir.Dynamic}
	case p.Mark != "" && b.isUnpacked(p.Annotation, in.scope):
		return b.unmodelled(p.Annotation, in, "unpacking")
	default:
		return b.annotation(p.Annotation, in)
	}
}

// withoutDots drops "*args: Any, **kwargs: Any", which stand for any further parameters.
func withoutDots(slots []ir.Slot, types []ir.Type) (keptSlots []ir.Slot, keptTypes []ir.Type, gradual bool) {
	for i, slot := range slots {
		if slot.Passing != ir.OtherPositions && slot.Passing != ir.OtherNames || types[i][0] != ir.Dynamic {
			keptSlots = append(keptSlots, slot)
			keptTypes = append(keptTypes, types[i])
		}
	}
	if len(keptSlots) != len(slots)-2 {
		return slots, types, false
	}
	return keptSlots, keptTypes, true
}

func (b *Builder) resultType(binding *scopes.Binding, in setting) ir.Type {
	statement := binding.Statement
	if statement.Function.Result == nil {
		doubt := scopes.AtLine(statement.Line, "the result of %s has no annotation, and a checker may infer one", binding.Name)
		return b.opaque("Unknown", doubt, in.allParameters()...)
	}
	result := b.annotation(statement.Function.Result, in)
	if statement.Function.Keyword == "async def" && statement.YieldLine() == 0 {
		return b.builtIn("Coroutine").Of(ir.Type{ir.Dynamic}, ir.Type{ir.Dynamic}, result)
	}
	return result
}
