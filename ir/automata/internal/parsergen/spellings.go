package parsergen

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
)

// spellings knows the ways in which the rules write each token: by its name, by its literal, or by both.
type spellings struct {
	*scan.Report
	// nameOf gives the token of a literal, as canonical writes that.
	nameOf map[string]string
	used   map[string][]string
	// tokenOf gives the token of a letter.
	tokenOf map[string]string
}

func newSpellings(report *scan.Report) *spellings {
	return &spellings{report, map[string]string{}, map[string][]string{}, map[string]string{}}
}

func (s *spellings) token(spelt string) string {
	spelt = canonical(spelt)
	if name, aliased := s.nameOf[spelt]; aliased {
		return name
	}
	return spelt
}

// escape matches those of C and of ANTLR.
var escape = regexp.MustCompile(`\\(?:[0-7]{1,3}|x[[:xdigit:]]+|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|u\{[[:xdigit:]]+\}|.)`)

// canonical writes a literal in one way, so that 'A', '\101' and '\x41' are one token. It leaves a name as it is.
func canonical(spelt string) string {
	if !isLiteral(spelt) {
		return spelt
	}
	return escape.ReplaceAllStringFunc(spelt, func(escaped string) string {
		c, known := escapedCharacter(escaped[1:])
		switch {
		case !known:
			return escaped
		case c == '\'' || c == '"':
			return string(c)
		default:
			return strings.Trim(strconv.QuoteRune(c), "'")
		}
	})
}

// escapedCharacter reads what follows a backslash.
func escapedCharacter(text string) (c rune, known bool) {
	if strings.ContainsAny(text, `'"?`) {
		return rune(text[0]), true
	}
	base := 8
	if strings.ContainsAny(text[:1], "xuU") {
		base = 16
	}
	code, err := strconv.ParseInt(strings.Trim(text, "xuU{}"), base, 32)
	return rune(code), err == nil && utf8.ValidRune(rune(code))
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

// note records a mention of a token in a rule. A word may spell it as the rule does, or without needless escapes.
func (s *spellings) note(spelt lexer.Token) {
	s.noteLetter(spelt, unquoted(spelt.Value))
	if plain := unquoted(canonical(spelt.Value)); !strings.Contains(plain, " ") && !s.Failed() {
		s.noteLetter(spelt, plain)
	}
}

func (s *spellings) noteLetter(spelt lexer.Token, letter string) {
	token := s.token(spelt.Value)
	other, known := s.tokenOf[letter]
	switch {
	case letter == "":
		s.ErrorAt(spelt.Pos.Offset, "a token cannot be empty")
	case !known:
		s.tokenOf[letter] = token
		s.used[token] = append(s.used[token], letter)
	case other != token && (!isLiteral(other) || !isLiteral(token)):
		s.ErrorAt(spelt.Pos.Offset, "%s and %s are two tokens, but a word would spell both as %s; rename one", other, token, letter)
	case other != token:
		s.nameOf[token] = other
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
