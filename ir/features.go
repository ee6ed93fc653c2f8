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
	Dynamics  Feature = "any"
	Selves    Feature = "self"
	Metatypes Feature = "class"
	Literals  Feature = "literal"
	// Signatures is a function whose parameters have names or defaults, a generic one, or a guarded method.
	Signatures Feature = "signature"
	Overloads  Feature = "overload"
	// Variadics is a tuple with a part of any length, or a class of tuples.
	Variadics Feature = "variadic"
	Records   Feature = "record"
	// Builtins is a declaration that is Native or has a Role.
	Builtins Feature = "builtin"
	// Accessors is a member that is no plain Method, Field or ReadOnly.
	Accessors Feature = "accessor"
	Opaques   Feature = "opaque"
)

// AllFeatures lists them.
func AllFeatures() []Feature {
	return append(TextFeatures(),
		Dynamics, Selves, Metatypes, Literals, Signatures, Overloads, Variadics, Records, Builtins, Accessors, Opaques)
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
	case OverloadForm:
		return Overloads
	case GenericForm, GuardedForm:
		return Signatures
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
	case Signature, TypeVariable:
		return Signatures
	case Variadic:
		return Variadics
	case Record:
		return Records
	case Opaque:
		return Opaques
	case ByUse, Nominal:
	}
	return ""
}

// isShape reports whether an entry of this kind declares nothing by itself, and so counts only where a type names it.
func (k Kind) isShape() bool {
	switch k {
	case Literal, Signature, Opaque, Variadic, TypeVariable:
		return true
	case ByUse, Nominal, Protocol, Alias, Record:
	}
	return false
}

// A featureScan gathers the features of one program.
type featureScan struct {
	*Program
	has map[Feature]bool
}

func (s featureScan) add(feature Feature, found bool) {
	if found {
		s.has[feature] = true
	}
}

func (s featureScan) scanType(t Type) {
	for _, symbol := range t {
		if symbol < Top {
			s.has[symbol.Form().feature()] = true
		} else if symbol >= 0 && int(symbol) < len(s.Classes) && s.Classes[symbol].Kind.isShape() {
			s.has[s.Classes[symbol].Kind.feature()] = true
		}
	}
}

func (s featureScan) scanDeclaration(class *Class) {
	s.add(Builtins, class.Role != NoRole || class.Native != "")
	if class.Native != "" {
		return
	}
	if !class.Kind.isShape() {
		s.add(Many, class.Arity() > 1)
		s.add(class.Kind.feature(), class.Kind != ByUse)
	}
	s.add(Variadics, class.Kind == Nominal && class.hasBody())
	s.add(Members, len(class.Members) > 0)
	s.add(Accessors, slices.ContainsFunc(class.Members, func(member Member) bool { return member.Access > ReadOnly }))
	for i, t := range class.Types() {
		if i < len(class.Keys) && class.Keys[i].IsClosedRest() {
			continue
		}
		i -= len(class.Bases)
		isMethod := i >= 0 && i < len(class.Members) && class.Members[i].Access == Method
		if isMethod && len(t) > 0 && t[0].Form() == FunctionForm {
			t = t[1:]
		}
		s.scanType(t)
	}
}

// Features lists those that the table or a query has. A method is no function, and what a Native entry holds does not count.
func (p *Program) Features() []Feature {
	s := featureScan{p, map[Feature]bool{}}
	for c := range p.Classes {
		s.scanDeclaration(&p.Classes[c])
	}
	for _, query := range p.Queries {
		s.add(Variables, len(query.Variables) > 0)
		for _, t := range query.Types() {
			s.scanType(t)
		}
	}
	return slices.DeleteFunc(AllFeatures(), func(feature Feature) bool { return !s.has[feature] })
}

// IsText reports whether the program has only the TextFeatures, so that a .sub file can hold it.
func (p *Program) IsText() bool {
	return !slices.ContainsFunc(p.Features(), func(feature Feature) bool { return !slices.Contains(TextFeatures(), feature) })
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
