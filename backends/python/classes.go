package python

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
)

func (s *speller) class(class ir.Symbol, bases []ir.Type) {
	name, parameters := s.Names.Of(class), s.parameters(class)
	groups := groupsOf(s.Program, bases)
	if groups == nil || s.trees != nil {
		s.declare(class, name, s.spellBases(class, bases))
		return
	}
	var helpers []string
	for i, group := range groups {
		helper := s.Names.Fresh(name + "_bases" + strconv.Itoa(i+1))
		s.declare(class, helper, s.spellBases(class, group))
		helpers = append(helpers, helper+emit.List("[", parameters, "]"))
	}
	s.declare(class, name, helpers)
}

// spellBases adds Protocol, or else Generic if there is a parameter, in its place in the resolution order.
func (s *speller) spellBases(class ir.Symbol, bases []ir.Type) []string {
	var spelt []string
	generic, parameters := 0, s.parameters(class)
	for _, base := range bases {
		if s.Program.Is(base[0], ir.Opaque) {
			continue
		}
		spelt = append(spelt, s.base(class, base, parameters))
		if s.order.generic[base[0]] {
			generic = len(spelt)
		}
	}
	if s.Program.Classes[class].AsWritten {
		// Its bases are in the user's order, which need not have the generic ones first.
		generic = len(spelt)
	}
	if s.inferring {
		parameters = nil
	}
	if s.Program.Is(class, ir.Protocol) {
		return append(spelt, "Protocol"+emit.List("[", parameters, "]"))
	}
	if len(parameters) == 0 {
		return spelt
	}
	return slices.Insert(spelt, generic, "Generic"+emit.List("[", parameters, "]"))
}

// base spells one of a class. Its arguments are strings, since they may name what comes later.
func (s *speller) base(heir ir.Symbol, base ir.Type, parameters []string) string {
	declared := &s.Program.Classes[heir]
	if s.trees == nil {
		return s.Names.Of(base[0]) + emit.List("[", s.deferredChain(base[1:], parameters), "]")
	}
	if declared.Body == nil || !s.Program.IsTuple(base[0]) {
		return s.Base(base, parameters...)
	}
	if fields, _ := notation.Fields(s.Program, declared); fields != nil {
		return "NamedTuple"
	}
	return s.Base(declared.Body, parameters...)
}

// deferredChain spells the argument of a base, if it has one.
func (s *speller) deferredChain(t ir.Type, parameters []string) []string {
	switch {
	case len(t) == 0:
		return nil
	case len(t) == 1 && t[0] < 0:
		return []string{s.spellType(t, parameters...)}
	default:
		return []string{`"` + s.spellType(t, parameters...) + `"`}
	}
}

// declare writes a class, or one of its helpers, under the given name.
func (s *speller) declare(class ir.Symbol, name string, bases []string) {
	head := "class " + name
	body := append(s.body(class), s.script.MarkOf(class)...)
	if s.inferring {
		head += emit.List("[", s.parameters(class), "]")
		body = append(body, s.witness(class, name)...)
	}
	if len(bases) <= 2 {
		head += emit.List("(", bases, ")")
	} else {
		head += "(\n    " + strings.Join(bases, ",\n    ") + ",\n)"
	}
	s.Lines(strings.Join(notation.Block(head, body), "\n"))
}

// body lists the members of a class, the items of a named tuple, or the values of an enum.
func (s *speller) body(class ir.Symbol) (lines []string) {
	if s.trees == nil {
		return nil
	}
	declared := &s.Program.Classes[class]
	parameters := s.parameters(class)
	members := declared.Members
	if fields, methods := notation.Fields(s.Program, declared); fields != nil {
		members = methods
		for _, field := range fields {
			lines = append(lines, s.MemberName(field.Name)+": "+s.Annotation(field.Type, parameters...))
		}
	}
	if cases := s.trees.cases[class]; cases != nil {
		members = slices.DeleteFunc(slices.Clone(members), func(m ir.Member) bool { return s.Program.Is(m.Type[0], ir.Opaque) })
		for _, literal := range cases {
			lines = append(lines, s.CaseName(literal)+" = auto()")
		}
	}
	return append(lines, s.Members(members, declared.Kind == ir.Protocol, parameters...)...)
}
