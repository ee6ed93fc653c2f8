package cfg

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// By now each token is an atom or an operator, in every dialect. A token's offset is its index in the rule.

type rightSide struct {
	Items []item `parser:"@@*"`
}

type item struct {
	Bar    bool    `parser:"  @'|' | ','"`
	Factor *factor `parser:"| @@"`
	Except *factor `parser:"  ('-' @@)?"`
}

type factor struct {
	Pos      lexer.Position
	Times    bool     `parser:"@'times'?"`
	Atom     bool     `parser:"( @'atom'"`
	Opener   string   `parser:"| @('(' | '[' | '{')"`
	Items    []item   `parser:"  @@* (')' | ']' | '}') )"`
	Suffixes []string `parser:"@('*' | '+' | '?')*"`
}

var expressions = sync.OnceValue(func() *participle.Parser[rightSide] { return participle.MustBuild[rightSide]() })

// feed gives a rule's tokens to the parser.
func (r *rule) feed() *lexer.PeekingLexer {
	fed := make([]lexer.Token, len(r.tokens))
	for i, t := range r.tokens {
		fed[i] = (lexer.Token{Type: 1, Value: t.text, Pos: lexer.Position{Offset: i}})
		if t.role == atom {
			fed[i].Value = "atom"
		}
	}
	return scan.Feed(append(fed, lexer.EOFToken(lexer.Position{Offset: len(fed)})))
}

func (s *grammarFile) expression(r *rule) notation.Expr {
	depth, suffixes := 0, 0
	for _, t := range r.tokens {
		suffixes++
		if !t.is("*+?") {
			suffixes = 0
		}
		if t.is("([{") {
			depth++
		} else if t.is(")]}") {
			depth--
		}
		if depth+suffixes > source.MaxNesting {
			s.ErrorAt(t.at, "brackets and suffixes pass the limit of %d levels", source.MaxNesting)
			return notation.Expr{}
		}
	}
	parsed, err := expressions().ParseFromLexer(r.feed())
	if fault, failed := errors.AsType[participle.Error](err); failed {
		t := r.token(min(fault.Position().Offset, len(r.tokens)-1))
		s.ErrorAt(t.at, "unexpected %s; as a terminal it needs quotes", t.text)
		return notation.Expr{}
	}
	return s.choices(r, parsed.Items)
}

func (s *grammarFile) choices(r *rule, items []item) notation.Expr {
	var choices, sequence []notation.Expr
	for _, it := range append(items, item{Bar: true}) {
		switch {
		case it.Bar:
			choices = append(choices, notation.Of(notation.Sequence, sequence...))
			sequence = nil
		case it.Except != nil:
			less := notation.Of(notation.Except, s.factor(r, it.Factor), s.factor(r, it.Except))
			less.At = r.tokens[it.Except.Pos.Offset-1].at
			sequence = append(sequence, less)
		case it.Factor != nil:
			sequence = append(sequence, s.factor(r, it.Factor))
		}
	}
	return notation.Of(notation.Choice, choices...)
}

var operators = map[string]notation.Op{
	"[": notation.Option,
	"?": notation.Option,
	"{": notation.Star,
	"*": notation.Star,
	"+": notation.Plus,
}

func (s *grammarFile) factor(r *rule, f *factor) (e notation.Expr) {
	first := f.Pos.Offset
	if f.Times {
		first++
	}
	if f.Atom {
		e = r.tokens[first].value
		e.Comments = s.commentsAt(e.At)
	} else {
		e = s.choices(r, f.Items)
	}
	// With a suffix, as in "{x}+" and "{x}?", braces only group.
	if f.Opener == "[" || f.Opener == "{" && len(f.Suffixes) == 0 {
		e = notation.Of(operators[f.Opener], e)
	}
	for _, suffix := range f.Suffixes {
		e = notation.Of(operators[suffix], e)
	}
	if f.Times {
		e = notation.Expr{Op: notation.Times, Items: []notation.Expr{e}, Count: r.tokens[first-1].value.Count}
	}
	return e
}
