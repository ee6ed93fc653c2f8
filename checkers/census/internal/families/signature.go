package families

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

func signatures() Family {
	return Family{
		Name: "signature",
		About: "A function against a callback protocol. Each has up to two named parameters of any kind, with or without defaults, " +
			"and may have *args and **kwargs. Each pair that holds is asked again with one parameter of the function made narrower.",
		OnlyPython: true,
		types:      listSignatures,
		variants:   func(t smallType) []smallType { return as[signature](t).narrowed() },
		mirror:     func(t smallType) smallType { return as[signature](t).renamed() },
	}
}

// A signature lists parameters in the order in which Python takes them.
type signature []parameter

type parameter struct {
	name, class string
	passing     ir.Passing
	hasDefault  bool
}

func listSignatures() (all []smallType) {
	var choices []parameter
	for _, name := range []string{"a", "b"} {
		for _, passing := range []ir.Passing{ir.ByPositionOrName, ir.ByPosition, ir.ByName} {
			choices = append(choices, parameter{name, "A", passing, false}, parameter{name, "A", passing, true})
		}
	}
	args := parameter{name: "*args", class: "A", passing: ir.OtherPositions}
	kwargs := parameter{name: "**kwargs", class: "A", passing: ir.OtherNames}
	for _, named := range sequences(choices, 2) {
		if len(named) == 2 && !mayFollow(named[0], named[1]) {
			continue
		}
		for _, others := range [][]parameter{nil, {args}, {kwargs}, {args, kwargs}} {
			s := signature(slices.Concat(named, others))
			slices.SortStableFunc(s, func(a, b parameter) int { return int(a.passing) - int(b.passing) })
			all = append(all, s)
		}
	}
	return all
}

func mayFollow(first, second parameter) bool {
	lacksDefault := first.hasDefault && !second.hasDefault && second.passing != ir.ByName
	return first.name != second.name && first.passing <= second.passing && !lacksDefault
}

// narrowed lists the signatures in which one parameter takes only a B.
func (s signature) narrowed() (all []smallType) {
	for place, p := range s {
		p.class = "B"
		all = append(all, signature(with(s, place, p)))
	}
	return all
}

// renamed swaps the names a and b.
func (s signature) renamed() signature {
	other := map[string]string{"a": "b", "b": "a"}
	swapped := slices.Clone(s)
	for place, p := range s {
		if name, found := other[p.name]; found {
			swapped[place].name = name
		}
	}
	return swapped
}

// parameters spells them with the marks / and * between. It is given the text of a default for a class.
func (s signature) parameters(defaultOf func(class string) string) (parts []string) {
	for place, p := range s {
		startsKeywords := p.passing == ir.ByName && (place == 0 || s[place-1].passing < ir.OtherPositions)
		endsPositions := p.passing == ir.ByPosition && (place == len(s)-1 || s[place+1].passing != ir.ByPosition)
		if startsKeywords {
			parts = append(parts, "*")
		}
		text := p.name + ": " + p.class
		if p.hasDefault {
			text += " = " + defaultOf(p.class)
		}
		parts = append(parts, text)
		if endsPositions {
			parts = append(parts, "/")
		}
	}
	return parts
}

func ellipsis(string) string { return "..." }

func (s signature) String() string { return "(" + strings.Join(s.parameters(ellipsis), ", ") + ")" }

// define has real defaults, since an ellipsis is allowed only in a stub or a protocol.
func (s signature) define(name string) string {
	instance := func(class string) string { return class + "()" }
	return "def " + name + "(" + strings.Join(s.parameters(instance), ", ") + ") -> None: ..."
}

func (s signature) spell(name string) spelling {
	parameters := append([]string{"self"}, s.parameters(ellipsis)...)
	call := indent + "def __call__(" + strings.Join(parameters, ", ") + ") -> None: ..."
	return spelling{[]string{"class " + name + "(Protocol):", call}, name}
}

// simpler may list a signature that Python does not allow. The listing passes over those.
func (s signature) simpler() (all []smallType) {
	for place, p := range s {
		all = append(all, signature(without(s, place)))
		if p.hasDefault {
			all = append(all, signature(with(s, place, parameter{p.name, p.class, p.passing, false})))
		}
		for _, class := range simplerClasses(p.class) {
			all = append(all, signature(with(s, place, parameter{p.name, class, p.passing, p.hasDefault})))
		}
	}
	return all
}
