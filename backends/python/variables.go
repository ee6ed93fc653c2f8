package python

import (
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// parameters names those of a class. A TypeVar has its variance, so a name is needed for each.
func (s *speller) parameters(class ir.Symbol) []string {
	declared := &s.Program.Classes[class]
	names := make([]string, declared.Arity())
	for place := range names {
		switch variance := s.variance(class, place); {
		case s.inferring:
			names[place] = s.Names.Local(declared.Parameter(place).Name, "")
		case s.trees == nil:
			names[place] = s.hidden + [...]string{ir.Contravariant: "T", ir.Covariant: "T_co", ir.Invariant: "T_inv"}[variance]
		default:
			names[place] = s.Names.Local(declared.Parameter(place).Name+[...]string{
				ir.Contravariant: "_contra",
				ir.Covariant:     "_co",
				ir.Invariant:     "",
			}[variance], keyword(variance))
		}
	}
	return names
}

// variance is that of a parameter's TypeVar. A protocol must declare just what its use bears out.
func (s *speller) variance(class ir.Symbol, place int) ir.Variance {
	if s.trees != nil && s.Program.Is(class, ir.Protocol) {
		return s.trees.usage[class][place].Variance()
	}
	return s.Program.Classes[class].Parameter(place).Variance
}

func keyword(variance ir.Variance) string {
	return [...]string{ir.Contravariant: ", contravariant=True", ir.Covariant: ", covariant=True", ir.Invariant: ""}[variance]
}

// variables names those of a query, and gives the rest of each one's TypeVar.
func (s *speller) variables(query ir.Query) (names, bounds []string) {
	for _, variable := range query.Variables {
		bound := ""
		if variable.Bound[0] != ir.Top && !s.inferring {
			bound = `, bound="` + s.Type(variable.Bound) + `"`
		}
		names = append(names, s.Names.Local(variable.Name, bound))
		bounds = append(bounds, bound)
	}
	return names, bounds
}

func (s *speller) typeVariables() {
	s.Line()
	declared := map[string]bool{}
	declare := func(name, rest string) {
		if !declared[name] {
			s.Line(name, ` = TypeVar("`, name, `"`, rest, ")")
		}
		declared[name] = true
	}
	for variance := range ir.Invariant + 1 {
		for class := range ir.Symbol(len(s.Program.Classes)) {
			for place := range s.Program.Classes[class].Arity() {
				if s.variance(class, place) == variance {
					declare(s.parameters(class)[place], keyword(variance))
				}
			}
		}
	}
	for _, query := range s.Program.Queries {
		names, bounds := s.variables(query)
		for i, name := range names {
			declare(name, bounds[i])
		}
	}
	if len(declared) > 0 || s.trees == nil {
		s.Line()
	}
}

// signature is what follows the name of a query's function.
func (s *speller) signature(query ir.Query) string {
	variables, _ := s.variables(query)
	sub := s.spellType(query.Sub, variables...)
	super := s.spellType(query.Super, variables...)
	// A function that returns Never may have no return statement at all.
	if s.trees != nil && s.trees.isBottom(query.Super) {
		sub, super = "Sequence["+sub+"]", "Sequence["+super+"]"
	}
	// A TypeVar belongs to a function only if a parameter has it, and an alias or a union may absorb it.
	takes := []string{"x: " + sub}
	for _, name := range variables {
		takes = append(takes, "some_"+strings.ToLower(name)+": "+name)
	}
	signature := emit.List("(", takes, ") -> ") + super
	if s.inferring {
		return emit.List("[", s.Bounded(query, ": ", variables), "]") + signature
	}
	return signature
}
