package reduce

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// canonical drops the classes that the queries cannot reach,
// and names the rest anew, so that cases which differ only in names have one text.
func canonical(program *ir.Program) *ir.Program {
	if shape.IsPlain(program) {
		return inOrderMet(program)
	}
	// The order of declarations stays, since a checker's fault may turn on it.
	out := edit.Reached(program)
	names := &namer{members: map[string]string{}, keys: map[string]string{}, slots: map[string]string{}}
	for c := range out.Classes {
		names.rename(&out.Classes[c])
	}
	for _, query := range out.Queries {
		for place := range query.Variables {
			query.Variables[place].Name = edit.NumberedName("UVW", "U", place)
		}
	}
	return out
}

// A namer gives the declarations of one table, and all that they name, new names in the order in which it meets them.
type namer struct {
	classes, shapes, variables int
	members, keys, slots       map[string]string
}

func (n *namer) rename(class *ir.Class) {
	switch {
	case class.Kind == ir.Signature, class.Kind == ir.Variadic:
		n.shapes++
		class.Name = "Shape" + strconv.Itoa(n.shapes)
		class.Slots = slices.Clone(class.Slots)
		for place, slot := range class.Slots {
			if slot.Name != "" && calls.IsSingle(slot) {
				class.Slots[place].Name = letterFor(slot.Name, n.slots)
			}
		}
	case class.Kind == ir.TypeVariable:
		class.Name = edit.NumberedName("XYZ", "X", n.variables)
		n.variables++
	case edit.IsEditable(class):
		n.renameDeclaration(class)
	}
}

func (n *namer) renameDeclaration(class *ir.Class) {
	class.Name = edit.NumberedName("ABCDEFGHJKLMNPQ", "C", n.classes)
	n.classes++
	class.Parameters = slices.Clone(class.Parameters)
	for place := range class.Parameters {
		class.Parameters[place].Name = edit.NumberedName("TSR", "T", place)
	}
	for m, member := range class.Members {
		// Python gives such a name a meaning.
		if !strings.HasPrefix(member.Name, "__") {
			class.Members[m].Name = letterFor(member.Name, n.members)
		}
	}
	for k, key := range class.Keys {
		if !key.IsRest {
			class.Keys[k].Name = letterFor(key.Name, n.keys)
		}
	}
}

func letterFor(name string, given map[string]string) string {
	given[name] = cmp.Or(given[name], edit.NumberedName("abcdefghjk", "m", len(given)))
	return given[name]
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
