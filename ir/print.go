package ir

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
)

func (p *Program) name(symbol Symbol) string {
	switch symbol {
	case Param:
		return "x"
	case Top:
		return "Top"
	default:
		name := p.Classes[symbol].Name
		if p.Classes[symbol].Kind != ByUse {
			return identifier(name)
		}
		if strings.ContainsFunc(name, isPunctuation) {
			return scan.Quote(name, name)
		}
		return scan.Quote(name, "x", "Top", "query", "covariant", "invariant", "contravariant", "Any", "Never")
	}
}

// NameOf returns that of an entry of the table.
func (p *Program) NameOf(class Symbol) string { return p.Classes[class].Name }

// FormatType spells a type as in the text form.
func (p *Program) FormatType(t Type) string { return p.FormatUnder(nil, t) }

// FormatUnder is FormatType for a type that may hold a query's variables.
func (p *Program) FormatUnder(variables []Variable, t Type) string {
	if p.needsBrackets(t) {
		return (&bracketer{Program: p, variables: variables}).format(t)
	}
	names := make([]string, len(t))
	for i, symbol := range t {
		names[i] = p.name(symbol)
	}
	return strings.Join(names, " ")
}

// FormatRule spells "C x : base".
func (p *Program) FormatRule(class Symbol, base Type) string {
	return p.formatIn(class, p.Self(class)) + " : " + p.formatIn(class, base)
}

// formatIn is FormatType for a type that may hold a class's parameters.
func (p *Program) formatIn(class Symbol, t Type) string {
	if p.Classes[class].Kind != ByUse || p.needsBrackets(t) {
		return (&bracketer{Program: p, class: &p.Classes[class]}).format(t)
	}
	return p.FormatType(t)
}

// FormatQuery spells "S <: T".
func (p *Program) FormatQuery(q Query) string {
	if len(q.Variables) > 0 || p.needsBrackets(q.Sub) || p.needsBrackets(q.Super) {
		return p.bracketedQuery(q)
	}
	return p.FormatType(q.Sub) + " <: " + p.FormatType(q.Super)
}

// String returns the text form (.sub). In version 1 classes are declared by
// use, so one that no rule or query mentions is left out. The text reads
// back as the same program only if that has no more than the TextFeatures.
func (p *Program) String() string {
	if p.Version() > 1 {
		return p.declarations()
	}
	var body strings.Builder
	used := make([]bool, len(p.Classes))
	use := func(types ...Type) {
		for _, symbol := range slices.Concat(types...) {
			if symbol >= 0 {
				used[symbol] = true
			}
		}
	}
	for c, class := range p.Classes {
		for _, base := range class.Bases {
			use(Type{Symbol(c)}, base)
			body.WriteString(p.FormatRule(Symbol(c), base) + "\n")
		}
	}
	for _, query := range p.Queries {
		use(query.Sub, query.Super)
		body.WriteString("query " + p.FormatQuery(query) + "\n")
	}
	return p.varianceLine(Covariant, used) + p.varianceLine(Invariant, used) + body.String()
}

func (p *Program) varianceLine(variance Variance, used []bool) string {
	var names []string
	for c, class := range p.Classes {
		if used[c] && !class.Nullary && class.Variance == variance {
			names = append(names, p.name(Symbol(c)))
		}
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return variance.String() + " " + strings.Join(names, " ") + "\n"
}
