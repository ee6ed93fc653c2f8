package syntax

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Expressions are most of a file, and one token always tells what comes next in them. So they
// implement participle.Parseable, which is several times as fast as a grammar that tries each choice in turn.

// Parse reads terms with operators between.
func (e *Expr) Parse(stream *lexer.PeekingLexer) error {
	if !startsTerm(stream.Peek()) {
		return participle.NextMatch
	}
	start := stream.RawCursor()
	var err error
	e.Term, err = parseTerm(stream)
	for err == nil && stream.Peek().Type == operator {
		operation := Operation{Operator: stream.Next().Value}
		operation.Term, err = parseTerm(stream)
		e.Operations = append(e.Operations, operation)
	}
	e.Tokens = stream.Range(start, stream.RawCursor())
	return err
}

// optionalExpr returns nil if no expression comes next.
func optionalExpr(stream *lexer.PeekingLexer) (*Expr, error) {
	if !startsTerm(stream.Peek()) {
		return nil, nil
	}
	e := &Expr{}
	return e, e.Parse(stream)
}

// Parse reads expressions with commas between, and perhaps one after the last.
func (e *Exprs) Parse(stream *lexer.PeekingLexer) error {
	if !startsTerm(stream.Peek()) {
		return participle.NextMatch
	}
	for {
		item, err := optionalExpr(stream)
		if item == nil || err != nil {
			return err
		}
		e.Items = append(e.Items, item)
		if !skip(stream, ",") {
			return nil
		}
		e.HasComma = true
	}
}

// skip passes over the next token if it is the given one.
func skip(stream *lexer.PeekingLexer, value string) bool {
	if stream.Peek().Value != value {
		return false
	}
	stream.Next()
	return true
}

func unexpectedIn(stream *lexer.PeekingLexer) error {
	return participle.Errorf(stream.Peek().Pos, "invalid syntax")
}

func isPrefix(token *lexer.Token) bool {
	return token.Type == prefix || token.Value == "-" || token.Value == "+" || token.Value == "*" || token.Value == "**"
}

func isOpening(token *lexer.Token) bool {
	return token.Value == "(" || token.Value == "[" || token.Value == "{"
}

func startsTerm(token *lexer.Token) bool {
	isAtom := token.Type == name || token.Type == constant || token.Type == text || isOpening(token)
	return isAtom || isPrefix(token) || token.Value == "lambda" || token.Value == "yield"
}

func parseTerm(stream *lexer.PeekingLexer) (*Term, error) {
	start := stream.RawCursor()
	t := &Term{}
	for isPrefix(stream.Peek()) {
		t.Prefixes = append(t.Prefixes, stream.Next().Value)
	}
	err := t.parseAtom(stream)
	for err == nil && (stream.Peek().Value == "." || stream.Peek().Value == "(" || stream.Peek().Value == "[") {
		err = t.parseTrailer(stream)
	}
	t.Tokens = stream.Range(start, stream.RawCursor())
	return t, err
}

func (t *Term) parseAtom(stream *lexer.PeekingLexer) error {
	switch next := stream.Peek(); {
	case next.Type == name:
		t.Name = stream.Next().Value
	case next.Type == constant:
		t.Constant = stream.Next().Value
	case next.Type == text:
		for stream.Peek().Type == text {
			t.Strings = append(t.Strings, stream.Next().Value)
		}
	case isOpening(next):
		t.Display = &Bracketed{}
		return t.Display.Parse(stream)
	case skip(stream, "lambda"):
		return skipLambda(stream)
	case skip(stream, "yield"):
		if isDelegating := skip(stream, "from"); isDelegating && !startsTerm(stream.Peek()) {
			return unexpectedIn(stream)
		}
		if startsTerm(stream.Peek()) {
			return new(Exprs).Parse(stream)
		}
	default:
		return unexpectedIn(stream)
	}
	return nil
}

// skipLambda passes over the parameters, their defaults and the body.
func skipLambda(stream *lexer.PeekingLexer) error {
	for isBody := false; !isBody; {
		next := stream.Peek()
		switch {
		case next.Type == name, next.Value == "*", next.Value == "**", next.Value == "/", next.Value == ",":
			stream.Next()
			continue
		case !skip(stream, "=") && !skip(stream, ":"), !startsTerm(stream.Peek()):
			return unexpectedIn(stream)
		}
		isBody = next.Value == ":"
		if err := new(Expr).Parse(stream); err != nil {
			return err
		}
	}
	return nil
}

func (t *Term) parseTrailer(stream *lexer.PeekingLexer) error {
	if !skip(stream, ".") {
		bracketed := &Bracketed{}
		t.Trailers = append(t.Trailers, Trailer{Bracketed: bracketed})
		return bracketed.Parse(stream)
	}
	if stream.Peek().Type != name {
		return unexpectedIn(stream)
	}
	t.Trailers = append(t.Trailers, Trailer{Attribute: stream.Next().Value})
	return nil
}

// Parse reads from an opening bracket to the one that the lexer has matched with it.
func (b *Bracketed) Parse(stream *lexer.PeekingLexer) error {
	b.Opening = stream.Next().Value
	for !skip(stream, ")") && !skip(stream, "]") && !skip(stream, "}") {
		if len(b.Items) > 0 && !skip(stream, ",") {
			return unexpectedIn(stream)
		}
		b.HasComma = len(b.Items) > 0
		item, err := parseItem(stream)
		switch {
		case err != nil:
			return err
		case item.Expr != nil || len(item.Marks) > 0:
			b.Items = append(b.Items, item)
		case len(b.Items) == 0:
			return unexpectedIn(stream)
		}
	}
	return nil
}

func parseItem(stream *lexer.PeekingLexer) (item *Item, err error) {
	item = &Item{}
	item.Expr, err = optionalExpr(stream)
	for err == nil && (stream.Peek().Value == ":" || stream.Peek().Value == "=" && item.Expr != nil) {
		mark := stream.Next().Value
		item.Marks = append(item.Marks, mark)
		var next *Expr
		next, err = optionalExpr(stream)
		if next != nil {
			item.Rest = append(item.Rest, next)
		} else if mark == "=" {
			return nil, unexpectedIn(stream)
		}
	}
	return item, err
}
