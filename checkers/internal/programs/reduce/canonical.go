package reduce

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/programs/edit"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
)

// canonical drops the classes that the queries cannot reach,
// and names the rest anew, so that cases which differ only in names have one text.
func canonical(program *ir.Program) *ir.Program {
	if shape.IsPlain(program) {
		return inOrderMet(program)
	}
	// The order of declarations stays, since a checker's fault may turn on it.
	out, members := edit.Reached(program), map[string]string{}
	for c := range out.Classes {
		class := &out.Classes[c]
		class.Name = edit.NumberedName("ABCDEFGHJKLMNPQ", "C", c)
		class.Parameters = slices.Clone(class.Parameters)
		for place := range class.Parameters {
			class.Parameters[place].Name = edit.NumberedName("TSR", "T", place)
		}
		for m, member := range class.Members {
			members[member.Name] = cmp.Or(members[member.Name], edit.NumberedName("abcdefghjk", "m", len(members)))
			class.Members[m].Name = members[member.Name]
		}
	}
	for _, query := range out.Queries {
		for place := range query.Variables {
			query.Variables[place].Name = edit.NumberedName("UVW", "U", place)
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
				renamed[symbol] = ir.Symbol(len(met))
				met = append(met, symbol)
			}
			out[i] = renamed[symbol]
		}
		return out
	}
	query := program.Queries[0]
	out := &ir.Program{Queries: []ir.Query{{Sub: rename(query.Sub), Super: rename(query.Super)}}}
	for i := 0; i < len(met); i++ {
		original := program.Classes[met[i]]
		class := ir.Class{Name: edit.ClassName(i), Nullary: original.Nullary, Variance: original.Variance}
		for _, base := range original.Bases {
			class.Bases = append(class.Bases, rename(base))
		}
		slices.SortFunc(class.Bases, slices.Compare)
		class.Bases = slices.CompactFunc(class.Bases, slices.Equal)
		out.Classes = append(out.Classes, class)
	}
	return out
}
