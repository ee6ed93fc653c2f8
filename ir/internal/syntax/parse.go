package syntax

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// MaxBytes bounds a file.
const MaxBytes = 2 << 20

const mostTokens = 1_000_000

const plainName = `[\pL_][\pL\pM\pN_]*`

var parser = sync.OnceValue(func() *participle.Parser[Statement] {
	return participle.MustBuild[Statement](participle.UseLookahead(0), participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Name", Pattern: plainName + `|"(?:\\.|[^"\\\n]){0,999}"`},
		{Name: "space", Pattern: `[ \t]+|(?:#|//)[^\n]*`},
		{Name: "Mark", Pattern: `<:|->|(?s:.)`},
	})))
})

var isPlain = regexp.MustCompile(`^` + plainName + `$`)

// IsPlainName reports whether a name needs no quotes.
func IsPlainName(name string) bool {
	return isPlain.MatchString(name) && !slices.Contains([]string{"Top", "Bottom", "class", "protocol", "alias", "query"}, name)
}

var forms = map[string]string{
	"class":    `a class reads "class Name[+T] : Base[T] { method(T) -> T; field: T }"`,
	"protocol": `a protocol reads "protocol Name[T] : Base[T] { method(T) -> T; readonly field: T }"`,
	"alias":    `an alias reads "alias Name[T] = Type"`,
	"query":    `a query reads "query [U <: Bound] Sub <: Super"`,
}

// Parse returns the statements that have no error.
func Parse(report *scan.Report) (statements []*Statement) {
	if len(report.File.Text) > MaxBytes {
		report.Errorf(source.Start(), "the file passes the limit of %d MiB for one that declares its names", MaxBytes>>20)
		return nil
	}
	// Every character is some token.
	tokens, _ := parser().Lex("", strings.NewReader(report.File.Text))
	if len(tokens) > mostTokens {
		report.ErrorAt(tokens[mostTokens].Pos.Offset, "the file passes the limit of %d names and marks", mostTokens)
		return nil
	}
	for _, part := range split(report, tokens) {
		if forms[part[0].Value] == "" {
			report.ErrorAt(part[0].Pos.Offset, "expected class, protocol, alias or query, since this file declares its names%s",
				report.Suggest(part[0].Value, []string{"class", "protocol", "alias", "query"}))
			continue
		}
		last := part[len(part)-1]
		end := lexer.EOFToken(lexer.Position{Offset: last.Pos.Offset + len(last.Value)})
		statement, err := parser().ParseFromLexer(scan.Feed(append(part, end)))
		if fault, failed := errors.AsType[participle.Error](err); failed {
			reportUnexpected(report, part, fault.Position().Offset)
		} else {
			statements = append(statements, statement)
		}
	}
	return statements
}

func reportUnexpected(report *scan.Report, part []lexer.Token, offset int) {
	found, hint := "this ends too early", forms[part[0].Value]
	if at := slices.IndexFunc(part, func(t lexer.Token) bool { return t.Pos.Offset == offset }); at >= 0 {
		found = `unexpected "` + part[at].Value + `"`
		switch {
		case report.File.Text[offset] == '\n':
			found = "this line ends too early"
		case part[at].Value == "->":
			hint = `a function has its arguments in brackets: "(A) -> B"`
		case part[at].Value == "<":
			hint = `arguments stand in square brackets: "Box[Cat]"`
		case at == 0:
		case part[at-1].Value == "def":
			hint = `a method has no def and no self: "get() -> B"`
		case at > 1 && part[at-2].Value == "Callable":
			hint = `a function is written without Callable: "(A) -> B"`
		case part[at].Value == "(" && part[0].Value != "query" && !slices.ContainsFunc(part[:at], opensBody):
			hint = `bases stand after a colon: "class A : B"`
		}
	}
	report.ErrorAt(offset, "%s; %s", found, hint)
}

func opensBody(token lexer.Token) bool {
	return token.Value == "{" || token.Value == ":" || token.Value == "="
}

// split cuts the tokens into statements. A line goes on within brackets, and before or after an operator.
// Between braces, its end is a semicolon.
func split(report *scan.Report, tokens []lexer.Token) (parts [][]lexer.Token) {
	var part []lexer.Token
	// open holds the brackets, and above each the arrows whose results are not finished.
	var open []string
	tooDeep := false
	for i, token := range tokens {
		next := tokens[min(i+1, len(tokens)-1)].Value
		closes := slices.Contains([]string{")", "]", "}"}, token.Value)
		if closes || slices.Contains([]string{",", ";", "<:", "\n"}, token.Value) {
			for len(open) > 0 && open[len(open)-1] == "->" {
				open = open[:len(open)-1]
			}
		}
		endsOpen := len(part) > 0 && slices.Contains([]string{"|", ",", "=", "->", ":", "<:"}, part[len(part)-1].Value)
		goesOn := endsOpen || slices.Contains([]string{"|", "{", "\n", "<:"}, next)
		switch {
		case token.EOF() || token.Value == "\n" && (len(open) == 0 && !goesOn || startsStatement(tokens[i+1:])):
			if len(part) > 0 && !tooDeep {
				parts = append(parts, part)
			}
			part = nil
			open = nil
			tooDeep = false
			continue
		case token.Value == "\n" && (goesOn || open[len(open)-1] != "{"):
			continue
		case token.Value == "\n":
			token.Value = ";"
		case slices.Contains([]string{"->", "(", "[", "{"}, token.Value):
			open = append(open, token.Value)
			if len(open) > source.MaxNesting && !tooDeep {
				tooDeep = true
				report.ErrorAt(token.Pos.Offset, "this type passes the limit of %d levels", source.MaxNesting)
			}
		case closes && len(open) > 0:
			open = open[:len(open)-1]
		}
		part = append(part, token)
	}
	return parts
}

// startsStatement lets a statement with an open bracket end, so that the next gets no error of its making.
func startsStatement(tokens []lexer.Token) bool {
	return len(tokens) > 1 && forms[tokens[0].Value] != "" && tokens[1].Type == tokens[0].Type
}
