package ir

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/syntax"
)

// resolve returns nil after an error.
func (r *resolver) resolve(t syntax.Type) Type {
	items := make([]Type, len(t.Items))
	for i, item := range t.Items {
		switch inside := item.Bracketed; {
		case inside == nil:
			items[i] = r.named(*item.Name, item.Arguments)
		case inside.Result != nil:
			items[i] = r.function(inside)
		case len(inside.Items) == 1 && !inside.Comma:
			items[i] = r.resolve(inside.Items[0])
		default:
			items[i] = applied(TupleForm.With(len(inside.Items)), r.all(inside.Items))
		}
	}
	if len(items) == 1 {
		return items[0]
	}
	return applied(UnionForm.With(len(items)), items)
}

func applied(symbol Symbol, arguments []Type) Type {
	if slices.ContainsFunc(arguments, func(t Type) bool { return t == nil }) {
		return nil
	}
	return symbol.Of(arguments...)
}

func (r *resolver) all(written []syntax.Type) []Type {
	types := make([]Type, len(written))
	for i, t := range written {
		types[i] = r.resolve(t)
	}
	return types
}

func (r *resolver) function(signature *syntax.Bracketed) Type {
	result := Type{Top}
	if signature.Result != nil {
		result = r.resolve(*signature.Result)
	}
	return applied(FunctionForm.With(len(signature.Items)+1), append(r.all(signature.Items), result))
}

// otherNames are what other languages call the two built-in types.
var otherNames = map[string]string{
	"Any":     "Top",
	"object":  "Top",
	"Object":  "Top",
	"unknown": "Top",
	"Never":   "Bottom",
	"never":   "Bottom",
	"Nothing": "Bottom",
}

func (r *resolver) named(name syntax.Name, written []syntax.Type) Type {
	arguments, text := r.all(written), name.Text()
	var symbol Symbol
	switch class, declared := r.declared.Find(text); {
	case isBuiltIn(name):
		symbol = map[string]Symbol{"Top": Top, "Bottom": Bottom}[text]
	case slices.Contains(r.scope, text):
		symbol = r.form.With(slices.Index(r.scope, text))
	case declared:
		symbol = Symbol(class)
	case otherNames[text] != "":
		r.ErrorAt(name.Pos.Offset, "%s is not declared; did you mean %q?", name.Spelt, otherNames[text])
		return nil
	case !r.Full():
		known := slices.Concat(r.scope, r.declared.List, []string{"Top", "Bottom"})
		r.ErrorAt(name.Pos.Offset, "%s is not declared%s", name.Spelt, r.Suggest(text, known))
		fallthrough
	default:
		return nil
	}
	if arity := r.program.Arity(symbol); arity != len(arguments) {
		noun := "arguments"
		if arity == 1 {
			noun = "argument"
		}
		r.ErrorAt(name.Pos.Offset, "%s takes %d %s, not %d", name.Spelt, arity, noun, len(arguments))
		return nil
	}
	return applied(symbol, arguments)
}
