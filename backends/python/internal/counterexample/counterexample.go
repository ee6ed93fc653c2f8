// Package counterexample writes a Python program that makes a rejected assignment, and then raises.
//
// It looks for a value of the source type, and for something that the target type allows and that value cannot bear.
// For list[Cat] and list[Animal], that is
//
//	value_1: list[Cat] = []
//	def use(target: list[Animal]) -> None:
//	    target.append(Animal())
//	    list(value_1)[0].only_in_Cat()
//
// Each line but the assignment is well typed, so a checker that accepts the program is unsound. A class gets a method
// of its own, such as only_in_Cat, where one is needed to tell its instances from others.
//
// The search asks the solver only which parts of two types do not fit. What raises, it works out from what the types allow.
package counterexample

import (
	"context"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Problem is one query without variables, and the declarations that it leads to.
type Problem struct {
	Program *ir.Program
	// spares holds for Top, and for some classes, an heir that the program did not have.
	spares map[ir.Symbol]ir.Symbol
}

// Prepare cuts a table down to one query. It puts a new class in the place of each variable, or else its bound.
// It returns nil if a bound leads back to its variable.
func Prepare(program *ir.Program, query ir.Query) *Problem {
	p := &Problem{Program: edit.ReachedWithRoles(&ir.Program{Classes: program.Classes, Queries: []ir.Query{query}})}
	query = p.Program.Queries[0]
	for place := range query.Variables {
		variable := ir.Type{ir.VariableForm.With(place)}
		bound := p.Program.Queries[0].Variables[place].Bound
		if slices.Contains(bound, variable[0]) {
			return nil
		}
		if p.canHaveHeir(bound) {
			bound = ir.Type{p.addHeir("Some"+query.Variables[place].Name, bound)}
		}
		p.Program = edit.Replace(p.Program, variable, bound)
	}
	p.Program.Queries[0].Variables = nil
	p.addSpares()
	return p
}

func (p *Problem) canHaveHeir(t ir.Type) bool {
	if t[0] < 0 {
		return t[0] == ir.Top
	}
	class := &p.Program.Classes[t[0]]
	isPlain := class.Native == "" && class.Body == nil && len(class.Cases) == 0 && class.Kind != ir.Literal
	return len(t) == 1 && class.Kind.IsClass() && isPlain
}

func (p *Problem) addHeir(name string, base ir.Type) ir.Symbol {
	heir := ir.Class{Name: name, Kind: ir.Nominal, Nullary: true}
	for slices.ContainsFunc(p.Program.Classes, func(other ir.Class) bool { return other.Name == heir.Name }) {
		heir.Name += "_"
	}
	if base[0] != ir.Top {
		heir.Bases = []ir.Type{base}
	}
	p.Program.Classes = append(p.Program.Classes, heir)
	return ir.Symbol(len(p.Program.Classes) - 1)
}

// addSpares gives the type of each read-only key an heir, at which a value of the record may hold it.
func (p *Problem) addSpares() {
	p.spares = map[ir.Symbol]ir.Symbol{}
	for _, class := range p.Program.Classes {
		for _, key := range class.Keys {
			if _, has := p.spares[key.Type[0]]; !has && key.ReadOnly && p.canHaveHeir(key.Type) {
				p.spares[key.Type[0]] = p.addHeir("Narrower", key.Type)
			}
		}
	}
}

// A Script is what follows the declarations. Nil adds nothing to them, and omits nothing.
type Script struct {
	Lines []string
	// marks holds the method that only a class and its heirs have.
	marks   map[ir.Symbol]string
	omitted map[ir.Symbol]bool
}

// MarkOf returns the lines that the script adds to the body of a class.
func (s *Script) MarkOf(class ir.Symbol) []string {
	if s == nil || s.marks[class] == "" {
		return nil
	}
	return []string{"def " + s.marks[class] + "(self) -> None: ..."}
}

// Omits reports whether a class was made for the search, and is not needed.
func (s *Script) Omits(class ir.Symbol) bool { return s != nil && s.omitted[class] }

// Script returns nil if the query is not rejected, or if no way to make it raise is found.
func (p *Problem) Script(ctx context.Context, n *notation.Notation, hierarchy *ir.Hierarchy) (*Script, error) {
	solver, err := solve.New(p.Program)
	if err != nil {
		return nil, err
	}
	const fuel = 500
	s := &search{
		Problem: p, Notation: n, table: p.Program, ctx: ctx, solver: solver, ancestors: hierarchy.Ancestors,
		fuel: fuel, marks: map[ir.Symbol]string{}, counts: map[string]int{},
	}
	query := p.Program.Queries[0]
	found := s.find(query.Sub, query.Super)
	if found == nil || !notation.IsAnnotation(p.Program, query.Super[0]) {
		return nil, ctx.Err()
	}
	script := &Script{Lines: s.finish(found, query), marks: s.marks, omitted: map[ir.Symbol]bool{}}
	for _, spare := range p.spares {
		script.omitted[spare] = s.marks[spare] == ""
	}
	return script, ctx.Err()
}

// finish makes the assignment in a function of its own, so that no checker narrows its two sides.
func (s *search) finish(found *exploit, query ir.Query) (lines []string) {
	target := s.Annotation(query.Super)
	var takes, argument string
	returned := found.text
	if notation.IsAnnotation(s.table, query.Sub[0]) {
		takes = "source: " + s.Annotation(query.Sub)
		argument = found.text
		returned = "source"
	}
	blocks := append(slices.Clip(found.setup),
		notation.Block("def assign("+takes+") -> "+target, []string{"return " + returned + "  # A checker must reject this line."}),
		notation.Block("def use(target: "+target+") -> None", found.use("target")),
		[]string{"use(assign(" + argument + "))"},
	)
	for _, block := range blocks {
		lines = append(append(lines, ""), block...)
	}
	return lines
}

// fresh returns a numbered name for a variable or a function.
func (s *search) fresh(noun string) string {
	s.counts[noun]++
	return s.FreshVariable(noun + "_" + strconv.Itoa(s.counts[noun]))
}
