package reduce

import (
	"slices"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// This file has the edits of the forms that only Python has. Both sides of a query often have to change in step.

func (p *treeEditor) simplifyFormsOfPython() {
	if p.IsText() {
		return
	}
	used := slices.DeleteFunc(edit.Symbols(p.Program), func(symbol ir.Symbol) bool { return symbol < 0 })
	for _, symbol := range used {
		switch class := &p.Classes[symbol]; {
		case class.Kind == ir.Signature:
			p.simplifySignature(symbol)
		case class.Kind == ir.Variadic:
			p.simplifyVariadic(symbol)
		case class.Kind == ir.Record:
			p.simplifyRecord(symbol)
		case class.Kind == ir.TypeVariable, class.Kind == ir.Nominal && class.Body != nil:
			p.rewrite(symbol, class.Body.Substitute)
		case !edit.IsEditable(class):
			p.replaceEverywhere(symbol)
		}
	}
	p.replacePairsOfBuiltIns(used)
	p.rewrite(ir.Dynamic, func([]ir.Type) ir.Type { return ir.Type{ir.Top} })
	p.editMembers(ir.CallMember, func(m *ir.Member) bool { m.Name = "call"; return true })
}

// replacePairsOfBuiltIns puts a class and its heir in the place of two built-in leaves, such as int and bool.
func (p *treeEditor) replacePairsOfBuiltIns(used []ir.Symbol) {
	leaves := slices.DeleteFunc(slices.Clone(used), func(symbol ir.Symbol) bool {
		return p.Arity(symbol) > 0 || edit.IsEditable(&p.Classes[symbol])
	})
	base := ir.Symbol(len(p.Classes))
	extended := &ir.Program{Queries: p.Queries, Classes: append(slices.Clip(p.Classes),
		ir.Class{Name: "new base", Kind: ir.Nominal, Nullary: true},
		ir.Class{Name: "new heir", Kind: ir.Nominal, Nullary: true, Bases: []ir.Type{{base}}},
	)}
	for _, wider := range leaves {
		withBase := edit.Replace(extended, ir.Type{wider}, ir.Type{base})
		for _, narrower := range leaves {
			p.found = append(p.found, edit.Replace(withBase, ir.Type{narrower}, ir.Type{base + 1}))
		}
	}
}

// A parameter is a slot with its type.
type parameter struct {
	ir.Slot
	of ir.Type
}

// editFunctions changes the parameters of the plain functions whose heads pass a test.
func (p *treeEditor) editFunctions(isChosen func(ir.Symbol) bool, change func([]parameter) []parameter) {
	out := &ir.Program{Classes: slices.Clone(p.Classes)}
	changed := edit.Parts(p.Program, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		if !p.IsPlainFunction(symbol) || !isChosen(symbol) {
			return symbol.Of(arguments...)
		}
		slots, gradual := p.SlotsOf(symbol)
		var parameters []parameter
		for place, slot := range slots {
			parameters = append(parameters, parameter{slot, arguments[place]})
		}
		slots = nil
		var types []ir.Type
		for _, kept := range change(parameters) {
			slots = append(slots, kept.Slot)
			types = append(types, kept.of)
		}
		return edit.Function(out, slots, gradual).Of(append(types, arguments[len(arguments)-1])...)
	})
	changed.Classes = append(changed.Classes, out.Classes[len(p.Classes):]...)
	p.found = append(p.found, changed)
}

func (p *treeEditor) simplifySignature(symbol ir.Symbol) {
	alone := func(other ir.Symbol) bool { return other == symbol }
	all := func(ir.Symbol) bool { return true }
	if p.Classes[symbol].Gradual {
		p.edit(func(q *ir.Program) { q.Classes[symbol].Gradual = false })
	}
	for place, slot := range p.Classes[symbol].Slots {
		byPlace := func(at int, other ir.Slot) bool { return at == place && calls.IsSingle(other) }
		byName := func(_ int, other ir.Slot) bool { return other.Name == slot.Name && slot.Name != "" }
		for _, change := range slotChanges {
			p.editFunctions(alone, changing(func(at int, _ ir.Slot) bool { return at == place }, change))
			p.editFunctions(all, changing(byPlace, change))
			p.editFunctions(all, changing(byName, change))
		}
	}
}

// Each of these changes a slot, or returns false to drop it.
var slotChanges = []func(*ir.Slot) (keep bool){
	func(*ir.Slot) bool { return false },
	func(slot *ir.Slot) bool { slot.Optional = false; return true },
	func(slot *ir.Slot) bool { slot.Passing = ir.ByPosition; return true },
	func(slot *ir.Slot) bool { slot.Passing = min(slot.Passing, ir.ByPositionOrName); return true },
}

func changing(isChosen func(place int, slot ir.Slot) bool, change func(*ir.Slot) bool) func([]parameter) []parameter {
	return func(parameters []parameter) (kept []parameter) {
		for place, one := range parameters {
			if !isChosen(place, one.Slot) || change(&one.Slot) {
				kept = append(kept, one)
			}
		}
		return kept
	}
}

// simplifyVariadic makes a tuple one of a fixed length, or drops an item of it, alone or from every tuple at that end.
func (p *treeEditor) simplifyVariadic(symbol ir.Symbol) {
	p.rewrite(symbol, func(items []ir.Type) ir.Type { return ir.TupleForm.Of(items...) })
	for place := range p.Arity(symbol) {
		p.dropItems(func(tuple ir.Symbol) (int, bool) { return place, tuple == symbol })
	}
	p.dropItems(func(ir.Symbol) (int, bool) { return 0, true })
	p.dropItems(func(tuple ir.Symbol) (int, bool) { return p.Arity(tuple) - 1, true })
}

func (p *treeEditor) dropItems(placeIn func(tuple ir.Symbol) (place int, isChosen bool)) {
	out := &ir.Program{Classes: slices.Clone(p.Classes)}
	changed := edit.Parts(p.Program, func(symbol ir.Symbol, items []ir.Type) ir.Type {
		if !p.IsTuple(symbol) || len(items) == 0 {
			return symbol.Of(items...)
		}
		place, isChosen := placeIn(symbol)
		if !isChosen {
			return symbol.Of(items...)
		}
		repeated := -1
		if symbol >= 0 && p.Classes[symbol].Repeated != place {
			repeated = p.Classes[symbol].Repeated - countOf(place < p.Classes[symbol].Repeated)
		}
		return edit.Tuple(out, len(items)-1, repeated).Of(slices.Delete(items, place, place+1)...)
	})
	changed.Classes = append(changed.Classes, out.Classes[len(p.Classes):]...)
	p.found = append(p.found, changed)
}

// Each of these changes a key, or returns false to drop it.
var keyChanges = []func(*ir.Key) (keep bool){
	func(key *ir.Key) bool {
		isRest := key.IsRest
		*key = ir.OpenRest()
		return isRest
	},
	func(key *ir.Key) bool { key.Optional = key.IsRest; return true },
	func(key *ir.Key) bool { key.ReadOnly = key.IsOpenRest(); return true },
}

func (p *treeEditor) simplifyRecord(symbol ir.Symbol) {
	for _, key := range p.Classes[symbol].Keys {
		for _, change := range keyChanges {
			p.editKeys([]ir.Symbol{symbol}, key, change)
			p.editKeys(p.own, key, change)
		}
	}
}

// editKeys changes in some records the key that is like a given one.
func (p *treeEditor) editKeys(records []ir.Symbol, like ir.Key, change func(*ir.Key) bool) {
	p.edit(func(q *ir.Program) {
		for _, record := range records {
			keys := q.Classes[record].Keys
			at := slices.IndexFunc(keys, func(key ir.Key) bool { return key.Name == like.Name && key.IsRest == like.IsRest })
			if at >= 0 && !change(&keys[at]) {
				q.Classes[record].Keys = slices.Delete(keys, at, at+1)
			}
		}
	})
}
