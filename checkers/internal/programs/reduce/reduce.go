// Package reduce lists the programs that are one edit smaller than a given one. It asks no checker.
//
// An edit drops a query, a base, a member or a parameter, puts a part of a type in the place of the whole, or starts
// at a later step of the derivation. From the query List[List[B]] <: List[List[A]], for example, come among others
// List[B] <: List[A], which is the next step, and List[List[B]] <: List[Top].
//
// Each result is made canonical: it loses what its queries do not reach, and its classes are named A, B, C and so on.
// Two programs that differ only in names thus have one text, and a checker is asked about it once.
package reduce

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// A Candidate is a program with what orders it among others.
type Candidate struct {
	Program *ir.Program
	Text    string
	// symbols is the length of all types, and exotic counts how far variances and members are from the default.
	symbols, exotic int
}

// Canonical returns the candidate for a well-formed program.
func Canonical(program *ir.Program) Candidate { return Verbatim(canonical(program)) }

// Verbatim returns the candidate for a program that must keep all its classes, as an ill-formed one must.
func Verbatim(program *ir.Program) Candidate {
	c := Candidate{Program: program, Text: program.String()}
	for _, query := range program.Queries {
		c.symbols += len(query.Variables) + len(slices.Concat(query.Types()...))
	}
	for i := range program.Classes {
		c.weigh(&program.Classes[i])
	}
	for _, symbol := range slices.Concat(edit.AllTypes(program)...) {
		c.exotic += countOf(symbol == ir.Dynamic, symbol >= 0 && !edit.IsEditable(&program.Classes[symbol]))
	}
	return c
}

// weigh adds what one entry counts for. A built-in class counts for as much as an empty one, and a shape only by what is unusual in it.
func (c *Candidate) weigh(class *ir.Class) {
	for _, slot := range class.Slots {
		c.exotic += int(slot.Passing) + 2*countOf(slot.Optional)
	}
	c.exotic += countOf(class.Gradual)
	if !edit.IsEditable(class) {
		c.symbols += countOf(class.Kind != ir.Opaque)
		return
	}
	c.exotic += int(class.Variance)
	if class.Kind != ir.ByUse {
		c.symbols += class.Arity() + int(class.Kind)
	}
	for _, t := range class.Types() {
		c.symbols += 1 + len(t)
	}
	for _, member := range class.Members {
		c.exotic += countOf(member.Access == ir.Field) + countOf(member.Name == ir.CallMember)
	}
	for _, key := range class.Keys {
		c.exotic += countOf(key.Optional, key.ReadOnly) + 2*countOf(key.IsRest && !key.IsOpenRest())
	}
}

func countOf(conditions ...bool) (count int) {
	for _, holds := range conditions {
		if holds {
			count++
		}
	}
	return count
}

// CompareSize is a total order, so shrinking ends, and ends in the same place from many starts.
func CompareSize(a, b Candidate) int {
	return cmp.Or(
		a.symbols-b.symbols,
		len(a.Program.Classes)-len(b.Program.Classes),
		a.exotic-b.exotic,
		strings.Compare(a.Text, b.Text),
	)
}

// Smaller lists the candidates that are one edit away from a program and smaller than a bound, the smallest first.
// Many are ill-formed. The deductions are those that the solver took for the program's last query.
func Smaller(ctx context.Context, program *ir.Program, deductions int64, bound Candidate) ([]Candidate, error) {
	edited, err := edits(ctx, program, deductions)
	if err != nil {
		return nil, err
	}
	var found []Candidate
	listed := map[string]bool{}
	for _, program := range edited {
		if !isWellShaped(program) {
			continue
		}
		candidate := Canonical(program)
		if !listed[candidate.Text] && CompareSize(candidate, bound) < 0 {
			listed[candidate.Text] = true
			found = append(found, candidate)
		}
	}
	slices.SortFunc(found, CompareSize)
	return found, nil
}

func edits(ctx context.Context, program *ir.Program, deductions int64) ([]*ir.Program, error) {
	if shape.IsPlain(program) {
		return chainEdits(ctx, program, deductions)
	}
	return treeEdits(ctx, program)
}

// isWellShaped reports whether an edit has left each type whole, and of a sort that can stand in its place.
func isWellShaped(program *ir.Program) bool {
	_, err := program.Inheritance()
	return err == nil
}
