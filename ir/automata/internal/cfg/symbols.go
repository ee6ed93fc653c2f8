package cfg

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/names"
)

// cutSymbols settles all that is still bare.
func (s *grammarFile) cutSymbols() {
	letters := map[string]bool{}
	for r, i := range s.all() {
		if t := r.tokens[i]; s.tight && t.role == word {
			for _, piece := range s.characters(t.text) {
				letters[piece] = true
			}
		}
	}
	s.rewrite(func(r *rule, i int) (int, []token) {
		found := s.runAt(r, i)
		s.checkQuotes(found)
		if s.tight {
			return found.length, s.cutCharacters(found, letters)
		}
		return found.length, s.cutWords(found)
	})
}

// checkQuotes reports one that is not closed, unless it stands alone in a grammar that has no others.
func (s *grammarFile) checkQuotes(found run) {
	for _, t := range found.tokens[found.first : found.first+found.length] {
		if t.isBare(`"'`) && s.forced != Textbook && (s.literals > 0 || t.is(`"`) && found.length > 1) {
			s.ErrorAt(t.at, "this quote is not closed")
		}
	}
}

// cutWords keeps "a.b" and "<=" whole, and cuts "f(E)," at its variables and brackets.
func (s *grammarFile) cutWords(found run) (symbols []token) {
	const single = "()[]{},;"
	tokens := found.tokens[found.first : found.first+found.length]
	isStructure := func(t token) bool { return t.role == variable || t.is(single+"*+?") }
	if len(tokens) > 1 && (s.header.terminals.has(found.text) || !slices.ContainsFunc(tokens, isStructure)) {
		return []token{token{text: found.text, at: tokens[0].at}.settled(letter(found.text))}
	}
	for i, t := range tokens {
		switch {
		case t.role == variable:
			symbols = append(symbols, t.settled(notation.Expr{Op: notation.Variable, Text: plainName(t.text)}))
		case i > 0 && t.role == mark && tokens[i-1].role == mark && !t.is(single) && !tokens[i-1].is(single):
			last := &symbols[len(symbols)-1]
			last.value.Text = s.File.Text[last.at:t.end()]
		default:
			symbols = append(symbols, t.settled(letter(t.text)))
		}
	}
	return symbols
}

var notALetter = regexp.MustCompile(`[^\pL\pN]+`)

// checkSlips looks for the terminals that may have been meant as variables.
func (s *grammarFile) checkSlips() {
	const mostSearched = 500
	if s.forced != "" || len(s.variables.names) > mostSearched {
		return
	}
	unused := maps.Clone(s.variables.names)
	seen := map[string]bool{}
	delete(unused, s.rules[0].left)
	for r, i := range s.all() {
		if value := r.tokens[i].value; value.Op == notation.Variable {
			delete(unused, value.Text)
		}
	}
	all := slices.Sorted(maps.Keys(s.variables.names))
	unusedNames := slices.Sorted(maps.Keys(unused))
	for r, i := range s.all() {
		t := r.tokens[i]
		if !t.isLiteral() || seen[t.text] || s.header.terminals.has(t.text) || len(seen) > notation.MaxLetters {
			continue
		}
		seen[t.text] = true
		inside := t.text[1:max(len(t.text)-1, 1)]
		if t.text != t.value.Text && s.variables.has(strings.TrimSpace(inside)) && (inside[0] == ' ' || inside[0] == '<') {
			s.ErrorAt(t.at, `these quotes may make a terminal of %s, or be terminals around the variable; `+
				`--format ebnf says the first, and quotes of their own, '"', the second`, strings.TrimSpace(inside))
		} else if meant := s.nearVariable(t, all, unusedNames); meant != "" {
			s.ErrorAt(t.at, `%s has no rule: it may be a terminal, or a slip for %s; quotes, "%[1]s", or --format %[3]s say the first`,
				t.text, meant, s.usualFormat())
		}
	}
}

// nearVariable returns the variable that a bare terminal is nearly, or "". Tokens are
// often a variable's name in capitals, and short names are all near each other.
func (s *grammarFile) nearVariable(t token, all, unused []string) string {
	name := t.text
	if name != t.value.Text || len(name) < 3 || !strings.ContainsFunc(name, unicode.IsLetter) {
		return ""
	}
	bare := func(name string) string { return strings.ToLower(notALetter.ReplaceAllString(name, "")) }
	if name[0] == '<' {
		if at := slices.IndexFunc(all, func(other string) bool { return bare(other) == bare(name) }); at >= 0 {
			return all[at]
		}
	}
	candidates := unused
	if unicode.IsUpper([]rune(name)[0]) && strings.ToUpper(name) != name && len(name) > 3 {
		candidates = all
	}
	stem := func(name string) string { return strings.TrimRight(name, "0123456789'>") }
	meant := names.Nearest(name, candidates)
	isOnlyCapitals := strings.ToUpper(name) == name && meant != strings.ToUpper(meant)
	differsInBrackets := (name[0] == '<') != strings.HasPrefix(meant, "<")
	if stem(meant) == stem(name) || isOnlyCapitals || differsInBrackets && !slices.Contains(unused, meant) {
		return ""
	}
	return meant
}

// usualFormat is the dialect that reads the file as it has been read.
func (s *grammarFile) usualFormat() Dialect {
	switch {
	case s.any(func(r *rule, i int) bool { return r.tokens[i].role == operator && !r.tokens[i].is("|") }):
		return EBNF
	case s.isBNF():
		return BNF
	default:
		return Textbook
	}
}
