package python

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
)

// trees holds what only a program beyond chains needs.
type trees struct {
	program  *ir.Program
	features []ir.Feature
	usage    ir.Usage
	cycles   []int
	isText   bool
	// cases lists the literals of each enum.
	cases map[ir.Symbol][]ir.Symbol
}

func newTrees(program *ir.Program) *trees {
	t := &trees{
		program:  program,
		features: program.Features(),
		usage:    program.Usage(),
		cycles:   program.Cycles(),
		isText:   program.IsText(),
		cases:    map[ir.Symbol][]ir.Symbol{},
	}
	for c := range program.Classes {
		if literal := &program.Classes[c]; literal.Kind == ir.Literal && len(literal.Bases) > 0 {
			enum := literal.Bases[0][0]
			t.cases[enum] = append(t.cases[enum], ir.Symbol(c))
		}
	}
	return t
}

func lacks(program *ir.Program) string {
	if what := notation.Lacks(program); what != "" {
		return what
	}
	for _, query := range program.Queries {
		if !notation.IsAnnotation(program, query.Sub[0]) && notation.New(program).IsBottom(query.Super) {
			return "a def where Never is declared"
		}
		for _, variable := range query.Variables {
			if slices.ContainsFunc(variable.Bound, func(symbol ir.Symbol) bool { return symbol.Form() == ir.VariableForm }) {
				return "a bound that holds a variable"
			}
		}
	}
	// Python takes such a parameter for covariant, and so finds a use where the table has none.
	usage := program.Usage()
	for _, class := range program.Classes {
		for _, t := range class.Types() {
			for at, symbol := range t {
				toProtocol := class.Kind != ir.Protocol && class.Native == "" && program.Is(symbol, ir.Protocol)
				if toProtocol && passesParameter(program, program.Subtree(t, at), usage[symbol]) {
					return "a parameter that goes to a protocol's unused one"
				}
			}
		}
	}
	return ""
}

func passesParameter(program *ir.Program, t ir.Type, uses []ir.Use) bool {
	for place, argument := range program.Arguments(t) {
		if uses[place] == ir.Unused && slices.ContainsFunc(argument, func(symbol ir.Symbol) bool { return symbol.Form() == ir.ParamForm }) {
			return true
		}
	}
	return false
}

// listsItsParameters reports whether an alias's body has them all, in order. A TypeAlias gets them from there, and cannot be just one.
func listsItsParameters(alias *ir.Class) bool {
	next := 0
	for _, symbol := range alias.Body {
		if symbol.Form() == ir.ParamForm && symbol.Number() > next {
			return false
		} else if symbol == ir.ParamAt(next) {
			next++
		}
	}
	return next == alias.Arity() && alias.Body[0] != ir.Param
}

func (s *speller) alias(symbol ir.Symbol) string {
	alias := &s.Program.Classes[symbol]
	name := s.Names.Of(symbol)
	parameters := s.parameters(symbol)
	switch body := s.Annotation(alias.Body, parameters...); {
	case s.inferring:
		return "type " + name + emit.List("[", parameters, "]") + " = " + body
	case listsItsParameters(alias):
		return name + `: TypeAlias = "` + body + `"`
	default:
		return name + ` = TypeAliasType("` + name + `", "` + body + `", type_params=(` + strings.Join(parameters, ", ") + ",))"
	}
}
