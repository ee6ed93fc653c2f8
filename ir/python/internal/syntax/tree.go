// Package syntax parses Python, up to version 3.15, into statements. It resolves no name.
//
// The lexer cuts a file into logical lines, participle parses each statement by the grammar in this file, and the lines are
// then nested by their indentation. subc needs a tree only of declarations and annotations, so the grammar gives
// operators no precedence: "a + b * c" is the term a, and then the operations "+ b" and "* c". It takes all valid
// Python, and also some that is not, such as "f(a=1, 2)".
package syntax

import "github.com/alecthomas/participle/v2/lexer"

// A Statement is one simple statement, or the header of a compound one with its body. An "else" is a statement of its own.
type Statement struct {
	// Exactly one field of the Header and the Simple is set.
	*Header
	*Simple
	Decorators []*Expr
	Body       []*Statement
	// Tokens holds those of the statement, without its decorators and its body.
	Tokens []lexer.Token
	// Embedded holds, for the first statement of a logical line, the tokens inside the f-strings of that line.
	Embedded []lexer.Token
	// Line and LastLine bound the Tokens. Start is the line of the first decorator, and End the last line of the body.
	Start, Line, LastLine, End int
}

// A line is a logical line.
type line struct {
	Tokens    []lexer.Token
	Decorator *Expr     `parser:"( '@' @@ (?= End)"`
	Header    *Header   `parser:"| (?! Name) @@ ':' )?"`
	Simple    []*Simple `parser:"( (?! End) @@ ';'? )*"`
}

// A Header starts a compound statement.
type Header struct {
	Function *Function `parser:"  @@"`
	Class    *Class    `parser:"| @@"`
	Clause   *Clause   `parser:"| @@"`
}

// A Function is the header of a def statement.
type Function struct {
	Keyword        string           `parser:"@('def' | 'async def')"`
	Name           string           `parser:"@Name"`
	TypeParameters []*TypeParameter `parser:"('[' @@ (',' @@?)* ']')?"`
	Parameters     []*Parameter     `parser:"'(' (@@ (',' @@?)*)? ')'"`
	Result         *Expr            `parser:"('->' @@)?"`
}

// A Parameter is one entry in the list of a function. Those for "/" and a bare "*" have only a Mark.
type Parameter struct {
	Mark       string `parser:"( @('*' | '**' | '/')?"`
	Name       string `parser:"  @Name? )!"`
	Annotation *Expr  `parser:"(':' @@)?"`
	Default    *Expr  `parser:"('=' @@)?"`
}

// A TypeParameter is one in square brackets, after the name of a class, a function or an alias.
type TypeParameter struct {
	Mark    string `parser:"@('*' | '**')?"`
	Name    string `parser:"@Name"`
	Bound   *Expr  `parser:"(':' @@)?"`
	Default *Expr  `parser:"('=' @@)?"`
}

// A Class is the header of a class statement.
type Class struct {
	Name           string           `parser:"'class' @Name"`
	TypeParameters []*TypeParameter `parser:"('[' @@ (',' @@?)* ']')?"`
	Arguments      *Bracketed       `parser:"((?= '(') @@)?"`
}

// A Clause is any other header, such as "if x" or "for a in b".
type Clause struct {
	Keyword string  `parser:"( @('else' | 'try' | 'finally') | @Opener"`
	Exprs   []*Expr `parser:"  (@@ (',' @@?)*)? )"`
}

// A Simple statement is one without a body.
type Simple struct {
	Tokens     []lexer.Token
	Assignment *Assignment `parser:"(   @@"`
	Command    *Command    `parser:"  | @@"`
	Import     *Import     `parser:"  | @@"`
	Alias      *Alias      `parser:"  | @@ ) (?= ';' | End)"`
}

// An Import has a From, such as "..a.b", only if it starts with that keyword.
type Import struct {
	From  string      `parser:"('from' @('.' | '...' | Name)+)? 'import'"`
	Names []*Imported `parser:"( '(' @@ (',' @@?)* ')' | @@ (',' @@)* )"`
}

// An Imported name may have dots, or be "*".
type Imported struct {
	Name string `parser:"@('*' | Name ('.' Name)*)"`
	As   string `parser:"('as' @Name)?"`
}

// An Alias is a type statement.
type Alias struct {
	Name           string           `parser:"'type' @Name"`
	TypeParameters []*TypeParameter `parser:"('[' @@ (',' @@?)* ']')?"`
	Value          *Expr            `parser:"'=' @@"`
}

// A Command is a statement such as "return x" or "del a, b".
type Command struct {
	Keyword string `parser:"( @('pass' | 'break' | 'continue') | @('return' | 'raise' | 'assert' | 'del' | 'global' | 'nonlocal')"`
	Values  *Exprs `parser:"  @@?"`
	Cause   *Expr  `parser:"  ('from' @@)? )"`
}

// An Assignment such as "a = b = c" has First and two Values. A bare expression has only First.
type Assignment struct {
	First      *Exprs   `parser:"@@"`
	Annotation *Expr    `parser:"(':' @@)?"`
	Augmented  bool     `parser:"( (@Augmented | '=')"`
	Values     []*Exprs `parser:"  @@ )*"`
}

// Exprs is an expression, or several with commas between.
type Exprs struct {
	Items    []*Expr
	HasComma bool
}

// An Expr is terms with operators between. The words of a conditional, of a comprehension and "as" count as operators.
type Expr struct {
	Term       *Term
	Tokens     []lexer.Token
	Operations []Operation
}

// An Operation is an operator and the term on its right.
type Operation struct {
	Operator string
	Term     *Term
}

// A Term is an atom with its prefixes and trailers. Of a lambda or a yield, only the Tokens are kept.
type Term struct {
	Tokens   []lexer.Token
	Prefixes []string
	// At most one of these four is set. A Constant is a number, None, True, False or "...".
	Name, Constant string
	Strings        []string
	Display        *Bracketed
	Trailers       []Trailer
}

// A Trailer is an attribute, or else a call or a subscript.
type Trailer struct {
	Attribute string
	Bracketed *Bracketed
}

// Bracketed is what stands in brackets of any kind.
type Bracketed struct {
	Opening  string
	Items    []*Item
	HasComma bool
}

// An Item is an expression, or several with marks between, as in "key=value", "key: value" and "a:b:c".
type Item struct {
	Expr  *Expr
	Marks []string
	Rest  []*Expr
}
