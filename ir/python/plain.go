package python

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// Plain returns some of the queries with a table that other languages may be able to say.
//
// It has only what they lead to. A class keeps only the members that some protocol asks for, a built-in class is a class
// like any other, and a signature keeps no names. That can change an answer, so the caller must solve the queries again.
func (m *Module) Plain(queries []int) *ir.Program {
	p := &projection{Module: m, matched: map[ir.Symbol]bool{}, wanted: map[string]bool{}}
	for {
		matched := len(p.matched)
		plain := p.project(queries)
		if len(p.matched) == matched {
			return plain
		}
	}
}

// A projection is made afresh until it meets no further protocol.
type projection struct {
	*Module
	// matched holds the protocols that stand anywhere but as a base, with their ancestors. wanted holds their members.
	matched map[ir.Symbol]bool
	wanted  map[string]bool
	// kept lists the entries of the module's table that the plain one has, and places holds the symbol of each there.
	kept   []ir.Symbol
	places map[ir.Symbol]ir.Symbol
}

func (p *projection) project(queries []int) *ir.Program {
	p.kept = nil
	p.places = map[ir.Symbol]ir.Symbol{}
	plain := &ir.Program{}
	for _, query := range queries {
		plain.Queries = append(plain.Queries, p.Program.Queries[query].Mapped(p.plainType))
	}
	for next := 0; next < len(p.kept); next++ {
		plain.Classes = append(plain.Classes, p.plainClass(p.kept[next]))
	}
	return plain
}

func (p *projection) keep(symbol ir.Symbol) ir.Symbol {
	if _, met := p.places[symbol]; !met {
		p.places[symbol] = ir.Symbol(len(p.kept))
		p.kept = append(p.kept, symbol)
	}
	return p.places[symbol]
}

func (p *projection) plainType(t ir.Type) ir.Type {
	plain := slices.Clone(t)
	for at, symbol := range t {
		switch {
		case symbol < 0:
		case p.hasOnlyPositions(symbol):
			plain[at] = ir.FunctionForm.With(p.Program.Arity(symbol))
		default:
			p.match(symbol)
			plain[at] = p.keep(symbol)
		}
	}
	return plain
}

// hasOnlyPositions reports whether a symbol is a signature whose every argument must be given, and can be by position.
func (p *projection) hasOnlyPositions(symbol ir.Symbol) bool {
	class := &p.Program.Classes[symbol]
	isMore := func(slot ir.Slot) bool { return slot.Optional || slot.Passing > ir.ByPositionOrName }
	return class.Kind == ir.Signature && !class.Gradual && !slices.ContainsFunc(class.Slots, isMore)
}

func (p *projection) match(symbol ir.Symbol) {
	if p.matched[symbol] || !p.Program.Is(symbol, ir.Protocol) {
		return
	}
	p.matched[symbol] = true
	for _, member := range p.Program.Classes[symbol].Members {
		p.wanted[member.Name] = true
	}
	for _, base := range p.Program.Classes[symbol].Bases {
		p.match(base[0])
	}
}

func (p *projection) plainClass(symbol ir.Symbol) ir.Class {
	class := &p.Program.Classes[symbol]
	if class.Kind != ir.Alias && class.Kind != ir.Protocol && class.Kind != ir.Nominal {
		// Only Python has these, and they stay as they are.
		plain := class.Mapped(p.plainType)
		plain.Native = ""
		plain.Members = nil
		return plain
	}
	plain := ir.Class{Name: class.Name, Kind: class.Kind}
	if class.Kind == ir.Protocol && !p.matched[symbol] {
		plain.Kind = ir.Nominal
	}
	parameters := slices.Clone(class.Parameters)
	for place := 0; place < len(parameters) && plain.Kind == ir.Protocol; place++ {
		parameters[place].Variance = ir.Invariant
	}
	plain.SetParameters(parameters...)
	for _, base := range class.Bases {
		plain.Bases = append(plain.Bases, slices.Concat(ir.Type{p.keep(base[0])}, p.plainType(base[1:])))
	}
	for _, member := range class.Members {
		if p.wanted[member.Name] && !p.inherits(symbol, member.Name, map[ir.Symbol]bool{}) {
			member.Access = plainAccess(member.Access)
			member.Type = p.plainType(member.Type)
			plain.Members = append(plain.Members, member)
		}
	}
	if class.Body != nil {
		plain.Body = p.plainType(class.Body)
	}
	return plain
}

// inherits reports whether some ancestor of a class has a member.
func (p *projection) inherits(class ir.Symbol, name string, met map[ir.Symbol]bool) bool {
	return slices.ContainsFunc(p.Program.Classes[class].Bases, func(base ir.Type) bool {
		if met[base[0]] {
			return false
		}
		met[base[0]] = true
		isNamed := func(member ir.Member) bool { return member.Name == name }
		return slices.ContainsFunc(p.Program.Classes[base[0]].Members, isNamed) || p.inherits(base[0], name, met)
	})
}

func plainAccess(access ir.Access) ir.Access {
	switch access {
	case ir.InstanceField:
		return ir.Field
	case ir.Constant:
		return ir.ReadOnly
	case ir.SharedMethod:
		return ir.Method
	case ir.Method, ir.Field, ir.ReadOnly, ir.WriteOnly, ir.SharedField:
	}
	return access
}
