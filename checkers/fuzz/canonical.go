package fuzz

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/programs/edit"
	"github.com/subtyping-machines/subc/ir"
)

// isPlain reports whether a program is of version 1, with one query.
func isPlain(program *ir.Program) bool { return len(program.Queries) == 1 && program.Version() == 1 }

// canonical drops the classes that the queries cannot reach, and names the rest anew, so that cases which differ only in names have one text.
func canonical(program *ir.Program) *ir.Program {
	if isPlain(program) {
		return inOrderMet(program)
	}
	// The order of declarations stays, since a checker's fault may turn on it.
	out, members := edit.Reached(program), map[string]string{}
	for c := range out.Classes {
		class := &out.Classes[c]
		class.Name, class.Parameters = numberedName("ABCDEFGHJKLMNPQ", "C", c), slices.Clone(class.Parameters)
		for place := range class.Parameters {
			class.Parameters[place].Name = numberedName("TSR", "T", place)
		}
		for m, member := range class.Members {
			members[member.Name] = cmp.Or(members[member.Name], numberedName("abcdefghjk", "m", len(members)))
			class.Members[m].Name = members[member.Name]
		}
	}
	for _, query := range out.Queries {
		for place := range query.Variables {
			query.Variables[place].Name = numberedName("UVW", "U", place)
		}
	}
	return out
}

func inOrderMet(program *ir.Program) *ir.Program {
	renamed := map[ir.Symbol]ir.Symbol{ir.Param: ir.Param, ir.Top: ir.Top}
	var met []ir.Symbol
	rename := func(t ir.Type) ir.Type {
		out := make(ir.Type, len(t))
		for i, symbol := range t {
			if _, known := renamed[symbol]; !known {
				renamed[symbol], met = ir.Symbol(len(met)), append(met, symbol)
			}
			out[i] = renamed[symbol]
		}
		return out
	}
	query := program.Queries[0]
	out := &ir.Program{Queries: []ir.Query{{Sub: rename(query.Sub), Super: rename(query.Super)}}}
	for i := 0; i < len(met); i++ {
		original := program.Classes[met[i]]
		class := ir.Class{Name: className(i), Nullary: original.Nullary, Variance: original.Variance}
		for _, base := range original.Bases {
			class.Bases = append(class.Bases, rename(base))
		}
		slices.SortFunc(class.Bases, slices.Compare)
		class.Bases = slices.CompactFunc(class.Bases, slices.Equal)
		out.Classes = append(out.Classes, class)
	}
	return out
}

func className(number int) string {
	// T, X and Y are the backends' type parameters.
	return numberedName("ABCDEFGHJKLMNPQRS", "C", number)
}

func numberedName(letters, prefix string, number int) string {
	if number < len(letters) {
		return letters[number : number+1]
	}
	return prefix + strconv.Itoa(number)
}

// A candidate is a canonical program, with what orders it among others.
type candidate struct {
	program *ir.Program
	text    string
	// symbols is the length of all types; exotic counts how far the variances are from the default.
	symbols, exotic int
}

// isWellShaped reports whether an edit has left each type whole, and of a sort that can stand in its place.
func isWellShaped(program *ir.Program) bool {
	_, err := program.Inheritance()
	return err == nil
}

func newCandidate(of Case) candidate {
	c := candidate{program: of.Program}
	// The query of an ill-formed table reaches none of its classes.
	if of.Verdict != mustBeRefused {
		c.program = canonical(of.Program)
	}
	c.text = c.program.String() + string(of.spelling)
	for _, query := range c.program.Queries {
		c.symbols += len(query.Variables) + len(slices.Concat(query.Types()...))
	}
	for _, class := range c.program.Classes {
		c.exotic += int(class.Variance)
		if class.Kind != ir.ByUse {
			c.symbols += class.Arity() + int(class.Kind)
		}
		for _, t := range class.Types() {
			c.symbols += 1 + len(t)
		}
		for _, member := range class.Members {
			if member.Access == ir.Field {
				c.exotic++
			}
		}
	}
	return c
}

// compareSize is a total order, so shrinking ends, and ends in the same place from many starts.
func compareSize(a, b candidate) int {
	return cmp.Or(a.symbols-b.symbols, len(a.program.Classes)-len(b.program.Classes), a.exotic-b.exotic, strings.Compare(a.text, b.text))
}
