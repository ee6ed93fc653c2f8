package solve

import (
	"fmt"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/ir"
)

// One rule decides between functions: the source must take every call that the target takes, with each argument at a
// type as wide, and its result must be below the target's.

func (g *graph) isFunction(t *term) bool { return g.program.IsCallable(t.symbol) }

// expandCallable compares any type with a function.
func (g *graph) expandCallable(of *goal) {
	_, objectsAreCalled := g.roles[ir.OfFunctions]
	switch {
	case of.sub.is(ir.FunctionForm) && of.super.is(ir.FunctionForm):
		g.expandParts(of)
	case g.isFunction(of.sub):
		g.expandFunctions(of)
	case objectsAreCalled:
		g.expandCallMember(of)
	default:
		of.fail(noRuleLeads)
	}
}

// expandFunctions takes off one layer of two functions. Those of the target come first, since they lose nothing.
func (g *graph) expandFunctions(of *goal) {
	switch sub, super := of.sub, of.super; {
	case super.is(ir.OverloadForm):
		g.expandOverloadedTarget(of)
	case super.is(ir.GuardedForm):
		g.expandGuardedTarget(of)
	case super.is(ir.GenericForm):
		g.expandGenericTarget(of)
	case sub.is(ir.OverloadForm):
		g.expandOverloadedSource(of)
	case sub.is(ir.GuardedForm):
		g.expandGuardedSource(of)
	case sub.is(ir.GenericForm):
		g.expandGenericSource(of)
	default:
		g.expandCalls(of, g.signatureOf(sub), g.signatureOf(super))
	}
}

// expandCallMember lets an object stand for a function.
func (g *graph) expandCallMember(of *goal) {
	if doubt := g.doubtOfMembers(of.sub); doubt != "" {
		of.leaveOpen(doubt)
		return
	}
	offered := g.offeredBy(of.sub).byName
	call := offered[ir.CallMember]
	switch {
	case call == nil && offered[ir.OtherMembers] != nil:
		of.leaveOpen(g.doubtOf(offered[ir.OtherMembers]))
	case call == nil:
		of.fail("it cannot be called")
	default:
		of.rule = Members
		of.mayRecur = true
		g.need(of, g.below(g.typeIn(call, call.Type, of.sub), of.super))
		of.premises[0].member = ir.CallMember
		if !call.Access.IsMethod() {
			g.need(of, g.undecided("Python's specification does not say whether a field or a property can stand for "+ir.CallMember))
		}
	}
}

// A signature is a plain function: its parameters, their types, and last the type of its result.
type signature struct {
	*calls.Shape
	types []*term
}

func (s signature) result() *term { return s.types[len(s.types)-1] }

func (g *graph) signatureOf(function *term) signature {
	g.size += int64(len(function.arguments))
	return signature{calls.ShapeOf(g.program.SlotsOf(function.symbol)), function.arguments}
}

// expandCalls compares two plain functions.
func (g *graph) expandCalls(of *goal, source, target signature) {
	match := calls.Compare(source.Shape, target.Shape)
	if match.Refused != nil {
		of.fail(fmt.Sprintf("the target may be called as `%s`, but the source %s", match.Refused, match.Fault))
		return
	}
	of.rule = Calls
	for _, flow := range match.Flows {
		g.needPart(of, "the parameter "+source.Describe(flow.To), g.below(target.types[flow.From], source.types[flow.To]))
	}
	g.needPart(of, "the result", g.below(source.result(), target.result()))
	if match.Doubt != "" {
		g.need(of, g.undecided(match.Doubt))
	}
}
