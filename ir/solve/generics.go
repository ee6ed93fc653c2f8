package solve

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/ir"
)

// Each call of a generic function picks its own types. So a source must fit a generic target whatever those are,
// and a generic source fits if some choice does.

// An unknownKey names the variable that stands for one of a target. It must differ from those that a goal has already.
type unknownKey struct {
	original ir.Symbol
	taken    int32
}

func (g *graph) expandGenericTarget(of *goal) {
	taken := max(of.sub.variables, of.super.variables)
	of.rule = Instance
	g.need(of, g.below(of.sub, g.instance(of.super, func(variable ir.Symbol) *term { return g.unknown(unknownKey{variable, taken}) })))
}

func (g *graph) unknown(key unknownKey) *term {
	if g.unknowns[key] != nil {
		return g.unknowns[key]
	}
	variable := ir.Variable{Name: g.notation.NameOf(key.original), Bound: g.program.Classes[key.original].Body}
	if slices.ContainsFunc(g.query.Variables, func(other ir.Variable) bool { return other.Name == variable.Name }) {
		variable.Name += strings.Repeat("'", min(len(g.query.Variables), 3))
	}
	g.unknowns[key] = g.apply(ir.VariableForm.With(len(g.query.Variables)), nil)
	g.query.Variables = append(slices.Clip(g.query.Variables), variable)
	return g.unknowns[key]
}

// instance returns the function within a generic one, with a type in the place of each of its variables.
func (g *graph) instance(generic *term, choose func(variable ir.Symbol) *term) *term {
	done := map[*term]*term{}
	var substitute func(t *term) *term
	substitute = func(t *term) *term {
		switch {
		case g.program.Is(t.symbol, ir.TypeVariable):
			return choose(t.symbol)
		case len(t.arguments) == 0, t.is(ir.GenericForm):
			return t
		case done[t] == nil:
			g.size += int64(len(t.arguments))
			arguments := make([]*term, len(t.arguments))
			for place, argument := range t.arguments {
				arguments[place] = substitute(argument)
			}
			done[t] = g.apply(t.symbol, arguments)
		}
		return done[t]
	}
	return substitute(generic.arguments[0])
}

// loosest returns the instance that fits wherever any instance does.
func (g *graph) loosest(generic *term) *term {
	return g.instance(generic, func(ir.Symbol) *term { return g.apply(ir.Dynamic, nil) })
}

// variablesIn lists those of a generic function that a part of it holds.
func (g *graph) variablesIn(part *term) (variables []ir.Symbol) {
	g.instance(&term{arguments: []*term{part}}, func(variable ir.Symbol) *term {
		if !slices.Contains(variables, variable) {
			variables = append(variables, variable)
		}
		return g.apply(variable, nil)
	})
	return variables
}

// expandGenericSource tries some choices. If none fits, it fails only if the loosest instance does.
func (g *graph) expandGenericSource(of *goal) {
	const mostChoices = 64
	variables := g.variablesIn(of.sub.arguments[0])
	search := &choiceSearch{graph: g, found: map[ir.Symbol][]*term{}, met: map[[2]*term]bool{}}
	search.align(of.sub.arguments[0], of.super)
	var candidates [][]*term
	for _, variable := range variables {
		candidates = append(candidates, search.candidates(variable))
	}
	const reason = "subc found no choice for the type variables of a generic function that fits, and cannot rule one out"
	loosely := g.all(of.claim, g.below(g.loosest(of.sub), of.super), g.undecided(reason))
	of.rule = Instance
	of.any = true
	g.need(of, loosely)
	for _, choice := range combinations(candidates, mostChoices) {
		instance := g.instance(of.sub, func(variable ir.Symbol) *term { return choice[slices.Index(variables, variable)] })
		fits := g.all(claim{sub: instance, super: of.super}, g.below(instance, of.super))
		for place, variable := range variables {
			g.need(fits, g.below(choice[place], g.of(g.program.Classes[variable].Body, nil)))
		}
		g.need(of, fits)
	}
}

// A choiceSearch gathers, for each variable of a source, the parts of the target that stand in its place.
type choiceSearch struct {
	*graph
	found map[ir.Symbol][]*term
	met   map[[2]*term]bool
}

func (s *choiceSearch) align(own, other *term) {
	const mostPairs = 256
	if s.met[[2]*term{own, other}] || len(s.met) > mostPairs {
		return
	}
	s.met[[2]*term{own, other}] = true
	switch {
	case s.program.Is(own.symbol, ir.TypeVariable):
		s.found[own.symbol] = append(s.found[own.symbol], other)
	case own.is(ir.GenericForm), other.is(ir.GenericForm):
	case s.program.IsPlainFunction(own.symbol) && s.program.IsPlainFunction(other.symbol):
		s.alignFunctions(s.signatureOf(own), s.signatureOf(other))
	case own.symbol == other.symbol && !own.is(ir.UnionForm):
		for place, argument := range own.arguments {
			s.align(argument, other.arguments[place])
		}
	default:
		s.alignLoosely(own, other)
	}
}

func (s *choiceSearch) alignFunctions(own, other signature) {
	for _, flow := range calls.Compare(own.Shape, other.Shape).Flows {
		s.align(own.types[flow.To], other.types[flow.From])
	}
	s.align(own.result(), other.result())
}

// alignLoosely pairs each part with each, for two types whose heads differ.
func (s *choiceSearch) alignLoosely(own, other *term) {
	for _, argument := range own.arguments {
		if own.is(ir.UnionForm) {
			s.align(argument, other)
		}
		for _, otherArgument := range other.arguments {
			s.align(argument, otherArgument)
		}
	}
}

// candidates lists what was found for a variable, the union of that, and its two extremes.
func (s *choiceSearch) candidates(variable ir.Symbol) []*term {
	found := s.found[variable]
	candidates := append(slices.Clip(found), s.unionOf(found))
	for _, extreme := range []ir.Type{s.program.Classes[variable].Body, {ir.Bottom}} {
		candidates = append(candidates, s.of(extreme, nil))
	}
	met := map[*term]bool{}
	return slices.DeleteFunc(candidates, func(candidate *term) bool {
		isRepeated := met[candidate]
		met[candidate] = true
		return isRepeated
	})
}
