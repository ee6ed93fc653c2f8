package rewrite

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// These tell the steps of a derivation at which a known cause strikes.

// namesProtocol looks through aliases.
func namesProtocol(s step) bool {
	leads := edit.Leading(s.program, func(class ir.Symbol) bool { return s.program.Is(class, ir.Protocol) })
	return slices.ContainsFunc(s.sides(), func(symbol ir.Symbol) bool { return leads[symbol] && !isClass(&s.program.Classes[symbol]) })
}

// matchesRecursionWithin holds of a match against a recursive protocol that is a part of the query.
func matchesRecursionWithin(s step) bool {
	isInnerMatch := (s.Rule == solve.Members || s.Rule == solve.NoRule) && s.Level > 0
	return isInnerMatch && s.program.Is(s.Super[0], ir.Protocol) && s.program.Cycles()[s.Super[0]] != 0
}

// isNestedClass holds of a match of members within another of the same generic class.
func isNestedClass(s step) bool {
	return s.Rule == solve.Members && len(s.Sub) > 1 && s.under(func(outer step) bool {
		return outer.Rule == solve.Members && outer.Sub[0] == s.Sub[0]
	})
}

func comparesVariables(s step) bool {
	return s.Sub[0] != s.Super[0] && s.Sub[0].Form() == ir.VariableForm && s.Super[0].Form() == ir.VariableForm
}

// isNestedProtocol holds of a match of members within another that has one of the same generic protocols.
func isNestedProtocol(s step) bool {
	return s.Rule == solve.Members && s.under(func(outer step) bool {
		return outer.Rule == solve.Members && slices.ContainsFunc(ir.Type{s.Sub[0], s.Super[0]}, func(head ir.Symbol) bool {
			return s.program.Is(head, ir.Protocol) && s.program.Arity(head) > 0 && (head == outer.Sub[0] || head == outer.Super[0])
		})
	})
}

func unfoldsRecursion(s step) bool {
	recursive := isRecursiveAlias(s.program)
	return s.Rule == solve.Unfold && (recursive(s.Sub[0]) || recursive(s.Super[0]))
}

func unfoldsAgain(s step) bool {
	return unfoldsRecursion(s) && s.under(func(outer step) bool { return unfoldsRecursion(outer) && outer.Level+3 < s.Level })
}

func equatesRecursiveAlias(s step) bool {
	return s.Rule == solve.BothWays && slices.ContainsFunc(s.sides(), isRecursiveAlias(s.program))
}

func equatesVariable(s step) bool {
	return s.Rule == solve.BothWays && slices.ContainsFunc(s.sides(), func(symbol ir.Symbol) bool {
		return symbol.Form() == ir.VariableForm
	})
}

// isEmptyField matches the comparison of two fields, if either is Bottom or a variable below that, aliases aside.
func isEmptyField(s step) bool {
	return s.Member != "" && s.BothWays && slices.ContainsFunc([]ir.Type{s.Sub, s.Super}, func(t ir.Type) bool {
		if t[0].Form() == ir.VariableForm {
			t = s.Variables[t[0].Number()].Bound
		}
		return hasItem(s.program, t, ir.BottomForm)
	})
}

// comparesMembers matches a step at members, if some declaration gives one of that name such an access.
func comparesMembers(s step, access ir.Access) bool {
	return s.Member != "" && ifSome(s.program, func(_ ir.Symbol, class *ir.Class) bool {
		return slices.ContainsFunc(class.Members, func(member ir.Member) bool { return member.Name == s.Member && member.Access == access })
	}) != nil
}

func readsFunctionField(s step) bool {
	return comparesMembers(s, ir.Field) && (hasItem(s.program, s.Sub, ir.FunctionForm) || hasItem(s.program, s.Super, ir.FunctionForm))
}

// absorbsArgument holds of a match of two uses of one protocol, if some declaration has a union that could hide an argument.
func absorbsArgument(s step) bool {
	return s.Rule == solve.Members && s.Sub[0] == s.Super[0] && ifSome(s.program, unitesParameter) != nil
}

func matchesUnitedParameters(s step) bool {
	return s.Rule == solve.Members && s.Super[0] >= 0 && unitesParameter(s.Super[0], &s.program.Classes[s.Super[0]])
}

func unitesParameter(_ ir.Symbol, class *ir.Class) bool {
	return slices.ContainsFunc(class.Types(), func(t ir.Type) bool {
		return slices.ContainsFunc(t, isParameter) && slices.ContainsFunc(t, func(symbol ir.Symbol) bool {
			return symbol.Form() == ir.UnionForm
		})
	})
}

// readsRecursiveProperty matches a step at a property whose type has a generic protocol that recurs.
func readsRecursiveProperty(s step) bool {
	return comparesMembers(s, ir.ReadOnly) && slices.ContainsFunc(s.Super, func(symbol ir.Symbol) bool {
		return s.program.Is(symbol, ir.Protocol) && s.program.Arity(symbol) > 0 && s.program.Cycles()[symbol] != 0
	})
}

func variesUnderBound(s step) bool {
	return s.Rule == solve.Var && s.under(func(outer step) bool { return outer.Rule == solve.Bound })
}

func substitutesIntoWildcard(s step) bool {
	return s.Rule == solve.Super && slices.ContainsFunc(s.program.Classes[s.Sub[0]].Bases, func(base ir.Type) bool {
		return nestsParameter(s.program, base)
	})
}

// equatesRedundantUnion matches an equivalence in which some union has an item that is below another.
func equatesRedundantUnion(s step) bool {
	if s.Rule != solve.BothWays {
		return false
	}
	solver, err := solve.New(s.program)
	isRedundant := func(t ir.Type) bool {
		items := itemsOf(s.program, t)
		for pair := range len(items) * len(items) {
			if sub, super := pair/len(items), pair%len(items); sub != super {
				const ample = 200
				result, _ := solver.Solve(context.Background(), ir.Query{
					Variables: s.Variables,
					Sub:       items[sub],
					Super:     items[super],
				}, ample)
				if result.Verdict == solve.Accept {
					return true
				}
			}
		}
		return false
	}
	return err == nil && (somePart(s.program, s.Sub, isRedundant) || somePart(s.program, s.Super, isRedundant))
}

// itemsOf lists the types that one is a union of, through a few aliases.
func itemsOf(program *ir.Program, t ir.Type) (items []ir.Type) {
	const most = 100
	for open, met := []ir.Type{t}, 0; len(open) > 0 && met < most; open, met = open[1:], met+1 {
		switch head, arguments := open[0][0], program.Arguments(open[0]); {
		case head.Form() == ir.UnionForm:
			open = append(open, arguments...)
		case program.Is(head, ir.Alias):
			open = append(open, program.Classes[head].Body.Substitute(arguments))
		default:
			items = append(items, open[0])
		}
	}
	return items
}

// hasItem reports whether one of those is of a form.
func hasItem(program *ir.Program, t ir.Type, form ir.Form) bool {
	return slices.ContainsFunc(itemsOf(program, t), func(item ir.Type) bool { return item[0].Form() == form })
}

// unfoldsAgainstUnion also matches a Super, whose base may put a recursive alias in a union.
func unfoldsAgainstUnion(s step) bool {
	recursive := isRecursiveAlias(s.program)
	switch s.Rule {
	case solve.Super:
		leads := edit.Leading(s.program, recursive)
		return ifSome(s.program, unitesParameter) != nil && slices.ContainsFunc(s.Sub, func(symbol ir.Symbol) bool { return leads[symbol] })
	case solve.Unfold:
		return recursive(s.Sub[0]) && len(itemsOf(s.program, s.Sub)) > 1 && len(itemsOf(s.program, s.Super)) > 1
	default:
		return s.Rule == solve.EachItem && slices.ContainsFunc(s.sides(), recursive) && len(itemsOf(s.program, s.Super)) > 1
	}
}

// recursAgain matches a step at a recursive alias or protocol within another.
func recursAgain(s step) bool {
	cycles := s.program.Cycles()
	atRecursion := func(s step) bool {
		return slices.ContainsFunc(ir.Type{s.Sub[0], s.Super[0]}, func(head ir.Symbol) bool {
			return head >= 0 && cycles[head] != 0 && !isClass(&s.program.Classes[head])
		})
	}
	return atRecursion(s) && s.under(func(outer step) bool { return atRecursion(outer) && outer.Level+1 < s.Level })
}

// hasRecursiveItems matches a step through a union, two of whose items are or hold recursive aliases or protocols.
func hasRecursiveItems(s step) bool {
	cycles := s.program.Cycles()
	union := map[solve.Rule]ir.Type{solve.EachItem: s.Sub, solve.SomeItem: s.Super}[s.Rule]
	if union == nil || union[0].Form() != ir.UnionForm {
		return false
	}
	recurs := edit.Leading(s.program, func(class ir.Symbol) bool { return cycles[class] != 0 && !isClass(&s.program.Classes[class]) })
	return len(slices.DeleteFunc(s.program.Arguments(union), func(item ir.Type) bool {
		return !slices.ContainsFunc(item, func(symbol ir.Symbol) bool { return recurs[symbol] })
	})) > 1
}

func comparesOneAlias(s step) bool { return s.Sub[0] == s.Super[0] && s.program.Is(s.Sub[0], ir.Alias) }

func hasNoRule(s step) bool { return s.Rule == solve.NoRule }
