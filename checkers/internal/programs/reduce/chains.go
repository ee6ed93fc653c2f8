package reduce

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A chainEditor collects the edits of a table of chains with one query.
type chainEditor struct {
	Program    *ir.Program
	query      ir.Query
	deductions int64
	found      []*ir.Program
}

func chainEdits(ctx context.Context, program *ir.Program, deductions int64) ([]*ir.Program, error) {
	r := &chainEditor{Program: program, query: program.Queries[0], deductions: deductions}
	if err := r.followDerivation(ctx); err != nil {
		return nil, err
	}
	r.editQuery()
	// The rest is quadratic, and pointless while whole rules can still go.
	const fewRules = 60
	r.dropRules()
	if program.Rules() <= fewRules {
		r.editBases()
		r.editClasses()
	}
	return r.found, nil
}

func (r *chainEditor) withQuery(sub, super ir.Type) {
	r.found = append(r.found, &ir.Program{Classes: r.Program.Classes, Queries: []ir.Query{{Sub: sub, Super: super}}})
}

// edit adds a deep copy of the program, changed.
func (r *chainEditor) edit(change func(*ir.Program)) {
	clone := &ir.Program{Classes: slices.Clone(r.Program.Classes), Queries: slices.Clone(r.Program.Queries)}
	for c := range clone.Classes {
		clone.Classes[c].Bases = slices.Clone(clone.Classes[c].Bases)
	}
	change(clone)
	r.found = append(r.found, clone)
}

// rewrite adds the program with every type mapped.
func (r *chainEditor) rewrite(each func(ir.Type) ir.Type, then func(*ir.Program)) {
	r.edit(func(p *ir.Program) {
		for _, class := range p.Classes {
			for b, base := range class.Bases {
				class.Bases[b] = each(slices.Clone(base))
			}
		}
		p.Queries[0] = ir.Query{Sub: each(slices.Clone(r.query.Sub)), Super: each(slices.Clone(r.query.Super))}
		then(p)
	})
}

// followDerivation starts later in the derivation, drops the rules that it
// never uses, and writes out the classes that it passes, which needs no rule at all.
func (r *chainEditor) followDerivation(ctx context.Context) error {
	solver, err := solve.New(r.Program)
	if err != nil {
		return err
	}
	used := map[[2]ir.Symbol]bool{}
	var done int64
	var passed ir.Type
	_, err = solver.Trace(ctx, r.query, r.deductions, func(d solve.Deduction) {
		switch d.Rule {
		case solve.Super:
			used[[2]ir.Symbol{d.Class, d.Base[0]}] = true
		case solve.Var:
			passed = append(passed, d.Class)
		case solve.Given:
		}
		const near = 48
		left := r.deductions - done
		done++
		if !d.MustBeEqual && (done <= near || left <= near || left&(left-1) == 0) {
			r.withQuery(d.Query().Sub, d.Query().Super)
		}
	})
	r.edit(func(p *ir.Program) {
		for c := range p.Classes {
			p.Classes[c].Bases = slices.DeleteFunc(p.Classes[c].Bases, func(base ir.Type) bool {
				return !used[[2]ir.Symbol{ir.Symbol(c), base[0]}] && len(r.Program.Classes[base[0]].Bases) == 0
			})
		}
	})
	r.writeOut(passed)
	return err
}

// writeOut adds the queries that nest the classes on both sides, around ends that differ.
func (r *chainEditor) writeOut(classes ir.Type) {
	end := ir.Symbol(len(r.Program.Classes))
	for _, ends := range [][2]ir.Symbol{{ir.Top, end}, {end, ir.Top}} {
		r.edit(func(p *ir.Program) {
			for c := range p.Classes {
				p.Classes[c].Bases = nil
			}
			p.Classes = append(p.Classes, ir.Class{Nullary: true})
			p.Queries[0] = ir.Query{Sub: append(slices.Clip(classes), ends[0]), Super: append(slices.Clip(classes), ends[1])}
		})
	}
}

func without(t ir.Type, at, count int) ir.Type {
	if at+count >= len(t) {
		return t
	}
	return slices.Concat(t[:at], t[at+count:])
}

// shorter lists a type with a run of classes cut out, or with its tail replaced by an end.
func (r *chainEditor) shorter(t ir.Type) []ir.Type {
	var found []ir.Type
	for count := 1; count < len(t); count *= 2 {
		for at := 0; at+count < len(t); at += max(count/2, len(t)/32, 1) {
			found = append(found, without(t, at, count))
		}
	}
	ends := []ir.Symbol{ir.Top}
	for c, class := range r.Program.Classes {
		if class.Nullary && len(ends) < 4 {
			ends = append(ends, ir.Symbol(c))
		}
	}
	for at := len(t) - 1; at >= 0; at -= max(len(t)/16, 1) {
		for _, end := range ends {
			found = append(found, append(slices.Clone(t[:at]), end))
		}
	}
	return found
}

func (r *chainEditor) editQuery() {
	sub, super := r.query.Sub, r.query.Super
	for _, t := range r.shorter(sub) {
		r.withQuery(t, super)
	}
	for _, t := range r.shorter(super) {
		r.withQuery(sub, t)
	}
	// The sides are consumed in step, so they are also cut in step, counting from either end.
	length := min(len(sub), len(super))
	for count := 1; count < length; count *= 2 {
		for at := 0; at+count < length; at += max(count/2, length/32, 1) {
			r.withQuery(without(sub, at, count), without(super, at, count))
			r.withQuery(without(sub, len(sub)-length+at, count), without(super, len(super)-length+at, count))
		}
	}
	// An odd cut under contravariant classes holds only with the sides swapped.
	r.withQuery(without(super, 0, 1), without(sub, 0, 1))
	r.withQuery(super, sub)
}

func (r *chainEditor) dropRules() {
	for c, class := range r.Program.Classes {
		for count := len(class.Bases); count > 0; count /= 2 {
			for at := 0; at < len(class.Bases) && at < 16*count; at += count {
				r.edit(func(p *ir.Program) {
					p.Classes[c].Bases = slices.Delete(p.Classes[c].Bases, at, min(at+count, len(class.Bases)))
				})
			}
		}
	}
}

func (r *chainEditor) editBases() {
	for c, class := range r.Program.Classes {
		for b, base := range class.Bases {
			for _, t := range r.shorter(base) {
				r.edit(func(p *ir.Program) { p.Classes[c].Bases[b] = t })
			}
			// Spelling a class as its base lets the rule go.
			r.rewrite(func(t ir.Type) ir.Type {
				for at := len(t) - 1; at >= 0; at-- {
					if t[at] == ir.Symbol(c) {
						t = slices.Concat(t[:at], base.Apply(t[at+1:]))
					}
				}
				return t
			}, func(*ir.Program) {})
		}
	}
}

func (r *chainEditor) editClasses() {
	const fewClasses = 14
	for c, class := range r.Program.Classes {
		symbol := ir.Symbol(c)
		if !class.Nullary {
			for variance := range class.Variance {
				r.edit(func(p *ir.Program) { p.Classes[c].Variance = variance })
			}
			r.rewrite(func(t ir.Type) ir.Type {
				return slices.DeleteFunc(t, func(s ir.Symbol) bool { return s == symbol })
			}, func(*ir.Program) {})
		}
		for other := ir.Top; int(other) < len(r.Program.Classes) && len(r.Program.Classes) <= fewClasses; other++ {
			if other == symbol || other == ir.Param || (other == ir.Top || r.Program.Classes[other].Nullary) != class.Nullary {
				continue
			}
			r.rewrite(func(t ir.Type) ir.Type {
				for i := range t {
					if t[i] == symbol {
						t[i] = other
					}
				}
				return t
			}, func(p *ir.Program) {
				// A class that was merged into its base would inherit from itself.
				if other >= 0 {
					p.Classes[other].Bases = slices.DeleteFunc(p.Classes[other].Bases, func(base ir.Type) bool { return base[0] == other })
				}
			})
		}
	}
}
