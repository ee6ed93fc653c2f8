package parsergen

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

type yaccFile struct {
	Declarations []declaration `parser:"(@@ | ';')* '%%'?"`
	Parts        []yaccPart    `parser:"@@+ Epilogue?"`
}

// Bison allows a declaration among the rules.
type yaccPart struct {
	Declaration *declaration `parser:"  @@ ';'"`
	Rule        *yaccRule    `parser:"| @@"`
}

type declaration struct {
	Directive string     `parser:"@Directive"`
	Arguments []argument `parser:"@@*"`
}

type argument struct {
	Token lexer.Token `parser:"@(Name | Literal | Number) | Tag | Action End | '=' | ',' | ':'"`
}

type yaccRule struct {
	Left  lexer.Token `parser:"@Name Reference? ':'"`
	Items []yaccItem  `parser:"@@*"`
}

type yaccItem struct {
	Pos        lexer.Position
	Bar        bool        `parser:"  @'|' | ';' | '%empty' | '='? Tag? Action End | Reference | ('%dprec' | '%expect' | '%expect-rr') Number | '%merge' Tag"`
	Predicate  bool        `parser:"| @'%?' Action End"`
	Precedence string      `parser:"| '%prec' @(Name | Literal)"`
	Symbol     lexer.Token `parser:"| @Literal | (?! Name Reference? ':') @Name"`
}

var yaccParser = sync.OnceValue(func() *participle.Parser[yaccFile] {
	common := append(slices.Clip(spacing), action,
		lexer.Rule{Name: "prologue", Pattern: `(?s)%\{.*?(?:%\}|\z)`},
		lexer.Rule{Name: "Directive", Pattern: `%\?|%[\w-]+`},
		lexer.Rule{Name: "Tag", Pattern: `<(?:[^<>\n]|<(?:[^<>\n]|<[^<>\n]*>)*>)*>`},
		lexer.Rule{Name: "Literal", Pattern: `'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"`},
		lexer.Rule{Name: "translated", Pattern: `_\(|\)`},
		lexer.Rule{Name: "Name", Pattern: `[\pL_.][\pL\pN_.-]*`},
		lexer.Rule{Name: "Number", Pattern: `\d\w*`},
		lexer.Rule{Name: "Reference", Pattern: `\[[\w.-]+\]`},
		lexer.Rule{Name: "Mark", Pattern: `[:|;=,]`},
	)
	return participle.MustBuild[yaccFile](participle.UseLookahead(4), participle.Lexer(withActions(lexer.Rules{
		"Root":  append([]lexer.Rule{{Name: "Rules", Pattern: `%%`, Action: lexer.Push("Rules")}}, common...),
		"Rules": append([]lexer.Rule{{Name: "Epilogue", Pattern: `(?s)%%.*`}}, common...),
	})))
})

var (
	yaccSections = regexp.MustCompile(`(?m)^[ \t]*%%(?s:\s|/\*.*?\*/|//[^\n]*\n|%\{.*?%\})*[\pL_][\w.-]*(?:\[\w+\])?(?s:\s|/\*.*?\*/)*:[^:=]`)
	yaccToken    = regexp.MustCompile(`(?m)^[ \t]*%(?:token|left|right|nonassoc|union)\b`)
	yaccStart    = regexp.MustCompile(`\A\s*(?:%|/\*|//)`)
	yaccSuffix   = regexp.MustCompile(`\.(?i:y|yy|ypp|yacc)$`)
)

// IsYacc reports whether a file has yacc's name, or starts as its files do and has its directives.
func IsYacc(file *source.File) bool {
	hasDirectives := yaccSections.MatchString(file.Text) || yaccToken.MatchString(file.Text)
	// A program may start with a comment too, and hold a grammar in a string.
	above, _, _ := strings.Cut(file.Text, "%")
	return yaccSuffix.MatchString(file.Name) && (hasDirectives || strings.Contains(file.Text, ":")) ||
		hasDirectives && yaccStart.MatchString(file.Text) && !strings.Contains(above, "\npackage ")
}

// An alternative is one production.
type alternative struct {
	left    lexer.Token
	symbols []lexer.Token
	// precedence is the token of %prec, and predicate the place of a predicate, or 0.
	precedence string
	predicate  int
}

type yaccReader struct {
	*spellings
	alternatives []alternative
	defined      map[string]bool
	declared     map[string]bool
	// levels holds each token's place among the lines of precedence, or 0.
	levels map[string]int
	// nonassociative marks the levels of %nonassoc, and ends the names of the end of input.
	nonassociative map[int]bool
	ends           map[string]bool
}

// ReadYacc returns the grammar of a file, or nil after an error.
func ReadYacc(report *scan.Report) *notation.Grammar {
	file := parse(report, yaccParser(), "yacc")
	if file == nil {
		return nil
	}
	var rules []yaccRule
	for _, part := range file.Parts {
		if part.Rule != nil {
			rules = append(rules, *part.Rule)
		} else {
			file.Declarations = append(file.Declarations, *part.Declaration)
		}
	}
	if len(rules) == 0 {
		report.ErrorAt(0, "the grammar has no rule")
		return nil
	}
	r := &yaccReader{
		spellings: newSpellings(report), defined: map[string]bool{}, declared: map[string]bool{"error": true},
		levels: map[string]int{}, nonassociative: map[int]bool{}, ends: map[string]bool{"YYEOF": true},
	}
	g := &notation.Grammar{Start: rules[0].Left.Value}
	for _, declared := range file.Declarations {
		r.declare(declared, g)
	}
	r.split(rules)
	r.noteTokens()
	if r.Failed() {
		return nil
	}
	for _, a := range r.alternatives {
		g.Rules = append(g.Rules, notation.Rule{Left: a.left.Value, Right: r.expression(a), At: a.left.Pos.Offset})
	}
	r.readPrecedence(file.Declarations)
	r.checkConflicts(g.Start)
	if r.Failed() {
		return nil
	}
	dropEnd(g)
	return g
}

func (d declaration) givesPrecedence() bool {
	return slices.Contains([]string{"%left", "%right", "%nonassoc", "%binary", "%precedence"}, d.Directive)
}

func isNumber(text string) bool { return text[0] >= '0' && text[0] <= '9' }

func (r *yaccReader) declare(declared declaration, g *notation.Grammar) {
	namesTokens := declared.Directive == "%token" || declared.Directive == "%term"
	name := ""
	for _, argument := range declared.Arguments {
		switch text := argument.Token.Value; {
		case text == "":
		case declared.Directive == "%start":
			if name != "" {
				r.ErrorAt(argument.Token.Pos.Offset, "the start may be %s or %s; keep one", name, text)
			}
			name = text
			g.Start = text
			g.StartAt = argument.Token.Pos.Offset
		case !namesTokens && !declared.givesPrecedence():
		case isNumber(text):
			// The token with the code 0 is the end of input.
			if code, err := strconv.ParseInt(text, 0, 64); err == nil && code == 0 {
				r.ends[name] = true
			}
		case namesTokens && text[0] == '"' && name != "":
			r.nameOf[canonical(text)] = name
		default:
			name = canonical(text)
			r.declared[name] = true
		}
	}
}

func (r *yaccReader) split(rules []yaccRule) {
	startsWithBar := func(rule yaccRule) bool { return len(rule.Items) > 0 && rule.Items[0].Bar }
	first := rules[0]
	allStartWithBar := !slices.ContainsFunc(rules, func(rule yaccRule) bool { return !startsWithBar(rule) })
	if strings.HasSuffix(r.File.Name, ".mly") || len(rules) > 2 && allStartWithBar {
		r.ErrorAt(first.Left.Pos.Offset, "a rule's first | follows an empty choice in yacc, but not in Menhir or ocamlyacc, "+
			"which subc does not read; write %%empty, or drop the bar")
	}
	for _, rule := range rules {
		r.defined[rule.Left.Value] = true
		r.alternatives = append(r.alternatives, alternative{left: rule.Left})
		for _, item := range rule.Items {
			switch last := &r.alternatives[len(r.alternatives)-1]; {
			case item.Bar:
				r.alternatives = append(r.alternatives, alternative{left: rule.Left})
			case item.Predicate:
				last.predicate = item.Pos.Offset
			case item.Precedence != "":
				last.precedence = item.Precedence
			case item.Symbol.Value != "":
				last.symbols = append(last.symbols, item.Symbol)
			}
		}
	}
}

// noteTokens also takes an undeclared name in capitals for one, as a fragment of a grammar would.
func (r *yaccReader) noteTokens() {
	for _, a := range r.alternatives {
		for _, symbol := range a.symbols {
			name := symbol.Value
			switch {
			case r.defined[name] || r.isEnd(name):
			case r.declared[name] || isLiteral(name) || strings.ToUpper(name) == name:
				r.note(symbol)
			case !r.Full():
				r.ErrorAt(symbol.Pos.Offset, "%s has no rule, and no %%token declares it%s",
					name, r.Suggest(name, slices.Sorted(maps.Keys(r.defined))))
			}
		}
	}
}

func (r *yaccReader) isEnd(spelt string) bool { return r.ends[r.token(spelt)] || spelt == "EOF" }

func (r *yaccReader) expression(a alternative) notation.Expr {
	if a.predicate > 0 {
		return notation.Refusal(a.predicate, "a predicate decides the language by running code, which subc cannot follow")
	}
	items := make([]notation.Expr, len(a.symbols))
	for i, symbol := range a.symbols {
		switch {
		case r.defined[symbol.Value]:
			items[i] = notation.Expr{Op: notation.Variable, Text: symbol.Value}
		case r.isEnd(symbol.Value):
			items[i] = notation.Expr{Op: notation.Letter, Text: endOfInput}
		default:
			items[i] = r.letters(symbol)
		}
	}
	return notation.Of(notation.Sequence, items...)
}
