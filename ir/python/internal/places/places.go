// Package places finds where, in a Python module, a value whose type is beyond doubt meets a declared type.
//
// It infers nothing and narrows nothing. Where a checker would, it says why the place is in doubt:
//
//	def f(x: int | None, y: int | None) -> int:
//	    v: int = x      # a place, at which "int | None" meets "int"
//	    if y is None:
//	        y = 0
//	    return y        # a place in doubt, since y has been assigned
package places

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A Place is a return statement, an annotated assignment, or the call of a function of one parameter.
type Place struct {
	Statement *syntax.Statement
	// Scope is that of the statement.
	Scope *scopes.Scope
	// Line is that on which the place starts.
	Line int
	// Value is a parameter of the function that the place is in, a class that is called, or a function.
	Value *scopes.Binding
	// Target is the declared type, which is read in TargetScope.
	Target      *syntax.Expr
	TargetScope *scopes.Scope
	// IsArgument says that the target is the parameter of another function.
	IsArgument bool

	// Doubt says why the value's type, or the place itself, is not beyond doubt.
	Doubt string
	// MayBeSkipped says why a checker may pass over the place, and MayHaveOtherError why it may report something else there.
	MayBeSkipped, MayHaveOtherError string
}

// Find tells of each place of a module, in their order. A checker need not look into the functions of a stub.
func Find(statements []*syntax.Statement, isStub bool, tell func(Place)) {
	f := &finder{isStub: isStub, tell: tell}
	f.walk(statements, newFrame(scopes.Of(statements)), flow{})
}

type finder struct {
	isStub bool
	tell   func(Place)
}

// A frame is what is known of one scope, as far as its statements have been walked.
type frame struct {
	scope *scopes.Scope
	tests tests
	// loopEnd is the last line of the outermost loop that the walk is in, or 0.
	loopEnd int
	// yieldLine is that of the first yield in a function, or 0.
	yieldLine int
}

func newFrame(scope *scopes.Scope) *frame {
	if scope.IsFunction() {
		return &frame{scope: scope, yieldLine: scope.Owner.YieldLine()}
	}
	return &frame{scope: scope}
}

// walk returns the flow at the end of a block.
func (f *finder) walk(statements []*syntax.Statement, in *frame, now flow) flow {
	// chain is the flow into the next clause of an if statement.
	var chain flow
	for _, statement := range statements {
		if isLoop(statement) && statement.Line > in.loopEnd {
			in.loopEnd = statement.End
			in.tests.noteLoop(statement)
		}
		isFresh := in.isUntestedFlag(statement)
		in.tests.note(statement)
		f.findIn(statement, in, now)
		switch {
		case statement.Clause != nil:
			if keyword := statement.Keyword(); keyword != "elif" && keyword != "else" {
				chain = now
			}
			var inside flow
			inside, chain = chain.branch(statement, isFresh)
			now = now.afterClause(statement, inside, f.walk(statement.Body, in, inside))
		case statement.Function != nil:
			f.walk(statement.Body, newFrame(in.scope.Body(statement)), f.enter(statement, in.scope, now))
		case statement.Class != nil:
			f.walk(statement.Body, newFrame(in.scope.Body(statement)), now.decoratedBy(statement, in.scope))
		default:
			now = now.afterStatement(statement, in.scope)
		}
	}
	return now
}

// enter returns the flow at the start of a function.
func (f *finder) enter(function *syntax.Statement, scope *scopes.Scope, now flow) flow {
	isAnnotated := func(p *syntax.Parameter) bool { return p.Annotation != nil }
	switch {
	case f.isStub:
		now.unsure = "a checker may pass over the body of a function in a stub"
	case function.Function.Result == nil && !slices.ContainsFunc(function.Parameters(), isAnnotated):
		now.unsure = scopes.AtLine(function.Line, "a checker may pass over a function without annotations")
	}
	return now.decoratedBy(function, scope)
}

func (f *finder) findIn(statement *syntax.Statement, in *frame, now flow) {
	at := Place{Statement: statement, Scope: in.scope, Line: statement.Line, Doubt: now.skipped, MayBeSkipped: now.unsure}
	f.findReturn(at, in)
	f.findAssignment(at, in)
	f.findArguments(at, in)
}

func (f *finder) findReturn(at Place, in *frame) {
	if at.Statement.Keyword() != "return" || !in.scope.IsFunction() || in.scope.Owner.Function.Result == nil {
		return
	}
	at.Target = in.scope.Owner.Function.Result
	at.TargetScope = in.scope.Parent
	if in.yieldLine > 0 {
		at.Doubt = scopes.AtLine(in.yieldLine, "yield makes %s a generator, which subc does not model", in.scope.Owner.Function.Name)
	}
	f.add(at, at.Statement.Command.Values.Single(), in)
}

func (f *finder) findAssignment(at Place, in *frame) {
	assignment := at.Statement.Assignment
	if assignment == nil || assignment.Annotation == nil {
		return
	}
	at.Target = assignment.Annotation
	at.TargetScope = in.scope
	name := assignment.First.Single().Name()
	for _, other := range in.scope.Bindings(name) {
		isDeclaration := other.Kind != scopes.Other && (other.Kind != scopes.Assignment || other.Statement.Assignment.Annotation != nil)
		if other.Statement != at.Statement && (isDeclaration || other.Statement.Line < at.Line) {
			at.Doubt = scopes.AtLine(other.Statement.Line, "%s is bound twice, here and on line %d", name, at.Line)
			break
		}
	}
	if name == "" {
		at.MayHaveOtherError = "the target may be declared elsewhere too"
	}
	f.add(at, assignment.Value(), in)
}

func (f *finder) findArguments(at Place, in *frame) {
	// In a lambda or a comprehension, a name may mean something else.
	if !syntax.Has(at.Statement.Tokens, "(") || syntax.Has(at.Statement.Tokens[1:], "lambda", "for", "async for") {
		return
	}
	at.IsArgument = true
	for _, e := range evaluatedIn(at.Statement) {
		for term := range e.Terms() {
			callee, argument := plainCall(term, in.scope)
			if callee == nil {
				continue
			}
			at.Line = term.Tokens[0].Pos.Line
			at.Target = callee.Statement.Parameters()[0].Annotation
			at.TargetScope = callee.Header()
			at.MayHaveOtherError = ""
			if len(term.Tokens) < len(at.Statement.Tokens) || len(term.Trailers) > 1 {
				at.MayHaveOtherError = "the statement does more than make this call"
			}
			f.add(at, argument, in)
		}
	}
}

// evaluatedIn lists the expressions of a statement, but for those of declarations and patterns.
func evaluatedIn(statement *syntax.Statement) (all []*syntax.Expr) {
	switch {
	case statement.Clause != nil && statement.Keyword() != "case":
		return statement.Clause.Exprs
	case statement.Command != nil:
		return statement.Command.Values.All()
	case statement.Assignment != nil:
		for _, exprs := range append([]*syntax.Exprs{statement.Assignment.First}, statement.Assignment.Values...) {
			all = append(all, exprs.All()...)
		}
	}
	return all
}

// plainCall takes apart the call of an undecorated function of the module that has one annotated parameter.
func plainCall(term *syntax.Term, scope *scopes.Scope) (callee *scopes.Binding, argument *syntax.Expr) {
	if term.Name == "" || len(term.Trailers) == 0 || term.Trailers[0].Bracketed == nil || term.Trailers[0].Bracketed.Opening != "(" {
		return nil, nil
	}
	arguments := term.Trailers[0].Bracketed.Items
	meaning := scope.Resolve([]string{term.Name}, term.Tokens[0].Pos.Line)
	if len(arguments) != 1 || !meaning.Is(scopes.Function) || meaning.Binding.Scope.IsClass() {
		return nil, nil
	}
	function := meaning.Binding.Statement
	parameters := function.Parameters()
	if len(function.Decorators) > 0 || len(parameters) != 1 || parameters[0].Mark != "" || parameters[0].Annotation == nil {
		return nil, nil
	}
	listed := function.Function.Parameters
	if name, value := arguments[0].Keyword(); name == parameters[0].Name && listed[len(listed)-1].Mark != "/" {
		return meaning.Binding, value
	}
	if listed[0].Mark == "*" {
		return nil, nil
	}
	return meaning.Binding, arguments[0].Plain()
}

// add keeps a place if its value is of a kind whose type is written down.
func (f *finder) add(at Place, value *syntax.Expr, in *frame) {
	if value == nil {
		return
	}
	var doubt string
	at.Value, doubt = in.valueOf(value, at.Statement)
	if at.Doubt == "" {
		at.Doubt = doubt
	}
	if at.Value != nil {
		f.tell(at)
	}
}

func (in *frame) valueOf(value *syntax.Expr, statement *syntax.Statement) (binding *scopes.Binding, doubt string) {
	if own := in.scope.Bindings(value.Name()); len(own) > 0 && own[0].Kind == scopes.Parameter {
		if own[0].Parameter.Annotation == nil {
			return nil, ""
		}
		return own[0], in.doubtOfParameter(own, statement)
	}
	wanted := scopes.Function
	names, arguments := value.Applied("(")
	if names != nil && len(arguments) == 0 {
		wanted = scopes.Class
	} else if names = value.Dotted(); len(names) != 1 {
		return nil, ""
	}
	meaning := in.scope.Resolve(names, value.Line())
	if meaning.Binding == nil || meaning.Binding.Kind != wanted || wanted == scopes.Function && meaning.Binding.Scope.IsClass() {
		return nil, ""
	}
	return meaning.Binding, meaning.Doubt
}

// doubtOfParameter says why a parameter may not have its declared type at a statement, or is "".
func (in *frame) doubtOfParameter(bindings []*scopes.Binding, statement *syntax.Statement) string {
	declared := bindings[0]
	if len(bindings) > 1 {
		other := bindings[1]
		if other.Kind == scopes.FromWithin || other.Statement.Line <= max(statement.LastLine, in.loopEnd) {
			return scopes.AtLine(other.Statement.Line, "%s is assigned, which may narrow its type", declared.Name)
		}
	}
	if line := in.tests.lines[declared.Name]; line > 0 {
		return scopes.AtLine(line, "%s is tested, which may narrow its type", declared.Name)
	}
	return ""
}
