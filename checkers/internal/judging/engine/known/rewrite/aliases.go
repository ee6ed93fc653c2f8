package rewrite

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// These rewritings are about aliases.

func isRecursiveAlias(program *ir.Program) func(ir.Symbol) bool {
	cycles := program.Cycles()
	return func(symbol ir.Symbol) bool { return program.Is(symbol, ir.Alias) && cycles[symbol] != 0 }
}

func inlined(program *ir.Program) *ir.Program { return ifWrittenOut(program, edit.Inlined(program)) }

// inlinedIfPossible is inlined, or the program itself if that has nothing to write out.
func inlinedIfPossible(program *ir.Program) *ir.Program { return cmp.Or(inlined(program), program) }

// withoutForwarders writes out every recursive alias whose body is a use of another.
func withoutForwarders(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	return writtenOut(program, func(alias ir.Symbol) bool { return recursive(alias) && recursive(program.Classes[alias].Body[0]) })
}

// withoutAliasesOfOwnClass writes out every generic alias that recurs, but only through a class or protocol.
func withoutAliasesOfOwnClass(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	ownCycles := program.Cycles(ir.Alias)
	return writtenOut(program, func(alias ir.Symbol) bool {
		return recursive(alias) && ownCycles[alias] == 0 && program.Arity(alias) > 0
	})
}

// withoutBareAliases writes out every alias whose body is one of its parameters.
func withoutBareAliases(program *ir.Program) *ir.Program {
	return writtenOut(program, func(alias ir.Symbol) bool { return isParameter(program.Classes[alias].Body[0]) })
}

func writtenOut(program *ir.Program, chosen func(alias ir.Symbol) bool) *ir.Program {
	return ifWrittenOut(program, edit.WrittenOut(program, chosen))
}

func ifWrittenOut(program, out *ir.Program) *ir.Program {
	if ifDifferent(program, out) == nil {
		return nil
	}
	return edit.Reached(out)
}

// withoutIdleParameters drops those of recursive aliases that nothing but the recursion uses.
func withoutIdleParameters(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	for c, uses := range program.Usage() {
		if place := slices.Index(uses, ir.Unused); place >= 0 && recursive(ir.Symbol(c)) {
			out := edit.DropParameter(program, place, ir.Top, func(class ir.Symbol) bool { return class == ir.Symbol(c) })
			return cmp.Or(withoutIdleParameters(out), out)
		}
	}
	return nil
}

// ifAliasesRecurTogether looks for an alias on a cycle with another declaration of a kind.
// It goes with the inferred spelling, which has the type statement.
func ifAliasesRecurTogether(kind ir.Kind) Rewriting {
	return func(program *ir.Program) *ir.Program {
		cycles := program.Cycles()
		recursive := isRecursiveAlias(program)
		if ifSome(program, func(alias ir.Symbol, _ *ir.Class) bool {
			return recursive(alias) && ifSome(program, func(other ir.Symbol, class *ir.Class) bool {
				return other != alias && cycles[other] == cycles[alias] && class.Kind == kind
			}) != nil
		}) == nil {
			return nil
		}
		return cmp.Or(withEveryParameterUsed(program), program)
	}
}

// ifAliasNamesRecursion looks for a declaration or a bound that names another, a recursive alias. It goes with the inferred spelling too.
func ifAliasNamesRecursion(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	inBound := slices.ContainsFunc(lastQuery(program).Variables, func(v ir.Variable) bool {
		return slices.ContainsFunc(v.Bound, recursive)
	})
	if !inBound && ifSome(program, func(alias ir.Symbol, class *ir.Class) bool {
		isOtherRecursive := func(other ir.Symbol) bool { return other != alias && recursive(other) }
		return slices.ContainsFunc(slices.Concat(class.Types()...), isOtherRecursive)
	}) == nil {
		return nil
	}
	return cmp.Or(withEveryParameterUsed(program), program)
}

// withAliasesApart gives the supertype its own copy of each recursive alias, from the last step that has one on both sides.
func withAliasesApart(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	asked := subgoalAt(func(s step) bool { return comparesOneAlias(s) && recursive(s.Sub[0]) && !slices.Equal(s.Sub, s.Super) })(program)
	if asked == nil {
		return nil
	}
	out, rename := withCopies(asked, edit.Leading(asked, isRecursiveAlias(asked)))
	last := &out.Queries[len(out.Queries)-1]
	last.Super = rename(last.Super)
	return out
}

// withoutIdleArguments leaves no alias that drops an argument, as far as one rewriting can.
func withoutIdleArguments(program *ir.Program) *ir.Program {
	out := inlinedIfPossible(cmp.Or(withoutIdleParameters(program), program))
	return ifChanged(out, out != program)
}

// withoutRecursive returns the rewriting that puts classes for tuples, or for functions, if a recursive alias holds one.
func withoutRecursive(form ir.Form) Rewriting {
	return func(program *ir.Program) *ir.Program {
		written := inlinedIfPossible(program)
		recursive := isRecursiveAlias(written)
		if ifSome(written, func(alias ir.Symbol, class *ir.Class) bool {
			return recursive(alias) && slices.ContainsFunc(class.Body, func(symbol ir.Symbol) bool { return symbol.Form() == form })
		}) == nil {
			return nil
		}
		return asClasses(form)(program)
	}
}

// withoutRecursiveItems leaves no recursive alias as an item of a union.
// Each such union gets an alias of its own, which lists that one's items.
func withoutRecursiveItems(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	out := edit.Types(program, slices.Clone)
	isItem := func(item ir.Type) bool { return int(item[0]) < len(program.Classes) && recursive(item[0]) }
	for c, class := range program.Classes {
		class = class.Mapped(func(t ir.Type) ir.Type {
			return ir.Fold(program, t, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
				if symbol.Form() != ir.UnionForm || !slices.ContainsFunc(arguments, isItem) || class.Kind != ir.Alias {
					return symbol.Of(arguments...)
				}
				union := class
				union.Body = symbol.Of(arguments...)
				return declare(out, union).Of(program.Arguments(program.Self(ir.Symbol(c)))...)
			})
		})
		out.Classes[c] = class
	}
	for c := len(program.Classes); c < len(out.Classes); c++ {
		var items []ir.Type
		for _, item := range out.Arguments(out.Classes[c].Body) {
			if isItem(item) {
				item = out.Classes[item[0]].Body.Substitute(out.Arguments(item))
			}
			if item[0].Form() == ir.UnionForm {
				items = append(items, out.Arguments(item)...)
			} else {
				items = append(items, item)
			}
		}
		out.Classes[c].Body = ir.UnionForm.Of(items...)
	}
	return ifChanged(out, len(out.Classes) > len(program.Classes))
}

// unfoldedAgainstUnion goes past the last such step, which a recursion through a union would lead back to.
func unfoldedAgainstUnion(program *ir.Program) *ir.Program {
	out := subgoalBelow(unfoldsAgainstUnion)(program)
	if out == nil {
		return nil
	}
	return cmp.Or(withoutRecursiveItems(out), out)
}

// withRecursiveAliasesAsClasses keeps each generic one's variance, and nothing else of it.
func withRecursiveAliasesAsClasses(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	return madeNominal(program, func(alias ir.Symbol) bool { return recursive(alias) && program.Arity(alias) > 0 })
}

// withoutProtocolItems makes a class of each protocol that is an item of a recursive alias, as that is declared or used.
func withoutProtocolItems(program *ir.Program) *ir.Program {
	recursive := isRecursiveAlias(program)
	isItem := map[ir.Symbol]bool{}
	for _, t := range edit.AllTypes(program) {
		for at, symbol := range t {
			if !recursive(symbol) {
				continue
			}
			for _, item := range itemsOf(program, program.Subtree(t, at)) {
				isItem[item[0]] = true
			}
		}
	}
	return madeNominal(program, func(protocol ir.Symbol) bool { return program.Is(protocol, ir.Protocol) && isItem[protocol] })
}

// madeNominal turns the chosen aliases and protocols into classes of the same variance.
func madeNominal(program *ir.Program, chosen func(ir.Symbol) bool) *ir.Program {
	out, changed := edit.Types(program, slices.Clone), false
	for c, uses := range program.Usage() {
		if !chosen(ir.Symbol(c)) {
			continue
		}
		class := &out.Classes[c]
		parameters := make([]ir.Parameter, len(uses))
		for place, use := range uses {
			parameters[place] = ir.Parameter{Name: class.Parameter(place).Name, Variance: use.Variance()}
		}
		class.Kind = ir.Nominal
		class.Body = nil
		changed = true
		class.SetParameters(parameters...)
	}
	return ifChanged(out, changed)
}
