// Package parsergen reads the grammars of parser generators: yacc, bison and ANTLR.
//
// Their letters are tokens, each as the parser's rules spell it. Actions and lexer
// rules are passed over, and what would change the language is refused.
package parsergen

import (
	"errors"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// The lexers leave out the tokens whose names are in lower case.
var (
	spacing = []lexer.Rule{
		{Name: "space", Pattern: `\s+`}, {Name: "comment", Pattern: `//[^\n]*|(?s)/\*.*?\*/`}, {Name: "Unclosed", Pattern: `(?s)/\*.*`},
	}
	action = lexer.Rule{Name: "Action", Pattern: `\{`, Action: lexer.Push("Code")}
)

// withActions adds the states in which code is passed over. An action leaves the tokens Action and End.
func withActions(rules lexer.Rules) lexer.Definition {
	code := []lexer.Rule{
		{Name: "nested", Pattern: `\{`, Action: lexer.Push("Nested")},
		{Name: "code", Pattern: `[^{}"'/]+|"(?:\\.|[^"\\\n]){0,999}"|'(?:\\.|[^'\\\n]){0,40}'|//[^\n]*|(?s)/\*.*?(?:\*/|\z)|[^}]`},
	}
	rules["Code"] = append(slices.Clip(code), lexer.Rule{Name: "End", Pattern: `\}`, Action: lexer.Pop()})
	rules["Nested"] = append(slices.Clip(code), lexer.Rule{Name: "closing", Pattern: `\}`, Action: lexer.Pop()})
	return lexer.MustStateful(rules)
}

// parse returns nil after an error.
func parse[File any](report *scan.Report, parser *participle.Parser[File], dialect string) *File {
	tokens, err := parser.Lex("", strings.NewReader(report.File.Text))
	var file *File
	if err == nil && !checkNesting(report, tokens, parser.Lexer().Symbols()) {
		return nil
	} else if err == nil {
		file, err = parser.ParseFromLexer(scan.Feed(tokens))
	}
	if fault, failed := errors.AsType[participle.Error](err); failed {
		at := min(fault.Position().Offset, len(report.File.Text))
		if rest := strings.Fields(report.File.Text[at:min(at+40, len(report.File.Text))]); len(rest) > 0 {
			report.ErrorAt(at, "as a grammar for %s, this has an unexpected %q", dialect, strings.ToValidUTF8(rest[0], ""))
		} else {
			report.ErrorAt(len(strings.TrimSpace(report.File.Text)), "as a grammar for %s, this ends too early", dialect)
		}
		return nil
	}
	return file
}

func checkNesting(report *scan.Report, tokens []lexer.Token, types map[string]lexer.TokenType) bool {
	depth := 0
	for i, token := range tokens {
		switch {
		case token.Type == types["Unclosed"]:
			report.ErrorAt(token.Pos.Offset, "this comment is not closed")
		case token.Type == types["Action"] && tokens[i+1].EOF():
			report.ErrorAt(token.Pos.Offset, "this action is not closed")
		case token.Value == "(" && depth == source.MaxNesting:
			report.ErrorAt(token.Pos.Offset, "brackets pass the limit of %d levels", source.MaxNesting)
		case token.Value == "(":
			depth++
		case token.Value == ")":
			depth = max(depth-1, 0)
		}
		if report.Failed() {
			return false
		}
	}
	return true
}

// spellings knows the ways in which the rules write each token: by its name, by its literal, or by both.
type spellings struct {
	*scan.Report
	// nameOf gives the token of a literal, quotes and all.
	nameOf map[string]string
	used   map[string][]string
	// tokenOf gives the token of a letter.
	tokenOf map[string]string
}

func newSpellings(report *scan.Report) *spellings {
	return &spellings{report, map[string]string{}, map[string][]string{}, map[string]string{}}
}

func (s *spellings) token(spelt string) string {
	if name, aliased := s.nameOf[spelt]; aliased {
		return name
	}
	return spelt
}

func isLiteral(spelt string) bool { return spelt[0] == '\'' || spelt[0] == '"' }

// unquoted keeps escapes as they are, so that a word can be typed, but for those of a quote and a backslash.
func unquoted(spelt string) string {
	if !isLiteral(spelt) {
		return spelt
	}
	if inside := spelt[1 : len(spelt)-1]; inside != `\\` {
		return strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `"`).Replace(inside)
	}
	return `\`
}

// note records a mention of a token in a rule.
func (s *spellings) note(spelt lexer.Token) {
	token, letter := s.token(spelt.Value), unquoted(spelt.Value)
	other, known := s.tokenOf[letter]
	switch {
	case letter == "":
		s.ErrorAt(spelt.Pos.Offset, "a token cannot be empty")
	case !known:
		s.tokenOf[letter], s.used[token] = token, append(s.used[token], letter)
	case other != token && (!isLiteral(other) || !isLiteral(token)):
		s.ErrorAt(spelt.Pos.Offset, "%s and %s are two tokens, but a word would spell both as %s; rename one", other, token, letter)
	case other != token:
		s.nameOf[spelt.Value] = other
	}
}

// letters is any of a token's spellings. All mentions must have been noted.
func (s *spellings) letters(spelt lexer.Token) notation.Expr {
	var choices []notation.Expr
	for _, letter := range s.used[s.token(spelt.Value)] {
		choices = append(choices, notation.Expr{Op: notation.Letter, Text: letter, At: spelt.Pos.Offset})
	}
	return notation.Of(notation.Choice, choices...)
}
