package python

import (
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/python/internal/notation"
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
// A TypedDict does so too, since some checkers go by what it declares.
func (s *speller) variance(class ir.Symbol, place int) ir.Variance {
	if s.trees != nil && (s.Program.Is(class, ir.Protocol) || s.Program.Is(class, ir.Record)) {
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
		bound := s.bound(variable.Bound)
		names = append(names, s.Names.Local(variable.Name, bound))
		bounds = append(bounds, bound)
	}
	return names, bounds
}

// bound is the argument of a TypeVar that gives one, if it needs any.
func (s *speller) bound(t ir.Type) string {
	if t[0] == ir.Top || s.inferring {
		return ""
	}
	return `, bound="` + s.Annotation(t) + `"`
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
				if s.IsDeclared(class) && s.variance(class, place) == variance {
					declare(s.parameters(class)[place], keyword(variance))
				}
			}
		}
	}
	for class := range ir.Symbol(len(s.Program.Classes)) {
		if s.Program.Is(class, ir.TypeVariable) {
			declare(s.Names.Of(class), s.bound(s.Program.Classes[class].Body))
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

// signature is what follows the name of a query's function, and value is what that returns.
// A side that no annotation can say is declared by the helpers: the source as a def, and the target as a callback protocol.
func (s *speller) signature(query ir.Query, number string) (signature, value string, helpers []string) {
	variables, _ := s.variables(query)
	var sub, super string
	if notation.IsAnnotation(s.Program, query.Sub[0]) {
		value = "x"
		sub = s.spellType(query.Sub, variables...)
	} else {
		value = "source" + number
		helpers = s.Function(notation.Def{Name: value}, query.Sub)
	}
	if notation.IsAnnotation(s.Program, query.Super[0]) {
		super = s.spellType(query.Super, variables...)
	} else {
		super = s.Names.Fresh("Target" + number)
		call := s.Members([]ir.Member{{Name: ir.CallMember, Type: query.Super}}, true)
		helpers = append(helpers, notation.Block("class "+super+"(Protocol)", call)...)
	}
	// A function that returns Never may have no return statement at all, and one that returns None may be told to return no value.
	if s.trees != nil && (s.IsBottom(query.Super) || s.IsBottom(query.Sub) && !s.trees.isText) {
		sub = "Sequence[" + sub + "]"
		super = "Sequence[" + super + "]"
	}
	var takes []string
	if sub != "" {
		takes = append(takes, "x: "+sub)
	}
	// A TypeVar belongs to a function only if a parameter has it, and an alias or a union may absorb it.
	for _, name := range variables {
		takes = append(takes, "some_"+strings.ToLower(name)+": "+name)
	}
	signature = "(" + strings.Join(takes, ", ") + ") -> " + super
	if s.inferring {
		signature = emit.List("[", s.Bounded(query, ": ", variables), "]") + signature
	}
	return signature, value, helpers
}
