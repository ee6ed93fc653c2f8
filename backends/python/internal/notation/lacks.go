package notation

import (
	"regexp"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// Lacks names something in a program that Python cannot say so that it means the same, or is "".
func Lacks(program *ir.Program) string {
	l := &lackFinder{Program: program}
	for c := range program.Classes {
		if class := &program.Classes[c]; class.Native == "" {
			l.inDeclaration(ir.Symbol(c))
		} else {
			l.note("a built-in class of that name", !plainName.MatchString(class.Native))
		}
	}
	for _, query := range program.Queries {
		l.inQuery(query)
	}
	return l.found
}

type lackFinder struct {
	*ir.Program
	found string
}

func (l *lackFinder) note(what string, isThere bool) {
	if isThere && l.found == "" {
		l.found = what
	}
}

var (
	plainName  = regexp.MustCompile(`^[A-Za-z]+$`)
	plainValue = regexp.MustCompile(`^(?:True|False|-?\d+|b?"[^"'\\\pC]*")$`)
)

func (l *lackFinder) inDeclaration(symbol ir.Symbol) {
	class := &l.Classes[symbol]
	if class.Kind == ir.Literal {
		isOfEnum := len(class.Bases) == 1 && l.Classes[class.Bases[0][0]].Native == ""
		l.note("a literal with quotes or escapes", len(class.Bases) != 1 || !isOfEnum && !plainValue.MatchString(class.Value))
		return
	}
	for _, base := range class.Bases {
		inherited := &l.Classes[base[0]]
		l.note("an heir of a class that is the union of its values", len(inherited.Cases) > 0 || inherited.Kind == ir.Literal)
		l.note("an heir of None", inherited.Native == "NoneType")
		l.inAnnotation(base[1:])
	}
	l.note("a class of tuples whose base has other items", class.Kind == ir.Nominal && class.Body != nil && !l.inheritsItsItems(class))
	for _, member := range class.Members {
		l.note("an annotation of self with another class", !class.AsWritten && l.guardsAnother(member.Type, symbol))
		if member.Access.IsMethod() {
			l.inFunction(member.Type)
		} else {
			l.inAnnotation(member.Type)
		}
	}
	for _, t := range class.Types()[len(class.Bases)+len(class.Members):] {
		l.inAnnotation(t)
	}
}

// inheritsItsItems reports whether a class of tuples has the base that Python gives it.
func (l *lackFinder) inheritsItsItems(class *ir.Class) bool {
	itemsOf := func(types ...ir.Type) (items []ir.Type) {
		for _, t := range types {
			if t[0].Form() == ir.UnionForm {
				items = append(items, l.Arguments(t)...)
			} else if t[0] != ir.Bottom {
				items = append(items, t)
			}
		}
		slices.SortFunc(items, slices.Compare)
		return slices.CompactFunc(items, slices.Equal)
	}
	return slices.ContainsFunc(class.Bases, func(base ir.Type) bool {
		return l.IsTuple(base[0]) && slices.EqualFunc(itemsOf(base[1:]), itemsOf(l.Arguments(class.Body)...), slices.Equal)
	})
}

func (l *lackFinder) guardsAnother(method ir.Type, owner ir.Symbol) bool {
	for at, symbol := range method {
		if symbol.Form() == ir.GuardedForm && l.Arguments(l.Subtree(method, at))[1][0] != owner {
			return true
		}
	}
	return false
}

func (l *lackFinder) inQuery(query ir.Query) {
	for _, side := range []ir.Type{query.Sub, query.Super} {
		if IsAnnotation(l.Program, side[0]) {
			l.inAnnotation(side)
			continue
		}
		isGuard := func(symbol ir.Symbol) bool { return symbol.Form() == ir.GuardedForm }
		l.note("an annotated self outside a class", slices.ContainsFunc(side, isGuard))
		l.note("a def that holds a variable of a query", len(query.Variables) > 0)
		l.inFunction(side)
	}
	for _, variable := range query.Variables {
		l.inAnnotation(variable.Bound)
	}
}

func (l *lackFinder) inAnnotation(symbols ir.Type) {
	for at, symbol := range symbols {
		l.note("a signature or overloads within another type", !IsAnnotation(l.Program, symbol))
		if symbol.Form() == ir.MetatypeForm {
			l.note("the type of what is no class", !l.isClassLike(l.Subtree(symbols, at+1)))
		}
		if symbol >= 0 && l.Classes[symbol].Kind != ir.Alias {
			isHidden := slices.Contains([]string{"float", "complex", "function", "object"}, l.Classes[symbol].Native)
			l.note("the class "+l.Classes[symbol].Native+" by itself", isHidden)
		}
	}
}

// isClassLike reports whether a type may stand in type[].
func (l *lackFinder) isClassLike(t ir.Type) bool {
	head := t[0]
	if head.Form() == ir.UnionForm {
		return !slices.ContainsFunc(l.Arguments(t), func(item ir.Type) bool { return !l.isClassLike(item) })
	}
	return head != ir.Bottom && head.Form() != ir.MetatypeForm && !l.IsCallable(head) && !l.Is(head, ir.Literal) && !l.Is(head, ir.Record)
}

func (l *lackFinder) inFunction(t ir.Type) {
	parts := l.Arguments(t)
	switch {
	case t[0].Form() == ir.GuardedForm:
		l.note("a guard on anything but self", parts[0][0] != ir.Self)
		l.inAnnotation(parts[1])
		l.inFunction(parts[2])
	case !l.IsPlainFunction(t[0]):
		for _, part := range parts {
			l.inFunction(part)
		}
	default:
		taken := slices.Concat(parts[:len(parts)-1]...)
		isOnlyInResult := func(symbol ir.Symbol) bool { return l.Is(symbol, ir.TypeVariable) && !slices.Contains(taken, symbol) }
		l.note("a type variable that only the result holds", slices.ContainsFunc(parts[len(parts)-1], isOnlyInResult))
		l.inSlots(t[0], parts)
		l.inAnnotation(t[1:])
	}
}

func (l *lackFinder) inSlots(function ir.Symbol, types []ir.Type) {
	slots, gradual := l.SlotsOf(function)
	named := map[string]bool{}
	dynamicOthers := 0
	for place, slot := range slots {
		l.note("two parameters of one name", slot.Name != "" && named[slot.Name])
		named[slot.Name] = true
		takesMany := slot.Passing == ir.OtherPositions || slot.Passing == ir.OtherNames
		if takesMany && types[place][0] == ir.Dynamic {
			dynamicOthers++
		}
		l.note("further arguments beside an ellipsis", takesMany && gradual)
		if place > 0 {
			before := slots[place-1]
			lacksDefault := before.Optional && !slot.Optional && slot.Passing <= ir.ByPositionOrName
			l.note("parameters in this order", slot.Passing < before.Passing || takesMany && slot.Passing == before.Passing || lacksDefault)
		}
	}
	l.note("*args and **kwargs of Any that are no ellipsis", dynamicOthers == 2)
}
