package reduce

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A treeEditor collects the edits of a program with trees, members or several queries.
type treeEditor struct {
	*ir.Program
	found []*ir.Program
	// own lists the declarations that may be edited. The first of them can fill a gap.
	own []ir.Symbol
}

func treeEdits(ctx context.Context, program *ir.Program) ([]*ir.Program, error) {
	p := &treeEditor{Program: program}
	for c := range program.Classes {
		if edit.IsEditable(&program.Classes[c]) {
			p.own = append(p.own, ir.Symbol(c))
		}
	}
	p.dropQueries()
	// One earlier query is most often enough.
	const few = 4
	if len(p.Queries) > few {
		last := len(p.Queries) - 1
		for i := range last {
			p.found = append(p.found, &ir.Program{Classes: p.Classes, Queries: []ir.Query{p.Queries[i], p.Queries[last]}})
		}
	}
	err := p.followDerivations(ctx)
	p.dropVariables()
	p.dropMembersAndBases()
	for _, class := range p.own {
		p.simplifyDeclaration(class)
		p.replaceEverywhere(class)
	}
	p.simplifyFormsOfPython()
	p.dropForms()
	p.editTypes()
	return p.found, err
}

func (p *treeEditor) filler() ir.Symbol {
	if len(p.own) == 0 {
		return ir.Top
	}
	return p.own[0]
}

func (p *treeEditor) edit(change func(*ir.Program)) {
	clone := edit.Types(p.Program, slices.Clone)
	change(clone)
	p.found = append(p.found, clone)
}

// rewrite adds the program with each part changed that has the given head.
func (p *treeEditor) rewrite(head ir.Symbol, change func(arguments []ir.Type) ir.Type) *ir.Program {
	changed := edit.Parts(p.Program, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		if symbol == head {
			return change(arguments)
		}
		return symbol.Of(arguments...)
	})
	p.found = append(p.found, changed)
	return changed
}

func (p *treeEditor) dropQueries() {
	earlier := len(p.Queries) - 1
	// What spoils a run need not come of its last query.
	if earlier > 0 {
		p.found = append(p.found, &ir.Program{Classes: p.Classes, Queries: p.Queries[:earlier]})
	}
	for count := earlier; count > 0; count /= 2 {
		for at := 0; at < earlier; at += count {
			p.found = append(p.found, &ir.Program{
				Classes: p.Classes,
				Queries: slices.Concat(p.Queries[:at], p.Queries[min(at+count, earlier):]),
			})
		}
	}
}

// followDerivations puts a subgoal in the place of a query, either way round.
func (p *treeEditor) followDerivations(ctx context.Context) error {
	const mostSteps, longest = 40, 200
	solver, err := solve.New(p.Program)
	for i := max(len(p.Queries)-3, 0); i < len(p.Queries) && err == nil; i++ {
		steps := 0
		_, err = solver.Prove(ctx, p.Queries[i], shape.MostSubgoals, func(step solve.Step) {
			if query, whole := step.Query(longest); whole && steps < mostSteps {
				steps++
				p.edit(func(q *ir.Program) { q.Queries[i] = query })
				p.edit(func(q *ir.Program) {
					q.Queries[i] = ir.Query{Sub: query.Super, Super: query.Sub, Variables: query.Variables}
				})
			}
		})
	}
	return err
}

func (p *treeEditor) dropVariables() {
	for _, query := range p.Queries {
		for place, variable := range query.Variables {
			for _, replacement := range []ir.Type{variable.Bound, {p.filler()}} {
				p.rewrite(ir.VariableForm.With(place), func([]ir.Type) ir.Type { return replacement })
			}
		}
	}
}

func (p *treeEditor) dropMembersAndBases() {
	p.edit(func(q *ir.Program) {
		for _, c := range p.own {
			if q.Classes[c].Kind != ir.Protocol {
				q.Classes[c].Members = nil
			}
		}
	})
	for _, c := range p.own {
		class := p.Classes[c]
		for b := range class.Bases {
			p.edit(func(q *ir.Program) { q.Classes[c].Bases = slices.Delete(q.Classes[c].Bases, b, b+1) })
			p.edit(func(q *ir.Program) { edit.Absorb(q, c, b) })
		}
		for m, member := range class.Members {
			p.edit(func(q *ir.Program) { q.Classes[c].Members = slices.Delete(q.Classes[c].Members, m, m+1) })
			// Twins change in step.
			p.editMembers(member.Name, func(*ir.Member) bool { return false })
			p.editMembers(member.Name, func(m *ir.Member) bool { m.Access = ir.ReadOnly; return true })
			for part := range p.Arity(member.Type[0]) {
				p.editMembers(member.Name, func(m *ir.Member) bool {
					if parts := p.Arguments(m.Type); part < len(parts) && m.Access != ir.Method {
						m.Type = parts[part]
					} else if part < len(parts)-1 && m.Type[0].Form() == ir.FunctionForm {
						m.Type = ir.FunctionForm.Of(slices.Delete(parts, part, part+1)...)
					}
					return true
				})
			}
		}
	}
}

// editMembers changes all members of a name, and keeps those that it is told to.
func (p *treeEditor) editMembers(name string, change func(*ir.Member) (keep bool)) {
	p.edit(func(q *ir.Program) {
		for _, c := range p.own {
			class := q.Classes[c]
			at := slices.IndexFunc(class.Members, func(m ir.Member) bool { return m.Name == name })
			if at >= 0 && !change(&class.Members[at]) {
				q.Classes[c].Members = slices.Delete(class.Members, at, at+1)
			}
		}
	})
}

func (p *treeEditor) simplifyDeclaration(symbol ir.Symbol) {
	class := p.Classes[symbol]
	if class.Kind == ir.Protocol && class.Nullary {
		p.edit(func(q *ir.Program) { q.Classes[symbol].Kind = ir.Nominal })
	}
	if class.Kind == ir.Alias {
		p.rewrite(symbol, class.Body.Substitute)
	}
	for place := range class.Arity() {
		for _, filler := range []ir.Symbol{p.filler(), ir.Top} {
			p.found = append(p.found, edit.DropParameter(p.Program, place, filler, func(c ir.Symbol) bool { return c == symbol }),
				edit.DropParameter(p.Program, place, filler, func(c ir.Symbol) bool {
					other := &p.Classes[c]
					return edit.IsEditable(other) && other.Arity() == class.Arity() && (!other.Kind.IsClass() || len(other.Members) > 0)
				}))
		}
		for variance := ir.Contravariant; variance <= ir.Invariant && class.Kind == ir.Nominal; variance++ {
			p.edit(func(q *ir.Program) {
				parameters := slices.Clone(class.Parameters)
				parameters[place].Variance = variance
				q.Classes[symbol].SetParameters(parameters...)
			})
		}
	}
}

// replaceEverywhere puts one of its arguments, Top or another declaration in the place of one.
func (p *treeEditor) replaceEverywhere(symbol ir.Symbol) {
	const fewClasses = 16
	for place := range p.Arity(symbol) {
		p.rewrite(symbol, func(arguments []ir.Type) ir.Type { return arguments[place] })
	}
	p.rewrite(symbol, func([]ir.Type) ir.Type { return ir.Type{ir.Top} })
	for _, other := range p.own {
		if other != symbol && len(p.own) <= fewClasses && (p.Arity(other) == p.Arity(symbol) || p.Arity(other) == 0) {
			merged := &p.rewrite(symbol, func(arguments []ir.Type) ir.Type {
				return other.Of(arguments[:p.Arity(other)]...)
			}).Classes[other]
			// A class that was merged into its base would inherit from itself.
			merged.Bases = slices.DeleteFunc(merged.Bases, func(base ir.Type) bool { return base[0] == other })
		}
	}
}

// dropForms edits all unions, tuples or functions of one length in step, and puts a class for Bottom.
func (p *treeEditor) dropForms() {
	for _, symbol := range edit.Symbols(p.Program) {
		if symbol == ir.Bottom {
			p.rewrite(symbol, func([]ir.Type) ir.Type { return ir.Type{p.filler()} })
		}
		for place := 0; symbol < 0 && place < p.Arity(symbol); place++ {
			p.rewrite(symbol, func(parts []ir.Type) ir.Type { return parts[place] })
			p.rewrite(symbol, func(parts []ir.Type) ir.Type { return withoutPart(symbol, parts, place) })
		}
	}
}

// withoutPart makes a union, a tuple or a function one part shorter.
func withoutPart(symbol ir.Symbol, parts []ir.Type, place int) ir.Type {
	parts = slices.Delete(slices.Clone(parts), place, place+1)
	switch symbol.Form() {
	case ir.UnionForm, ir.OverloadForm:
		if len(parts) == 1 {
			return parts[0]
		}
	case ir.TupleForm, ir.FunctionForm:
	case ir.MetatypeForm, ir.GenericForm, ir.GuardedForm:
		return ir.Type{ir.Top}
	case ir.ClassForm, ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.DynamicForm, ir.SelfForm:
		// None of these has parts that can be left out.
	}
	return symbol.Form().Of(parts...)
}

// editTypes replaces each part of a type by something smaller: there alone, and wherever else it stands.
func (p *treeEditor) editTypes() {
	const mostPlaces = 300
	leaves := []ir.Type{{ir.Top}}
	for _, c := range p.own {
		if p.Classes[c].Nullary && p.Classes[c].Kind.IsClass() && len(leaves) < 4 {
			leaves = append(leaves, ir.Type{c})
		}
	}
	types := edit.AllTypes(p.Program)
	stride := len(slices.Concat(types...))/mostPlaces + 1
	for number, t := range types {
		for at := 0; at < len(t); at += stride {
			part := p.Subtree(t, at)
			smaller := p.Arguments(part)
			for place := 0; part[0] < 0 && place < p.Arity(part[0]); place++ {
				smaller = append(smaller, withoutPart(part[0], smaller[:p.Arity(part[0])], place))
			}
			for _, replacement := range append(smaller, leaves...) {
				p.found = append(p.found, edit.OneType(p.Program, number, slices.Concat(t[:at], replacement, t[at+len(part):])))
				if len(part) > 1 {
					p.found = append(p.found, edit.Replace(p.Program, part, replacement))
				}
			}
		}
	}
}
