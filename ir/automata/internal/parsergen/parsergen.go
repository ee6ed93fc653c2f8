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
	const mostTokens = 400_000
	if len(tokens) > mostTokens {
		report.ErrorAt(tokens[mostTokens].Pos.Offset, "the grammar passes the limit of %d names and marks", mostTokens)
		return nil
	}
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
