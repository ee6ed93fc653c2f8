// Package scopes finds where each name of a Python module is bound, and what a use of it means.
//
// A name has a sure meaning only if its scope binds it just once. After "from typing import List as L", the
// name L means typing.List. If a later line says "L = 3", every use of L is in doubt, wherever it stands.
package scopes

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A Scope is that of a module, of the body of a class or a function, or of the type parameters in a header.
type Scope struct {
	Parent *Scope
	// Owner is the class or the function whose body this is. It is nil for any other scope.
	Owner *syntax.Statement
	// Names lists those that it binds, in their order.
	Names    []string
	bindings map[string][]*Binding
	// wildcards holds each "from module import *".
	wildcards []*Binding
	// inner holds the scopes of the classes, functions and aliases that stand in this one.
	inner map[*syntax.Statement]inner
}

type inner struct{ header, body *Scope }

// A Kind is a way in which a name is bound.
type Kind int

// The kinds.
const (
	// Other is a way that says nothing of the value, such as a loop or an unpacking.
	Other Kind = iota
	Import
	Class
	Function
	// Alias is a type statement.
	Alias
	// Assignment is "name = value", "name: annotation" or both, with no other target.
	Assignment
	Parameter
	TypeParameter
	// FromWithin is a global or nonlocal statement in a function, which may bind the name at any time.
	FromWithin
)

// A Binding is one place that binds a name.
type Binding struct {
	Name      string
	Kind      Kind
	Scope     *Scope
	Statement *syntax.Statement
	// Conditional says that the statement stands in a clause which may not run.
	Conditional bool
	// Imported is the full name of what an Import brings in.
	Imported      string
	Parameter     *syntax.Parameter
	TypeParameter *syntax.TypeParameter
}

// Header is the scope in which the annotations and bases of a class, function or alias are read.
func (b *Binding) Header() *Scope { return b.Scope.Header(b.Statement) }

// Body is that of a class or a function.
func (b *Binding) Body() *Scope { return b.Scope.Body(b.Statement) }

// Header returns the scope of the type parameters of a statement in this one, or this one if it has none.
func (s *Scope) Header(statement *syntax.Statement) *Scope {
	if header := s.inner[statement].header; header != nil {
		return header
	}
	return s
}

// Body returns the scope of a class or a function that stands in this one.
func (s *Scope) Body(statement *syntax.Statement) *Scope { return s.inner[statement].body }

// Bindings lists those of a name in this very scope. After the first, the one that can come soonest is next.
func (s *Scope) Bindings(name string) []*Binding { return s.bindings[name] }

// IsClass reports whether the scope is the body of a class.
func (s *Scope) IsClass() bool { return s.Owner != nil && s.Owner.Class != nil }

// IsFunction reports whether the scope is the body of a function.
func (s *Scope) IsFunction() bool { return s.Owner != nil && s.Owner.Function != nil }

// Of returns the scope of a module.
func Of(statements []*syntax.Statement) *Scope {
	module := newScope(nil, nil)
	module.collect(statements, false)
	return module
}

func newScope(parent *Scope, owner *syntax.Statement) *Scope {
	return &Scope{Parent: parent, Owner: owner, bindings: map[string][]*Binding{}}
}

func (s *Scope) add(binding Binding) {
	binding.Scope = s
	if s.bindings[binding.Name] == nil {
		s.Names = append(s.Names, binding.Name)
	}
	place := len(s.bindings[binding.Name])
	if binding.Kind == FromWithin {
		place = min(place, 1)
	}
	s.bindings[binding.Name] = slices.Insert(s.bindings[binding.Name], place, &binding)
}

func (s *Scope) collect(statements []*syntax.Statement, conditional bool) {
	for _, statement := range statements {
		bind := func(name string, kind Kind) {
			s.add(Binding{Name: name, Kind: kind, Statement: statement, Conditional: conditional})
		}
		for _, name := range slices.Concat(namedExpressions(statement.Tokens), namedExpressions(statement.Embedded)) {
			bind(name, Other)
		}
		switch {
		case statement.Function != nil:
			bind(statement.Function.Name, Function)
			s.open(statement, statement.Function.TypeParameters)
		case statement.Class != nil:
			bind(statement.Class.Name, Class)
			s.open(statement, statement.Class.TypeParameters)
		case statement.Alias != nil:
			bind(statement.Alias.Name, Alias)
			s.open(statement, statement.Alias.TypeParameters)
		case statement.Import != nil:
			s.collectImports(statement)
		case statement.Assignment != nil:
			collectTargets(statement.Assignment, bind)
		case statement.Command != nil:
			s.collectCommand(statement, bind)
		case statement.Clause != nil:
			for _, name := range boundByClause(statement) {
				bind(name, Other)
			}
			s.collect(statement.Body, conditional || !IsTypeChecking(statement))
		}
	}
}

// IsTypeChecking reports whether a statement is "if TYPE_CHECKING:", whose body every checker takes for one that runs.
func IsTypeChecking(statement *syntax.Statement) bool {
	if statement.Keyword() != "if" || len(statement.Clause.Exprs) != 1 {
		return false
	}
	names := statement.Clause.Exprs[0].Dotted()
	return len(names) > 0 && names[len(names)-1] == "TYPE_CHECKING"
}

// open makes the scopes of a class, a function or an alias.
func (s *Scope) open(statement *syntax.Statement, parameters []*syntax.TypeParameter) {
	opened := inner{header: s}
	if len(parameters) > 0 {
		opened.header = newScope(s, nil)
	}
	for _, parameter := range parameters {
		opened.header.add(Binding{Name: parameter.Name, Kind: TypeParameter, Statement: statement, TypeParameter: parameter})
	}
	if statement.Alias == nil {
		opened.body = newScope(opened.header, statement)
		for _, parameter := range statement.Parameters() {
			opened.body.add(Binding{Name: parameter.Name, Kind: Parameter, Statement: statement, Parameter: parameter})
		}
		opened.body.collect(statement.Body, false)
	}
	if s.inner == nil {
		s.inner = map[*syntax.Statement]inner{}
	}
	s.inner[statement] = opened
}

func (s *Scope) collectImports(statement *syntax.Statement) {
	for _, imported := range statement.Import.Names {
		binding := Binding{Name: imported.As, Kind: Import, Statement: statement, Imported: imported.Name}
		if from := statement.Import.From; from != "" {
			binding.Imported = from + "." + imported.Name
		} else if imported.As == "" {
			binding.Imported, _, _ = strings.Cut(imported.Name, ".")
		}
		if imported.As == "" {
			binding.Name, _, _ = strings.Cut(imported.Name, ".")
		}
		if imported.Name == "*" {
			s.wildcards = append(s.wildcards, &binding)
		} else {
			s.add(binding)
		}
	}
}

func collectTargets(assignment *syntax.Assignment, bind func(string, Kind)) {
	targets := assignment.Targets()
	if len(targets) == 1 && targets[0].Single().Name() != "" && !assignment.Augmented {
		bind(targets[0].Single().Name(), Assignment)
		return
	}
	for _, target := range targets {
		for _, name := range boundByTargets(target.All()) {
			bind(name, Other)
		}
	}
}

func (s *Scope) collectCommand(statement *syntax.Statement, bind func(string, Kind)) {
	keyword := statement.Command.Keyword
	if keyword != "del" && keyword != "global" && keyword != "nonlocal" {
		return
	}
	for _, name := range boundByTargets(statement.Command.Values.All()) {
		bind(name, Other)
		for outer := s.Parent; outer != nil; outer = outer.Parent {
			if keyword == "global" && outer.Parent == nil || keyword == "nonlocal" && outer.IsFunction() {
				outer.add(Binding{Name: name, Kind: FromWithin, Statement: statement})
			}
		}
	}
}

// boundByTargets lists the names in targets such as "a, (b, *c), d[e]", which are a, b and c.
func boundByTargets(targets []*syntax.Expr) (names []string) {
	for _, target := range targets {
		switch {
		case target == nil || len(target.Term.Trailers) > 0:
		case target.Term.Name != "":
			names = append(names, target.Term.Name)
		case target.Term.Display != nil:
			for _, item := range target.Term.Display.Items {
				names = append(names, boundByTargets([]*syntax.Expr{item.Expr})...)
			}
		}
	}
	return names
}

// namedExpressions lists the names that stand before ":=".
func namedExpressions(tokens []lexer.Token) (names []string) {
	for at, name := range syntax.Names(tokens) {
		if at+1 < len(tokens) && tokens[at+1].Value == ":=" {
			names = append(names, name)
		}
	}
	return names
}

// boundByClause lists the names that a loop, a pattern or an "as" binds. It errs towards too many.
func boundByClause(statement *syntax.Statement) (names []string) {
	tokens := statement.Tokens
	upTo := func(keyword string) []lexer.Token {
		if at := slices.IndexFunc(tokens, func(token lexer.Token) bool { return token.Value == keyword }); at >= 0 {
			return tokens[:at+1]
		}
		return tokens
	}
	var targets []lexer.Token
	switch statement.Keyword() {
	case "for", "async for":
		targets = upTo("in")
	case "case":
		targets = upTo("if")
	case "with", "async with", "except":
		for at, token := range tokens {
			if token.Value == "as" {
				targets = append(targets, targetAfter(tokens[at+1:])...)
			}
		}
	}
	for at, name := range syntax.Names(targets) {
		if at+1 == len(targets) || !syntax.Has(targets[at+1:at+2], ".", "(", "[", "=") {
			names = append(names, name)
		}
	}
	return names
}

// targetAfter returns the tokens of the target with which some start, and the one that ends it.
func targetAfter(tokens []lexer.Token) []lexer.Token {
	depth := 0
	for at, token := range tokens {
		switch token.Value {
		case "(", "[":
			depth++
		case ")", "]":
			depth--
		}
		if depth < 0 || depth == 0 && (token.Value == "," || token.Value == ":") {
			return tokens[:at+1]
		}
	}
	return tokens
}
