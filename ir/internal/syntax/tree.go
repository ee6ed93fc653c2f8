// Package syntax parses version 2 of the text form into statements. It resolves no name.
package syntax

import (
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Statement is a declaration or a query.
type Statement struct {
	Declaration *Declaration `parser:"  @@"`
	Query       *Query       `parser:"| @@"`
}

// A Declaration is that of a class, a protocol or an alias.
type Declaration struct {
	Keyword    string      `parser:"@('class' | 'protocol' | 'alias')"`
	Name       Name        `parser:"@@"`
	Parameters []Parameter `parser:"('[' @@ (',' @@)* ']')?"`
	Bases      []Type      `parser:"(':' @@ (',' @@)*)?"`
	Members    []Member    `parser:"('{' (@@ | ';')* '}')?"`
	Body       *Type       `parser:"('=' @@)?"`
}

// A Parameter has the mark +, - or none.
type Parameter struct {
	Mark string `parser:"@('+' | '-')?"`
	Name Name   `parser:"@@"`
}

// A Member is a method, which has a Signature, or else a field.
type Member struct {
	ReadOnly  bool       `parser:"((?= 'readonly' Name) @'readonly')?"`
	Name      Name       `parser:"@@"`
	Signature *Bracketed `parser:"( @@"`
	Type      *Type      `parser:"| ':' @@ ) (?= ';' | '}')"`
}

// A Query may have variables.
type Query struct {
	Pos       lexer.Position
	Variables []Variable `parser:"'query' ('[' @@ (',' @@)* ']')?"`
	Sub       Type       `parser:"@@ '<:'"`
	Super     Type       `parser:"@@"`
}

// A Variable may have a bound.
type Variable struct {
	Name  Name  `parser:"@@"`
	Bound *Type `parser:"('<:' @@)?"`
}

// A Type is a union, if it has several items.
type Type struct {
	Pos   lexer.Position
	Items []Item `parser:"@@ ('|' @@)*"`
}

// An Item is a name with its arguments, or something in round brackets.
type Item struct {
	Bracketed *Bracketed `parser:"  @@"`
	Name      *Name      `parser:"| @@"`
	Arguments []Type     `parser:"  ('[' @@ (',' @@)* ']')?"`
}

// Bracketed is a function if it has a Result. Otherwise it is a tuple, or with one item and no comma a group.
type Bracketed struct {
	Items  []Type `parser:"'(' (@@ ((?! ',' ')') ',' @@)*"`
	Comma  bool   `parser:"@','?)? ')'"`
	Result *Type  `parser:"('->' @@)?"`
}

// A Name may be in quotes, which keep it from being a keyword.
type Name struct {
	Pos   lexer.Position
	Spelt string `parser:"@Name"`
}

// Text is the name without its quotes.
func (n Name) Text() string {
	if text, err := strconv.Unquote(n.Spelt); err == nil {
		return text
	}
	return n.Spelt
}
