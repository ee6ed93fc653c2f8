package parsergen

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

type antlrFile struct {
	Header bool         `parser:"(('lexer' | 'parser')? @'grammar' (Rule | Token) ';')?"`
	Parts  []*antlrPart `parser:"@@*"`
}

type antlrPart struct {
	Other  bool        `parser:"  @('options' | 'tokens' | 'channels' | 'finally') Action End | ('@' (Rule '::')? (Rule | Token) | 'catch' Set) Action End | ('import' | 'mode') (Rule | Token | ',' | '=')+ ';'"`
	Lexer  *lexerRule  `parser:"| @@"`
	Parser *parserRule `parser:"| @@"`
}

type lexerRule struct {
	Name string   `parser:"'fragment'? @Token ('options' Action End)? ':'"`
	Body []string `parser:"@(~(';' | ':'))* ';'"`
}

type parserRule struct {
	Left  lexer.Token `parser:"('public' | 'private' | 'protected')? @Rule (Set | 'returns' | 'locals' | 'throws' (Token | ',')+ | ('options' | '@' Rule) Action End)* ':'"`
	Items []antlrItem `parser:"@@* ';'"`
}

type antlrItem struct {
	Pos       lexer.Position
	Bar       bool     `parser:"  @'|' | '#' (Rule | Token) | Options | (Rule | Token) ('=' | '+=')"`
	Predicate bool     `parser:"| Action End @'?'?"`
	Element   *element `parser:"| @@"`
}

type element struct {
	Pos      lexer.Position
	Negated  bool        `parser:"@'~'?"`
	Symbol   lexer.Token `parser:"( @(Rule | Token | Literal | '.') Set? Options?"`
	Items    []antlrItem `parser:"| '(' (('options' Action End)? ':')? @@* ')' )"`
	Suffixes []string    `parser:"(@('?' | '*' | '+') '?'?)?"`
}

var antlrParser = sync.OnceValue(func() *participle.Parser[antlrFile] {
	return participle.MustBuild[antlrFile](participle.UseLookahead(2),
		participle.Lexer(withActions(lexer.Rules{"Root": append(slices.Clip(spacing), action,
			lexer.Rule{Name: "Literal", Pattern: `'(?:\\.|[^'\\\n])*'`},
			lexer.Rule{Name: "Set", Pattern: `\[(?:\\.|\w\[\]|[^\]\\])*\]`},
			lexer.Rule{Name: "Options", Pattern: `<[^<>\n]*>`},
			lexer.Rule{Name: "Token", Pattern: `\p{Lu}[\pL\pN_]*`},
			lexer.Rule{Name: "Rule", Pattern: `[\pL_][\pL\pN_]*`},
			lexer.Rule{Name: "Mark", Pattern: `\+=|::|->|\.\.|\d+|[:|;=,()?*+~.#@]`},
		)})))
})

var antlrHeader = regexp.MustCompile(`\A(?s:\s|/\*.*?\*/|//[^\n]*\n)*(?:(?:lexer|parser)\s+)?grammar\s+\w+\s*;`)

// IsANTLR reports whether a file has ANTLR's name, or its first line.
func IsANTLR(file *source.File) bool {
	return antlrHeader.MatchString(file.Text) || strings.HasSuffix(file.Name, ".g4") && strings.Contains(file.Text, ":")
}

type antlrReader struct {
	*spellings
	defined map[string]bool
}

// ReadANTLR returns the grammar of a file's parser rules, or nil after an error.
func ReadANTLR(report *scan.Report) *notation.Grammar {
	file := parse(report, antlrParser(), "ANTLR 4")
	if file == nil {
		return nil
	}
	r := &antlrReader{newSpellings(report), map[string]bool{}}
	var rules []*parserRule
	for _, part := range file.Parts {
		if part.Parser != nil {
			rules = append(rules, part.Parser)
			r.defined[part.Parser.Left.Value] = true
		} else if lexed := part.Lexer; lexed != nil && isOneLiteral(lexed.Body) {
			r.nameOf[canonical(lexed.Body[0])] = lexed.Name
		}
	}
	if len(rules) == 0 {
		r.ErrorAt(0, "this is an ANTLR lexer grammar: it has no parser rule, and subc passes over lexer rules; give it the parser grammar")
		return nil
	}
	for _, rule := range rules {
		r.noteTokens(rule.Items)
	}
	if r.Failed() {
		return nil
	}
	g := &notation.Grammar{}
	for _, rule := range rules {
		g.Rules = append(g.Rules, notation.Rule{Left: rule.Left.Value, Right: r.choices(rule.Items), At: rule.Left.Pos.Offset})
	}
	chooseStart(g)
	dropEnd(g)
	return g
}

func namesToken(spelt string) bool {
	first, _ := utf8.DecodeRuneInString(spelt)
	return spelt != "EOF" && (unicode.IsUpper(first) || first == '\'')
}

func (r *antlrReader) noteTokens(items []antlrItem) {
	for _, item := range items {
		if e := item.Element; e != nil && namesToken(e.Symbol.Value) {
			r.note(e.Symbol)
		} else if e != nil {
			r.noteTokens(e.Items)
		}
	}
}

func (r *antlrReader) choices(items []antlrItem) notation.Expr {
	var choices, sequence []notation.Expr
	for _, item := range append(items, antlrItem{Bar: true}) {
		switch {
		case item.Bar:
			choices = append(choices, notation.Of(notation.Sequence, sequence...))
			sequence = nil
		case item.Predicate:
			sequence = append(sequence, notation.Refusal(item.Pos.Offset, "a predicate decides the language by running code, "+
				"which subc cannot follow"))
		case item.Element != nil:
			e := r.operand(item.Element)
			for _, suffix := range item.Element.Suffixes {
				e = notation.Of(map[string]notation.Op{"?": notation.Option, "*": notation.Star, "+": notation.Plus}[suffix], e)
			}
			sequence = append(sequence, e)
		}
	}
	return notation.Of(notation.Choice, choices...)
}

func (r *antlrReader) operand(e *element) notation.Expr {
	switch name := e.Symbol.Value; {
	case e.Negated || name == ".":
		return notation.Refusal(e.Pos.Offset, "~ and . stand for tokens that only the lexer knows; list those that are meant")
	case name == "":
		return r.choices(e.Items)
	case name == "EOF":
		return notation.Expr{Op: notation.Letter, Text: endOfInput}
	case namesToken(name):
		return r.letters(e.Symbol)
	case r.defined[name]:
		return notation.Expr{Op: notation.Variable, Text: name}
	default:
		return notation.Refusal(e.Pos.Offset, "%s has no rule in this file, and subc follows no import", name)
	}
}

// isOneLiteral reports whether the body of a lexer rule is a literal, with at most a command or an action after it.
func isOneLiteral(body []string) bool {
	if len(body) == 0 || !isLiteral(body[0]) {
		return false
	}
	return len(body) == 1 || body[1] == "->" || len(body) == 3 && body[1] == "{"
}
