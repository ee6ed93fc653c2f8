package places

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A flow says whether a checker looks at the next statement. It does not look at what it finds unreachable.
type flow struct {
	// skipped says why checkers pass over it, or may do so by their settings. Its places are then in doubt.
	skipped string
	// unsure says why a checker that infers more than subc could find it unreachable.
	unsure string
	// bySettings says that it is skipped by a condition such as one on sys.platform.
	bySettings bool
}

func (f flow) skip(line int, reason string) flow {
	f.skipped = cmp.Or(f.skipped, scopes.AtLine(line, "%s", reason))
	return f
}

func (f flow) doubt(line int, reason string) flow {
	if f.unsure == "" {
		f.unsure = scopes.AtLine(line, "%s", reason)
	}
	return f
}

// isStatic reports whether a checker may decide a condition without looking at any type.
func isStatic(statement *syntax.Statement) bool {
	isConstant := func(e *syntax.Expr) bool { return e.Sole() != nil && e.Sole().Constant != "" }
	conditions := evaluatedIn(statement)
	return isCondition(statement) && (len(conditions) > 0 && isConstant(conditions[0]) ||
		syntax.Has(statement.Tokens, "TYPE_CHECKING", "MYPY", "version_info", "platform", "__debug__"))
}

// branch returns the flow into the body of a clause, and that into the elif or else after it.
func (f flow) branch(clause *syntax.Statement, canGoEitherWay bool) (inside, otherwise flow) {
	switch {
	case isStatic(clause):
		otherwise = f.skip(clause.Line, "checkers decide this condition themselves, and pass over one of its branches")
		otherwise.bySettings = true
		if scopes.IsTypeChecking(clause) || clause.Clause.Exprs[0].Constant() == "True" {
			return f, otherwise
		}
		return otherwise, otherwise
	case isCondition(clause) && !canGoEitherWay:
		unsure := f.doubt(clause.Line, "a checker may find that this condition rules out one of its branches")
		return unsure, unsure
	default:
		return f, f
	}
}

// afterClause returns the flow after a clause, given those at the start and at the end of its body.
func (f flow) afterClause(clause *syntax.Statement, start, end flow) flow {
	leaves := slices.ContainsFunc(slices.Collect(syntax.Within(clause.Body)), endsBlock)
	switch {
	case leaves && (start.bySettings || isStatic(clause) && clause.Keyword() != "while"):
		return f.skip(clause.Line, "checkers decide this condition themselves, and may pass over what follows")
	case leaves && isCondition(clause) && clause.Keyword() == "if" && start.unsure == f.unsure && end.unsure == f.unsure:
		// The condition can go either way.
		return f
	case leaves || end.skipped != start.skipped || clause.Keyword() == "while":
		return f.doubt(clause.Line, "a checker may find that nothing gets past this statement")
	case end.unsure != start.unsure:
		f.unsure = end.unsure
	}
	return f
}

func endsBlock(statement *syntax.Statement) bool {
	return slices.Contains([]string{"return", "raise", "break", "continue"}, statement.Keyword())
}

// afterStatement returns the flow after a simple statement.
func (f flow) afterStatement(statement *syntax.Statement, scope *scopes.Scope) flow {
	switch {
	case endsBlock(statement):
		return f.skip(statement.Line, "nothing after this "+statement.Keyword()+" is reached, so checkers pass over it")
	case isStatic(statement):
		return f.skip(statement.Line, "checkers decide this assertion themselves, and may pass over what follows")
	case statement.Keyword() == "assert":
		f = f.doubt(statement.Line, "a checker may find that this assertion always fails")
	}
	for _, e := range evaluatedIn(statement) {
		for term := range e.Terms() {
			f = f.afterTerm(term, scope)
		}
	}
	return f
}

// afterTerm looks for a call that does not return, or a value that cannot exist.
func (f flow) afterTerm(term *syntax.Term, scope *scopes.Scope) flow {
	line := term.Tokens[0].Pos.Line
	isCall := func(trailer syntax.Trailer) bool {
		return trailer.Bracketed != nil && trailer.Bracketed.Opening == "("
	}
	if !slices.ContainsFunc(term.Trailers, isCall) {
		own := scope.Bindings(term.Name)
		if len(own) > 0 && own[0].Kind == scopes.Parameter && isNever(own[0].Parameter.Annotation, scope.Parent) {
			return f.doubt(line, "a checker may pass over what follows the use of a value of the type Never")
		}
		return f
	}
	names, rest := term.Path()
	callee := scope.Resolve(names, line)
	exits := []string{"sys.exit", "builtins.exit", "builtins.quit", "typing.assert_never"}
	switch {
	case slices.Contains(exits, callee.Known), callee.Is(scopes.Function) && isNever(resultOf(callee), callee.Binding.Header()):
		return f.skip(line, strings.Join(names, ".")+" does not return, so checkers pass over what follows")
	case len(rest) == 1 && (callee.Known != "" || callee.Is(scopes.Class) || callee.Is(scopes.Function) && resultOf(callee) != nil):
		return f
	default:
		return f.doubt(line, "a checker may find that this call does not return")
	}
}

func resultOf(function scopes.Meaning) *syntax.Expr {
	return function.Binding.Statement.Function.Result
}

func isNever(annotation *syntax.Expr, scope *scopes.Scope) bool {
	name := known(annotation, scope)
	return name == "typing.Never" || name == "typing.NoReturn"
}

// decoratedBy returns the flow into a function or a class, which a decorator may hide from checkers.
func (f flow) decoratedBy(statement *syntax.Statement, scope *scopes.Scope) flow {
	for _, decorator := range statement.Decorators {
		if known(decorator, scope) == "typing.no_type_check" {
			return f.skip(decorator.Line(), "no_type_check tells checkers to pass over this")
		}
	}
	return f
}
