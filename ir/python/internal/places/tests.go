package places

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// tests holds the names of a scope that have stood in a condition, and so may be narrowed.
type tests struct {
	// lines holds the first line on which each is tested.
	lines map[string]int
	// sources holds for a variable the names in its value. After "ok = isinstance(x, int)", a test of ok narrows x.
	sources map[string][]string
}

func isLoop(statement *syntax.Statement) bool {
	return slices.Contains([]string{"for", "async for", "while"}, statement.Keyword())
}

func isCondition(statement *syntax.Statement) bool {
	return slices.Contains([]string{"if", "elif", "while", "assert", "match", "case"}, statement.Keyword())
}

// note takes every name of a statement that has a condition for one that is tested.
func (t *tests) note(statement *syntax.Statement) {
	isTest := isCondition(statement) || syntax.Has(statement.Tokens, "if", "and", "or")
	assignment := statement.Assignment
	keepsResult := assignment != nil && len(assignment.Values) > 0 && assignment.Value().Name() == ""
	if !isTest && !keepsResult {
		return
	}
	if t.lines == nil {
		t.lines = map[string]int{}
		t.sources = map[string][]string{}
	}
	var names []string
	for _, name := range syntax.Names(statement.Tokens) {
		names = append(names, name)
	}
	if isTest {
		t.mark(names, statement.Line)
	} else if target := assignment.First.Single().Name(); target != "" {
		t.sources[target] = append(t.sources[target], names...)
	}
}

func (t *tests) mark(names []string, line int) {
	for ; len(names) > 0; names = names[1:] {
		name := names[0]
		if t.lines[name] == 0 {
			t.lines[name] = line
		}
		names = append(names, t.sources[name]...)
		delete(t.sources, name)
	}
}

// noteLoop notes all tests of a loop at its start, since a later one comes before the next round.
func (t *tests) noteLoop(loop *syntax.Statement) {
	const rounds = 2
	for range rounds {
		for statement := range syntax.Within([]*syntax.Statement{loop}) {
			t.note(statement)
		}
	}
}

// isUntestedFlag reports whether a clause tests only a parameter of the type bool, for the first time. Both branches can then run.
func (in *frame) isUntestedFlag(statement *syntax.Statement) bool {
	if !isCondition(statement) || statement.Clause == nil || len(statement.Clause.Exprs) != 1 {
		return false
	}
	name := statement.Clause.Exprs[0].Name()
	bindings := in.scope.Bindings(name)
	if len(bindings) != 1 || bindings[0].Kind != scopes.Parameter || in.tests.lines[name] > 0 {
		return false
	}
	return known(bindings[0].Parameter.Annotation, in.scope.Parent) == "builtins.bool"
}

// known returns the full name of what an annotation names in the standard library, or "".
func known(annotation *syntax.Expr, scope *scopes.Scope) string {
	if annotation = annotation.Unquoted(); annotation == nil {
		return ""
	}
	return scope.Resolve(annotation.Dotted(), annotation.Line()).Known
}
