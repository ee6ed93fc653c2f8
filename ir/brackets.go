package ir

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/syntax"
)

// This file prints version 2 of the text form.

// identifier quotes a name that would not read back as one.
func identifier(name string) string {
	if syntax.IsPlainName(name) {
		return name
	}
	return strconv.Quote(name)
}

func (p *Program) needsBrackets(t Type) bool {
	return slices.ContainsFunc(t, func(symbol Symbol) bool {
		return symbol < Top || symbol >= 0 && (p.Classes[symbol].Kind != ByUse || p.Classes[symbol].Arity() > 1)
	})
}

// A bracketer prints types within a declaration or a query.
type bracketer struct {
	*Program
	class     *Class
	variables []Variable
}

func (b *bracketer) format(t Type) string {
	var out strings.Builder
	for stop, above := range b.Walk(t) {
		// A function or a union is an item of a union only in brackets.
		form := stop.Symbol.Form()
		bracketed := (form == UnionForm || form == FunctionForm) && len(above) > 0 && above[len(above)-1].Symbol.Form() == UnionForm
		if bracketed && stop.IsFirst() {
			out.WriteByte('(')
		}
		out.WriteString(b.textAt(stop))
		if bracketed && stop.IsLast() {
			out.WriteByte(')')
		}
	}
	return out.String()
}

// textAt returns what stands before an argument of a symbol, or after the last.
func (b *bracketer) textAt(stop Stop) string {
	switch number := stop.Symbol.Number(); stop.Symbol.Form() {
	case ClassForm:
		name := identifier(b.Classes[stop.Symbol].Name)
		if stop.Arity == 0 {
			return name
		}
		return punctuation(stop, name+"[", ", ", "]")
	case ParamForm:
		return b.parameterName(number)
	case VariableForm:
		if number < len(b.variables) {
			return identifier(b.variables[number].Name)
		}
		return "x" + strconv.Itoa(number+1)
	case TopForm:
		return "Top"
	case BottomForm:
		return "Bottom"
	case DynamicForm:
		return "Dynamic"
	case SelfForm:
		return "Self"
	case MetatypeForm:
		return punctuation(stop, "Metatype[", "", "]")
	case OverloadForm:
		return punctuation(stop, "Overloaded[", ", ", "]")
	case GenericForm:
		return punctuation(stop, "Generic[", "", "]")
	case GuardedForm:
		return punctuation(stop, "Guarded[", ", ", "]")
	case UnionForm:
		return punctuation(stop, "", " | ", "")
	case TupleForm:
		if stop.Arity == 1 {
			return punctuation(stop, "(", "", ",)")
		}
		return punctuation(stop, "(", ", ", ")")
	case FunctionForm:
		if stop.IsLast() {
			return ""
		}
		// The result comes after the list.
		stop.Arity--
		return punctuation(stop, "(", ", ", ") -> ")
	}
	return ""
}

// punctuation returns the part of a list that stands at a stop.
func punctuation(stop Stop, opening, separator, closing string) string {
	switch {
	case stop.Arity == 0:
		return opening + closing
	case stop.IsFirst():
		return opening
	case stop.IsLast():
		return closing
	default:
		return separator
	}
}

func (b *bracketer) parameterName(place int) string {
	switch {
	case b.class != nil && len(b.class.Parameters) > 0:
		return identifier(b.class.Parameters[place].Name)
	case place == 0:
		return "x"
	default:
		return "x" + strconv.Itoa(place+1)
	}
}

func (p *Program) bracketedQuery(q Query) string {
	b := &bracketer{Program: p, variables: q.Variables}
	var variables []string
	for _, variable := range q.Variables {
		variables = append(variables, strings.TrimSuffix(identifier(variable.Name)+" <: "+b.format(variable.Bound), " <: Top"))
	}
	return listed("[", variables, ", ", "] ") + b.format(q.Sub) + " <: " + b.format(q.Super)
}

// listed is empty if the list is.
func listed(opening string, items []string, separator, closing string) string {
	if len(items) == 0 {
		return ""
	}
	return opening + strings.Join(items, separator) + closing
}

func (p *Program) declarations() string {
	var text strings.Builder
	if len(p.Classes) == 0 {
		// Only a declaration makes a file one of version 2.
		text.WriteString("class Unused\n")
	}
	for c := range p.Classes {
		text.WriteString(p.declaration(&p.Classes[c]) + "\n")
	}
	for _, query := range p.Queries {
		text.WriteString("query " + p.bracketedQuery(query) + "\n")
	}
	return text.String()
}

func (p *Program) declaration(class *Class) string {
	const widest = 100
	b := &bracketer{Program: p, class: class}
	var parameters, bases, members []string
	for place := range class.Arity() {
		mark := [...]string{Contravariant: "-", Covariant: "+", Invariant: ""}[class.Parameter(place).Variance]
		if !class.Kind.IsClass() {
			mark = ""
		}
		parameters = append(parameters, mark+b.parameterName(place))
	}
	head := class.Kind.keyword() + " " + identifier(class.Name) + listed("[", parameters, ", ", "]")
	if class.Native != "" {
		return head + " is " + identifier(class.Native)
	}
	head += b.definition()
	for _, base := range class.Bases {
		bases = append(bases, b.format(base))
	}
	for _, member := range class.Members {
		members = append(members, b.member(member))
	}
	for _, key := range class.Keys {
		members = append(members, b.key(key))
	}
	head += listed(" : ", bases, ", ", "")
	if line := head + listed(" { ", members, "; ", " }"); len(line) <= widest {
		return line
	}
	return head + listed(" {\n  ", members, "\n  ", "\n}")
}

func (k Kind) keyword() string {
	switch k {
	case Protocol:
		return "protocol"
	case Alias:
		return "alias"
	case Record:
		return "record"
	case TypeVariable:
		return "variable"
	case ByUse, Nominal, Literal, Signature, Opaque, Variadic:
	}
	return "class"
}

// definition is what follows the name of an alias. It also tells apart the entries that the text form cannot read back.
func (b *bracketer) definition() string {
	switch class := b.class; {
	case class.hasBody():
		return " = " + b.format(class.Body)
	case class.Kind == Signature:
		return fmt.Sprint(" = ", class.Slots, " ", class.Gradual)
	case class.Kind == Variadic:
		return fmt.Sprint(" = repeating ", class.Repeated)
	case class.Value != "":
		return " = " + class.Value
	default:
		return ""
	}
}

func (b *bracketer) key(key Key) string {
	name := identifier(key.Name)
	if key.IsRest {
		name = "*"
	} else if key.Optional {
		name += "?"
	}
	if key.ReadOnly {
		name = "readonly " + name
	}
	return name + ": " + b.format(key.Type)
}

func (b *bracketer) member(member Member) string {
	name := identifier(member.Name)
	spelt := b.format(member.Type)
	switch member.Access {
	case Field:
		return name + ": " + spelt
	case ReadOnly:
		return "readonly " + name + ": " + spelt
	case InstanceField:
		return "instance " + name + ": " + spelt
	case SharedField, SharedMethod:
		return "shared " + name + ": " + spelt
	case WriteOnly:
		return "writeonly " + name + ": " + spelt
	case Constant:
		return "final " + name + ": " + spelt
	case Method:
	}
	if member.Type[0].Form() != FunctionForm {
		return "method " + name + ": " + spelt
	}
	if parts := b.Arguments(member.Type); parts[len(parts)-1][0] == Top {
		spelt = strings.TrimSuffix(spelt, " -> Top")
	}
	return name + spelt
}
