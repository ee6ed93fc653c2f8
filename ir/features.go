package ir

import "slices"

// A Feature is something that a program has beyond chains.
type Feature string

// The features.
const (
	// Many is a declaration of several parameters.
	Many      Feature = "many"
	Unions    Feature = "union"
	Bottoms   Feature = "bottom"
	Tuples    Feature = "tuple"
	Functions Feature = "function"
	Members   Feature = "member"
	Protocols Feature = "protocol"
	Aliases   Feature = "alias"
	Variables Feature = "variable"
	// The text form has none of the rest.
	Dynamics   Feature = "any"
	Selves     Feature = "self"
	Metatypes  Feature = "class"
	Literals   Feature = "literal"
	Signatures Feature = "signature"
	// Builtins is a declaration with a Role.
	Builtins Feature = "builtin"
	// Accessors is a member that is no plain Method, Field or ReadOnly.
	Accessors Feature = "accessor"
	Opaques   Feature = "opaque"
)

// AllFeatures lists them.
func AllFeatures() []Feature {
	return append(TextFeatures(), Dynamics, Selves, Metatypes, Literals, Signatures, Builtins, Accessors, Opaques)
}

// TextFeatures lists those that the text form has.
func TextFeatures() []Feature {
	return []Feature{Many, Unions, Bottoms, Tuples, Functions, Members, Protocols, Aliases, Variables}
}

// feature returns the one that a form is, or "" if chains have that form too.
func (f Form) feature() Feature {
	switch f {
	case BottomForm:
		return Bottoms
	case VariableForm:
		return Variables
	case UnionForm:
		return Unions
	case TupleForm:
		return Tuples
	case FunctionForm:
		return Functions
	case DynamicForm:
		return Dynamics
	case SelfForm:
		return Selves
	case MetatypeForm:
		return Metatypes
	case ClassForm, ParamForm, TopForm:
	}
	return ""
}

// feature returns the one that a kind is, or "" if chains have that kind too.
func (k Kind) feature() Feature {
	switch k {
	case Protocol:
		return Protocols
	case Alias:
		return Aliases
	case Literal:
		return Literals
	case Signature:
		return Signatures
	case Opaque:
		return Opaques
	case ByUse, Nominal:
	}
	return ""
}

// Features lists those that the table or a query has. A method is no function.
func (p *Program) Features() []Feature {
	var has []Feature
	add := func(feature Feature, found bool) {
		if found && feature != "" && !slices.Contains(has, feature) {
			has = append(has, feature)
		}
	}
	scan := func(t Type) {
		for _, symbol := range t {
			if symbol < Top {
				add(symbol.Form().feature(), true)
			}
		}
	}
	for c := range p.Classes {
		class := &p.Classes[c]
		add(Many, class.Arity() > 1 && class.Kind != Signature && class.Kind != Opaque)
		add(Builtins, class.Role != NoRole)
		add(Accessors, slices.ContainsFunc(class.Members, func(member Member) bool { return member.Access > ReadOnly }))
		add(Members, len(class.Members) > 0)
		add(class.Kind.feature(), true)
		for i, t := range class.Types() {
			i -= len(class.Bases)
			if i >= 0 && i < len(class.Members) && class.Members[i].Access == Method && len(t) > 0 {
				t = t[1:]
			}
			scan(t)
		}
	}
	for _, query := range p.Queries {
		add(Variables, len(query.Variables) > 0)
		for _, t := range query.Types() {
			scan(t)
		}
	}
	return slices.DeleteFunc(AllFeatures(), func(feature Feature) bool { return !slices.Contains(has, feature) })
}

// Chains reports whether the program has no feature, so that all its types are chains.
func (p *Program) Chains() bool { return len(p.Features()) == 0 }

// Version is that of the program's text form: 2 if it declares its names, or must.
func (p *Program) Version() int {
	if slices.ContainsFunc(p.Classes, func(c Class) bool { return c.Kind != ByUse }) || !p.Chains() {
		return 2
	}
	return 1
}

// Contravariant reports whether some parameter is contravariant, or some function takes an argument.
// Subtyping of classes is undecidable only in tables that are both contravariant and expansive.
func (p *Program) Contravariant() bool {
	usage := p.Usage()
	for c := range p.Classes {
		takesArgument := func(symbol Symbol) bool { return symbol.Form() == FunctionForm && symbol.Number() > 1 }
		if slices.Contains(usage[c], Backwards) || slices.ContainsFunc(slices.Concat(p.Classes[c].Types()...), takesArgument) {
			return true
		}
	}
	return false
}
