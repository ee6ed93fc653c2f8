package ir

import (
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
	out       strings.Builder
}

func (b *bracketer) format(t Type) string {
	b.out.Reset()
	b.write(t, false)
	return b.out.String()
}

// write returns what follows the type. A function or a union is an item of a union only in brackets.
func (b *bracketer) write(t Type, isItem bool) (rest Type) {
	symbol, rest := t[0], t[1:]
	list := func(opening string, count int, separator, closing string) {
		b.out.WriteString(opening)
		for i := range count {
			if i > 0 {
				b.out.WriteString(separator)
			}
			rest = b.write(rest, symbol.Form() == UnionForm)
		}
		b.out.WriteString(closing)
	}
	switch form, arity := symbol.Form(), b.Arity(symbol); {
	case isItem && (form == UnionForm || form == FunctionForm):
		b.out.WriteByte('(')
		rest = b.write(t, false)
		b.out.WriteByte(')')
	case form == UnionForm:
		list("", arity, " | ", "")
	case form == TupleForm && arity == 1:
		list("(", arity, "", ",)")
	case form == TupleForm:
		list("(", arity, ", ", ")")
	case form == FunctionForm:
		list("(", arity-1, ", ", ") -> ")
		rest = b.write(rest, false)
	case arity > 0:
		list(b.nameOf(symbol)+"[", arity, ", ", "]")
	default:
		b.out.WriteString(b.nameOf(symbol))
	}
	return rest
}

func (b *bracketer) nameOf(symbol Symbol) string {
	switch number := symbol.Number(); {
	case symbol >= 0:
		return identifier(b.Classes[symbol].Name)
	case symbol == Top:
		return "Top"
	case symbol == Bottom:
		return "Bottom"
	case symbol.Form() == VariableForm && number < len(b.variables):
		return identifier(b.variables[number].Name)
	case symbol.Form() == ParamForm && b.class != nil && len(b.class.Parameters) > 0:
		return identifier(b.class.Parameters[number].Name)
	case symbol == Param:
		return "x"
	default:
		return "x" + strconv.Itoa(number+1)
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
		if class.Kind == Protocol || class.Kind == Alias {
			mark = ""
		}
		parameters = append(parameters, mark+b.nameOf(ParamAt(place)))
	}
	head := [...]string{ByUse: "class ", Nominal: "class ", Protocol: "protocol ", Alias: "alias "}[class.Kind] + identifier(class.Name) + listed("[", parameters, ", ", "]")
	if class.Kind == Alias {
		return head + " = " + b.format(class.Body)
	}
	for _, base := range class.Bases {
		bases = append(bases, b.format(base))
	}
	for _, member := range class.Members {
		if name, spelt := identifier(member.Name), b.format(member.Type); member.Access != Method {
			members = append(members, map[Access]string{ReadOnly: "readonly "}[member.Access]+name+": "+spelt)
		} else if arguments := p.Arguments(member.Type); arguments[len(arguments)-1][0] == Top {
			members = append(members, name+strings.TrimSuffix(spelt, " -> Top"))
		} else {
			members = append(members, name+spelt)
		}
	}
	head += listed(" : ", bases, ", ", "")
	if line := head + listed(" { ", members, "; ", " }"); len(line) <= widest {
		return line
	}
	return head + listed(" {\n  ", members, "\n  ", "\n}")
}
