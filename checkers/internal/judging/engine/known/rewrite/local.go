package rewrite

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// Most faults in signatures, tuples and TypedDicts are local: the checker gets one comparison wrong, wherever it stands.
// One rewriting serves them all. It puts plain types, which fit or do not fit as before, in the place of that
// comparison's two sides, and leaves all around it as it is.

// withPlainTypes returns that rewriting for the steps that pass a test.
func withPlainTypes(isTrigger func(step) bool) Rewriting {
	const mostRounds = 8
	return func(original *ir.Program) *ir.Program {
		program := original
		for round := range mostRounds {
			steps := stepsOf(program)
			at := slices.IndexFunc(steps, isTrigger)
			if at < 0 {
				return ifChanged(edit.Reached(program), round > 0)
			}
			program = withPlainSides(program, steps[at])
			if program.Validate() != nil {
				break
			}
		}
		return original
	}
}

func withPlainSides(program *ir.Program, s step) *ir.Program {
	out := &ir.Program{Classes: slices.Clone(program.Classes), Queries: program.Queries}
	plain := func() ir.Type {
		class := ir.Type{declare(out, ir.Class{Kind: ir.Nominal, Nullary: true})}
		if program.IsCallable(s.Sub[0]) && program.IsCallable(s.Super[0]) {
			return ir.FunctionForm.Of(class)
		}
		return class
	}
	sub := plain()
	super := sub
	if !s.holds() {
		super = plain()
	}
	var replace func(t ir.Type) ir.Type
	replace = func(t ir.Type) ir.Type {
		switch {
		case !isBlank(program, t[0]) && matches(program, t, s.Sub):
			return sub
		case !isBlank(program, t[0]) && matches(program, t, s.Super):
			return super
		}
		arguments := program.Arguments(t)
		for place, argument := range arguments {
			arguments[place] = replace(argument)
		}
		return t[0].Of(arguments...)
	}
	return edit.OwnTypes(out, replace)
}

// holds reports whether the step's own subgoal does.
func (s step) holds() bool {
	solver, err := solve.New(s.program)
	if err != nil {
		return false
	}
	const ample = 1000
	holds := func(sub, super ir.Type) bool {
		result, _ := solver.Prove(context.Background(), ir.Query{Sub: sub, Super: super, Variables: s.Variables}, ample, nil)
		return result.Verdict == solve.Accept
	}
	return holds(s.Sub, s.Super) && (!s.BothWays || holds(s.Super, s.Sub))
}

// isBlank reports whether a symbol of a declaration stands for whatever a derivation puts there.
func isBlank(program *ir.Program, symbol ir.Symbol) bool {
	return symbol.Form() == ir.ParamForm || symbol == ir.Self || program.Is(symbol, ir.TypeVariable)
}

// matches reports whether a type of a declaration can be the one that a derivation has.
func matches(program *ir.Program, written, derived ir.Type) bool {
	if isBlank(program, written[0]) {
		return true
	}
	return written[0] == derived[0] && slices.EqualFunc(program.Arguments(written), program.Arguments(derived), func(a, b ir.Type) bool {
		return matches(program, a, b)
	})
}
