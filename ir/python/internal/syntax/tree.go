// Package syntax parses Python, up to version 3.15, into statements. It resolves no name.
//
// The lexer cuts a file into logical lines, participle parses each line by the grammar in this file, and the lines are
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
	// Embedded holds the tokens inside the f-strings of the statement's logical line.
	Embedded []lexer.Token
	// Line and LastLine bound the Tokens. Start is the line of the first decorator, and End the last line of the body.
	Start, Line, LastLine, End int
}

// A line is a logical line.
type line struct {
	Decorator *Expr     `parser:"  '@' @@"`
	Header    *Header   `parser:"| ( @@ ':' )?"`
	Simple    []*Simple `parser:"  ( @@ ';'? )*"`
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
	Arguments      *List            `parser:"('(' @@? ')')?"`
}

// A Clause is any other header, such as "if x" or "for a in b".
type Clause struct {
	Keyword string  `parser:"( @('else' | 'try' | 'finally') | @Opener"`
	Exprs   []*Expr `parser:"  (@@ (',' @@?)*)? )"`
}

// A Simple statement is one without a body.
type Simple struct {
	Tokens     []lexer.Token
	Import     *Import     `parser:"(   @@"`
	Alias      *Alias      `parser:"  | @@"`
	Command    *Command    `parser:"  | @@"`
	Assignment *Assignment `parser:"  | @@ ) (?= ';' | End)"`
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
	Name           string           `parser:"(?= 'type' Name) 'type' @Name"`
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
	Items    []*Expr `parser:"@@"`
	HasComma bool    `parser:"( @','"`
	More     []*Expr `parser:"  @@? )*"`
}

// An Expr is terms with operators between. The words of a conditional, of a comprehension and "as" count as operators.
type Expr struct {
	Tokens     []lexer.Token
	Term       *Term        `parser:"@@"`
	Operations []*Operation `parser:"@@*"`
}

// An Operation is an operator and the term on its right.
type Operation struct {
	Operator string `parser:"@Operator"`
	Term     *Term  `parser:"@@"`
}

// A Term is an atom with its prefixes and trailers.
type Term struct {
	Tokens   []lexer.Token
	Prefixes []string   `parser:"@('-' | '+' | '*' | '**' | Prefix)*"`
	Name     string     `parser:"(   @Name"`
	Constant string     `parser:"  | @Constant"`
	Strings  []string   `parser:"  | @String+"`
	Display  *Bracketed `parser:"  | @@"`
	Lambda   *Lambda    `parser:"  | @@"`
	Yield    *Yield     `parser:"  | @@ )"`
	Trailers []*Trailer `parser:"( (?= '.' | '(' | '[') @@ )*"`
}

// A Trailer is an attribute, a call or a subscript.
type Trailer struct {
	Attribute string     `parser:"  '.' @Name"`
	Bracketed *Bracketed `parser:"| @@"`
}

// Bracketed is what stands in brackets of any kind. The lexer has matched them.
type Bracketed struct {
	Opening string `parser:"@('(' | '[' | '{')"`
	List    *List  `parser:"@@? (')' | ']' | '}')"`
}

// A List is the items in brackets.
type List struct {
	Items    []*Item `parser:"@@"`
	HasComma bool    `parser:"( @','"`
	More     []*Item `parser:"  @@? )*"`
}

// An Item is an expression, or several with marks between, as in "key=value", "key: value" and "a:b:c".
type Item struct {
	Expr  *Expr    `parser:"( @@?"`
	Marks []string `parser:"  ( @(':' | '=')"`
	Rest  []*Expr  `parser:"    @@? )* )!"`
}

// A Lambda keeps only the defaults of its parameters, and its body.
type Lambda struct {
	Defaults []*Expr `parser:"'lambda' (Name | '*' | '**' | '/' | ',' | '=' @@)*"`
	Body     *Expr   `parser:"':' @@"`
}

// A Yield is an expression that makes its function a generator.
type Yield struct {
	Keyword string `parser:"@'yield' 'from'?"`
	Values  *Exprs `parser:"@@?"`
}
