package syntax

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/internal/scan"
)

// The limits of a file.
const (
	MaxBytes  = 16 << 20
	MaxTokens = 3_000_000
	// mostIndents is CPython's own limit.
	mostIndents = 100
)

// symbols tells participle the types of the tokens. It never lexes, since the scanner has.
type symbols struct{}

func (symbols) Symbols() map[string]lexer.TokenType { return tokenTypes }

func (symbols) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

var lineParser = sync.OnceValue(func() *participle.Parser[line] {
	return participle.MustBuild[line](participle.UseLookahead(0), participle.Lexer(symbols{}))
})

// A File is the statements of a module.
type File struct {
	Statements []*Statement
	Comments   []Comment
	// HasOddSpaces says that its code has non-breaking spaces, which Python itself does not take.
	HasOddSpaces bool
}

// A block is a list of statements that is still being read.
type block struct {
	statements *[]*Statement
	// owner is nil for the module.
	owner  *Statement
	indent int
}

type parser struct {
	scanner
	blocks []block
	// awaitsBody is a header whose indented block has to come next.
	awaitsBody *Statement
	decorators []*Expr
}

// Parse returns an *Error for the first fault.
func Parse(text string) (*File, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	file := &File{}
	p := &parser{scanner: scanner{text: text, line: 1}}
	for {
		next, err := p.nextLine()
		if err != nil {
			return nil, err
		}
		if len(next.tokens) == 0 {
			file.Comments = p.comments
			file.HasOddSpaces = p.hasOddSpaces
			return file, cmp.Or(p.checkEnd(len(text)), checkHandlers(file.Statements))
		}
		if p.blocks == nil {
			// A snippet that was pasted may be indented as a whole.
			p.blocks = []block{{statements: &file.Statements, indent: next.indent}}
		}
		if err := p.add(next); err != nil {
			return nil, err
		}
	}
}

// checkSize refuses a file before any time is spent on parsing it.
func checkSize(text string) error {
	if len(text) > MaxBytes {
		return errorAt(0, "the file passes the limit of %d MiB for Python", MaxBytes>>20)
	}
	// No token is shorter than a byte.
	for s := (&scanner{text: text, line: 1}); len(text) > MaxTokens && s.at < len(text); {
		if _, err := s.nextLine(); err != nil {
			return err
		}
	}
	return nil
}

// checkEnd looks for what is unfinished where a block ends.
func (p *parser) checkEnd(offset int) error {
	switch {
	case p.awaitsBody != nil:
		return errorAt(offset, "expected an indented block after line %d", p.awaitsBody.LastLine)
	case len(p.decorators) > 0:
		return errorAt(p.decorators[0].Tokens[0].Pos.Offset, "a decorator must stand before a def or a class")
	default:
		return nil
	}
}

func (p *parser) add(next logicalLine) error {
	if err := p.indentTo(next); err != nil {
		return err
	}
	current := p.blocks[len(p.blocks)-1]
	tokens := withKeywordsSettled(next.tokens, current.owner)
	parsed, err := parseLine(tokens)
	if err != nil {
		return err
	}
	if parsed.Decorator != nil {
		p.decorators = append(p.decorators, parsed.Decorator)
		return nil
	}
	simple := simpleStatements(parsed.Simple, next)
	if parsed.Header == nil {
		simple[0].Embedded = next.embedded
		*current.statements = append(*current.statements, simple...)
	} else {
		compound := compoundStatement(parsed.Header, parsed.Tokens, simple, next)
		if err := p.attach(compound, current); err != nil {
			return err
		}
	}
	for _, outer := range p.blocks[1:] {
		outer.owner.End = next.lastLine
	}
	if len(p.decorators) > 0 {
		return errorAt(tokens[0].Pos.Offset, "expected a def or a class after the decorator")
	}
	return nil
}

// indentTo opens or closes blocks, until the innermost is that of a line.
func (p *parser) indentTo(next logicalLine) error {
	offset := next.tokens[0].Pos.Offset
	innermost := func() int { return p.blocks[len(p.blocks)-1].indent }
	switch {
	case next.indent > innermost() && p.awaitsBody == nil:
		return errorAt(offset, "this line is indented, but the one before it opens no block")
	case next.indent > innermost() && len(p.blocks) > mostIndents:
		return errorAt(offset, "these blocks pass the limit of %d levels", mostIndents)
	case next.indent > innermost():
		p.blocks = append(p.blocks, block{&p.awaitsBody.Body, p.awaitsBody, next.indent})
		p.awaitsBody = nil
		return nil
	case p.awaitsBody != nil, next.indent < innermost():
		if err := p.checkEnd(offset); err != nil {
			return err
		}
	}
	for len(p.blocks) > 1 && next.indent < innermost() {
		p.blocks = p.blocks[:len(p.blocks)-1]
	}
	if next.indent != innermost() {
		return errorAt(offset, "the indentation of this line matches that of no block around it")
	}
	return nil
}

// follows lists, for each clause that cannot start a statement, those that it can come after.
var follows = map[string][]string{
	"elif":    {"if", "elif"},
	"else":    {"if", "elif", "for", "async for", "while", "except"},
	"except":  {"try", "except"},
	"finally": {"try", "except", "else"},
}

// attach adds a compound statement to a block, with the decorators that stood before it.
func (p *parser) attach(compound *Statement, to block) error {
	siblings := *to.statements
	if allowed := follows[compound.Keyword()]; allowed != nil {
		if len(siblings) == 0 || !slices.Contains(allowed, siblings[len(siblings)-1].Keyword()) {
			return errorAt(compound.Tokens[0].Pos.Offset, "this %s has no %s before it", compound.Keyword(), allowed[0])
		}
	}
	if len(p.decorators) > 0 && compound.Clause == nil {
		compound.Decorators = p.decorators
		compound.Start = p.decorators[0].Line()
		p.decorators = nil
	}
	if len(compound.Body) == 0 {
		p.awaitsBody = compound
	}
	*to.statements = append(*to.statements, compound)
	return nil
}

// Neither is ever changed. They let a caller ask any statement for any of its parts.
var (
	noHeader = &Header{}
	noSimple = &Simple{}
)

func simpleStatements(parsed []*Simple, of logicalLine) (statements []*Statement) {
	for _, simple := range parsed {
		first := simple.Tokens[0].Pos.Line
		statements = append(statements, &Statement{
			Header: noHeader, Simple: simple, Tokens: simple.Tokens,
			Start: first, Line: first, LastLine: of.lastLine, End: of.lastLine,
		})
	}
	return statements
}

func compoundStatement(header *Header, tokens []lexer.Token, body []*Statement, of logicalLine) *Statement {
	if len(body) > 0 {
		bodyStart := body[0].Tokens[0].Pos.Offset
		tokens = tokens[:slices.IndexFunc(tokens, func(token lexer.Token) bool { return token.Pos.Offset == bodyStart })]
	}
	first := tokens[0].Pos.Line
	return &Statement{
		Header: header, Simple: noSimple, Tokens: tokens, Embedded: of.embedded, Body: body,
		Start: first, Line: first, LastLine: tokens[len(tokens)-1].Pos.Line, End: of.lastLine,
	}
}

// withKeywordsSettled joins the keywords of two words, and marks the one that opens a clause.
// "match", "case", "type" and "lazy" are keywords only in their places.
func withKeywordsSettled(tokens []lexer.Token, owner *Statement) []lexer.Token {
	settled := tokens[:0]
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		if i+1 < len(tokens) {
			switch next := tokens[i+1]; {
			case token.Value == "not" && next.Value == "in", token.Value == "async" && slices.Contains(afterAsync, next.Value):
				token.Value += " " + next.Value
				token.Type = next.Type
				i++
			case token.Value == "type" && next.Type == name && startsStatement(settled):
				token.Type = mark
			case token.Value == "lazy" && (next.Value == "import" || next.Value == "from") && startsStatement(settled):
				continue
			}
		}
		settled = append(settled, token)
	}
	if opensClause(settled, owner) {
		settled[0].Type = opener
	}
	return settled
}

var afterAsync = []string{"def", "for", "with"}

func startsStatement(before []lexer.Token) bool {
	return len(before) == 0 || Has(before[len(before)-1:], ";", ":")
}

func opensClause(tokens []lexer.Token, owner *Statement) bool {
	switch tokens[0].Value {
	case "if", "elif", "while", "for", "async for", "with", "async with", "except":
		return true
	case "match":
		return tokens[len(tokens)-1].Value == ":"
	case "case":
		return owner != nil && owner.Keyword() == "match"
	default:
		return false
	}
}

func parseLine(tokens []lexer.Token) (*line, error) {
	if err := checkTokens(tokens); err != nil {
		return nil, err
	}
	last := tokens[len(tokens)-1]
	end := lexer.Position{Offset: last.Pos.Offset + len(last.Value), Line: last.Pos.Line}
	stream := scan.Feed(append(tokens, lexer.Token{Type: endOfLine, Pos: end}, lexer.EOFToken(end)))
	parsed, err := lineParser().ParseFromLexer(stream, participle.AllowTrailing(true))
	offset := stream.Peek().Pos.Offset
	if fault, failed := errors.AsType[participle.Error](err); failed {
		offset = fault.Position().Offset
	} else if offset == end.Offset {
		return parsed, checkClause(parsed.Header, tokens)
	}
	at := slices.IndexFunc(tokens, func(token lexer.Token) bool { return token.Pos.Offset == offset })
	switch {
	case at >= 0:
		return nil, unexpected(tokens[at])
	case tokens[0].Type == opener || Has(tokens[:1], "def", "async def", "class", "else", "try", "finally"):
		return nil, errorAt(end.Offset, `invalid syntax: this line ends too early; is a ":" missing?`)
	default:
		return nil, errorAt(end.Offset, "invalid syntax: this line ends too early")
	}
}

// parseAnnotation reads the text of an annotation in quotes, which stands on the given line. It returns nil if that is no expression.
func parseAnnotation(text string, line int) *Expr {
	s := &scanner{text: "(" + text + "\n)", line: line}
	whole, err := s.nextLine()
	if err != nil || s.at < len(s.text) {
		return nil
	}
	parsed, err := parseLine(withKeywordsSettled(whole.tokens, nil))
	if err != nil || len(parsed.Simple) != 1 {
		return nil
	}
	assignment := parsed.Simple[0].Assignment
	if e := assignment.First.Single(); e != nil && len(e.Operations) == 0 && assignment.Targets() == nil {
		return e.Term.Grouped()
	}
	return nil
}
