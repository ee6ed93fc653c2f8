package cfg

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// A role is what a token is known to be so far.
type role int

const (
	// A word and a mark of punctuation are bare: what they are is still open.
	word role = iota
	mark
	variable
	// An atom is a quoted terminal, a class, or whatever else is settled as its expression.
	atom
	operator
)

type token struct {
	role role
	text string
	at   int
	// spaced says that white space comes before it.
	spaced bool
	value  notation.Expr
}

func (t token) is(marks string) bool {
	return (t.role == mark || t.role == operator) && len(t.text) == 1 && strings.Contains(marks, t.text)
}

func (t token) isBare(marks string) bool { return t.role == mark && t.is(marks) }

func (t token) isLiteral() bool { return t.role == atom && t.value.Op == notation.Letter }

func (t token) end() int { return t.at + len(t.text) }

// settled returns the token as an atom with the given meaning.
func (t token) settled(value notation.Expr) token {
	t.role, t.value = atom, value
	t.value.At = t.at
	return t
}

func letter(text string) notation.Expr {
	if text == "" {
		return notation.Expr{}
	}
	return notation.Expr{Op: notation.Letter, Text: text}
}

// refusal is a token that is an error if some word uses its rule.
func refusal(at int, format string, args ...any) token {
	return token{at: at, spaced: true}.settled(notation.Refusal(at, format, args...))
}

// token returns the one at an index. Past either end there is a bar, since a choice ends there too.
func (r *rule) token(i int) token {
	if i < 0 || i >= len(r.tokens) {
		return token{role: operator, text: "|", at: r.to, spaced: true}
	}
	return r.tokens[i]
}

// isChoice reports whether some tokens are a whole choice, of the rule or of a group.
func (r *rule) isChoice(first, last int) bool {
	before, after := r.token(first-1), r.token(last+1)
	return before.role == operator && before.is("|([{") && after.role == operator && after.is("|)]}")
}

// all yields each token's rule and index.
func (s *grammarFile) all() iter.Seq2[*rule, int] {
	return func(yield func(*rule, int) bool) {
		for _, r := range s.rules {
			for i := range r.tokens {
				if !yield(r, i) {
					return
				}
			}
		}
	}
}

func (s *grammarFile) any(test func(r *rule, i int) bool) bool {
	for r, i := range s.all() {
		if test(r, i) {
			return true
		}
	}
	return false
}

// rewrite lets a function replace the tokens from an index on. It returns how many it takes, or 0 to keep the one.
func (s *grammarFile) rewrite(replace func(r *rule, i int) (taken int, with []token)) {
	for _, r := range s.rules {
		var rewritten []token
		for i := 0; i < len(r.tokens); {
			taken, with := replace(r, i)
			if taken == 0 {
				taken, with = 1, r.tokens[i:i+1]
			}
			rewritten = append(rewritten, with...)
			i += taken
		}
		r.tokens = rewritten
	}
}

var (
	code       = regexp.MustCompile(`^#x[0-9A-Fa-f]{1,6}\b`)
	identifier = regexp.MustCompile(`^[\pL\pM\pN_]+(?:-[\pL\pM\pN_]+)*['′’]*`)
	signature  = regexp.MustCompile(`^\((\s*\w+\s*:[^()]*)\)`)
	parameter  = regexp.MustCompile(`^\s*([A-Za-z_]\w*)\s*:\s*(\w+)\s*(\.\.\.)?\s*$`)
)

func (s *grammarFile) tokenise() {
	// Operators and spelt-out symbols make more tokens than symbols.
	const mostTokens = 10 * grammar.MaxSize
	text, count := string(s.text), 0
	for _, r := range s.rules {
		for at, spaced := r.from, true; at < r.to && count <= mostTokens; {
			rest := text[at:r.to]
			// NLTK goes on after a backslash.
			if c, size := utf8.DecodeRuneInString(rest); unicode.IsSpace(c) || s.literals > 0 && strings.HasPrefix(rest, "\\\n") {
				at, spaced = at+size, true
				continue
			}
			t := s.withParameters(s.tokenAt(at, rest, spaced), rest)
			r.tokens = append(r.tokens, t)
			at = t.end()
			spaced = false
			count++
		}
	}
	if count > mostTokens {
		s.ErrorAt(0, "the grammar passes the limit of %d symbols in all rules", grammar.MaxSize)
	}
}

func (s *grammarFile) tokenAt(at int, rest string, spaced bool) token {
	_, size := utf8.DecodeRuneInString(rest)
	t := token{role: mark, text: rest[:size], at: at, spaced: spaced}
	if end, isAtom := s.atoms[at]; isAtom && end <= at+len(rest) && !s.isDifference(rest[:end-at]) {
		t.text = rest[:end-at]
		if rest[0] == '[' {
			return t.settled(class(at, t.text[1:len(t.text)-1]))
		}
		value, _ := literalAt(rest)
		return t.settled(letter(value))
	}
	switch name := s.nameAt(rest, spaced); {
	case rest[0] == '|':
		t.role = operator
	case rest[0] == '#' && s.arrow != "->" && code.MatchString(rest):
		t.text = code.FindString(rest)
		return t.settled(letter(string(characterOf(t.text))))
	case s.variables.has(plainName(name)):
		t.role, t.text = variable, name
	case name != "":
		t.role, t.text = word, name
	}
	return t
}

// isDifference tells "[E-T]" from a class.
func (s *grammarFile) isDifference(text string) bool {
	left, right, _ := strings.Cut(strings.Trim(text, "[]"), "-")
	return text[0] == '[' && (s.variables.has(left) && s.variables.has(right) || s.variables.has(strings.Trim(text, "[]")))
}

// nameAt returns the variable or the word that a text starts with, or "".
func (s *grammarFile) nameAt(rest string, spaced bool) string {
	if rest[0] == '<' {
		return s.angledAt(rest, spaced)
	}
	if s.hasCompounds && compoundName.MatchString(rest) {
		return compoundName.FindString(rest)
	}
	// Without a bound, each part of "a-a-a-..." would scan all the rest.
	const longest = 200
	name := identifier.FindString(rest[:min(len(rest), longest)])
	if known := s.variables.prefix(rest); len(known) >= len(name) && known != "" {
		if next, _ := utf8.DecodeRuneInString(rest[len(known):]); !inName(next) || len(known) == len(name) {
			return known
		}
	}
	// The hyphen of "order-by" is part of a name, and that of "E-T" is not.
	parts := strings.Split(name, "-")
	if !slices.ContainsFunc(parts, func(part string) bool { return !s.variables.has(part) }) ||
		slices.ContainsFunc(parts, func(part string) bool { return s.variables.has(part) && isLetterVariable(part) }) {
		return parts[0]
	}
	return name
}

func class(at int, inside string) notation.Expr {
	ranges, ok := rangesOf(inside)
	if !ok {
		return notation.Refusal(at, "this class has a range that runs backwards, or an escape that subc does not know")
	}
	return notation.Expr{Op: notation.Class, Ranges: ranges}
}
