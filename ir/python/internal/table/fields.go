package table

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A field is one of a named tuple, or a key of a TypedDict.
type field struct {
	name       string
	annotation *syntax.Expr
	scope      *scopes.Scope
}

// fieldsOf lists those that a class or a call declares. The doubt says why the list may not be the whole.
func (b *Builder) fieldsOf(d *declaration) (fields []field, doubt string) {
	isClear := false
	if d.binding.Kind == scopes.Class {
		fields, isClear = b.fieldsInBody(d)
	} else if _, arguments := b.assignedCall(d.binding); len(arguments) > 1 && arguments[1].Plain() != nil {
		fields, isClear = fieldsInDisplay(arguments[1].Plain(), d)
	}
	named := map[string]bool{}
	for _, one := range fields {
		isClear = isClear && !named[one.name]
		named[one.name] = true
	}
	if !isClear {
		return nil, notModelled(d.line(), "this way to declare the items of %s", d.binding.Name)
	}
	return fields, ""
}

func (b *Builder) fieldsInBody(d *declaration) (fields []field, isClear bool) {
	body := d.binding.Body()
	for _, name := range body.Names {
		bindings := body.Bindings(name)
		at := slices.IndexFunc(bindings, func(binding *scopes.Binding) bool {
			return binding.Kind == scopes.Assignment && binding.Statement.Assignment.Annotation != nil
		})
		if at < 0 && !d.isRecord {
			continue
		}
		if at < 0 || len(bindings) > 1 || bindings[0].Conditional {
			return nil, false
		}
		statement := bindings[0].Statement
		b.read(body, statement.Line, statement.LastLine)
		fields = append(fields, field{name, statement.Assignment.Annotation, body})
	}
	return fields, true
}

// fieldsInDisplay reads {"a": int} for a TypedDict, and [("a", int)] for a named tuple.
func fieldsInDisplay(display *syntax.Expr, d *declaration) (fields []field, isClear bool) {
	opening := "["
	if d.isRecord {
		opening = "{"
	}
	items, isClear := display.Displayed(opening)
	for _, item := range items {
		key, annotation := item.Entry()
		if !d.isRecord {
			key, annotation = pairIn(item)
		}
		name, isText := key.Sole().Text()
		if !isText || name.IsBytes {
			return nil, false
		}
		fields = append(fields, field{name.Value, annotation, d.scope})
	}
	return fields, isClear
}

// pairIn returns the two parts of an item "(a, b)", or else nil twice.
func pairIn(item *syntax.Item) (first, second *syntax.Expr) {
	inner, _ := item.Plain().Displayed("(")
	if pair := plain(inner); len(pair) == 2 {
		return pair[0], pair[1]
	}
	return nil, nil
}
