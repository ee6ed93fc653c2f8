package cfg

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// A course's grammar may need no spaces, as in "S -> aSb": each character is then a symbol, and capitals are variables.

// isTight decides that. A word such as "Stop" or "IF", which only may be made of variables, is a doubt.
func (s *grammarFile) isTight() bool {
	spaced := slices.ContainsFunc(s.rules, s.hasSpaces)
	capitals := !slices.ContainsFunc(s.rules, func(r *rule) bool { return !isCapital(r.left) })
	if !spaced && capitals && s.forced != EBNF && !s.any(func(r *rule, i int) bool { return r.tokens[i].isLiteral() }) {
		return true
	}
	used := map[string]bool{s.rules[0].left: true}
	for r, i := range s.all() {
		used[r.tokens[i].text] = used[r.tokens[i].text] || r.tokens[i].role == variable
	}
	var doubtful *token
	for r, i := range s.all() {
		t := r.tokens[i]
		isLongWord := len(t.text) > longestGlued && isWordlike(t.text)
		if t.role != word || s.header.terminals.has(t.text) || isLongWord || !s.gluesVariables(t.text) {
			continue
		}
		// A variable that stands nowhere else must stand here.
		if !isWordlike(t.text) || len(s.header.terminals.names) > 0 || s.forced == Textbook ||
			slices.ContainsFunc(s.characters(t.text), func(piece string) bool { return s.variables.has(piece) && !used[piece] }) {
			return true
		}
		vote(&doubtful, t)
	}
	if doubtful != nil && s.forced == "" {
		s.ErrorAt(doubtful.at, `%s may be the symbols %s, or one terminal; `+
			`--format textbook or spaces say the first, and quotes, "%[1]s", the second`, doubtful.text,
			strings.Join(s.characters(doubtful.text), " "))
	}
	return false
}

// longestGlued is the length past which a word is one, whatever capitals it has.
const longestGlued = 5

var isWordlike = regexp.MustCompile(`^(?:\p{Lu}[\p{Lu}_\d]+|\p{Lu}\p{Ll}*[aeiouy]\p{Ll}+|\p{Lu}\p{Ll}+[aeiouy]|I[dfn]|\pL*\p{Ll}{3}[\pL\d_]*)$`).MatchString

// characters cuts a text into variables, the header's terminals, and single characters.
func (s *grammarFile) characters(text string) (pieces []string) {
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		if name := s.variables.prefix(text); isLetterVariable(name) || s.tight {
			size = max(size, len(name))
		}
		size = max(size, len(s.header.terminals.prefix(text)))
		pieces = append(pieces, text[:size])
		text = text[size:]
	}
	return pieces
}

// gluesVariables reports whether a word has capitals, and each is a variable.
func (s *grammarFile) gluesVariables(text string) bool {
	pieces := s.characters(text)
	isVariable := func(piece string) bool { return s.variables.has(piece) && isLetterVariable(piece) }
	return len(pieces) > 1 && slices.ContainsFunc(pieces, isVariable) && !slices.ContainsFunc(pieces, func(piece string) bool {
		return isCapital(piece) && !isVariable(piece)
	})
}

// cutCharacters makes a symbol of each character of a run.
func (s *grammarFile) cutCharacters(found run, letters map[string]bool) (symbols []token) {
	t := found.tokens[found.first]
	pieces := s.characters(found.text)
	for _, piece := range pieces {
		t.text = piece
		stem := strings.TrimRightFunc(piece, unicode.IsDigit)
		switch {
		case isEpsilon(piece) || piece == s.empty && !s.variables.has(piece):
			symbols = append(symbols, t.settled(notation.Expr{}))
		case len(pieces) > 1 && stem != piece && s.variables.has(piece) && s.variables.has(stem) && letters[piece[len(stem):]]:
			s.ErrorAt(t.at, "%s may be one variable, or %s and the terminal %s; put spaces around the symbols",
				piece, stem, piece[len(stem):])
		case s.variables.has(piece):
			symbols = append(symbols, t.settled(notation.Expr{Op: notation.Variable, Text: piece}))
		case isCapital(piece) && piece != "Λ" && !s.header.terminals.has(piece):
			s.noteRuleless(t, found)
			symbols = append(symbols, t.settled(notation.Expr{Op: notation.Variable, Text: piece}))
		default:
			symbols = append(symbols, t.settled(letter(piece)))
		}
		t.at += len(piece)
	}
	return symbols
}

// noteRuleless looks at a capital without a rule. Exercises on useless symbols have those, but a whole choice of them may be a token.
func (s *grammarFile) noteRuleless(t token, found run) {
	isOther := func(piece string) bool { return !isCapital(piece) || s.variables.has(piece) }
	switch {
	case s.ruleless[t.text]:
	case s.forced != Textbook && found.isWholeChoice() && !slices.ContainsFunc(s.characters(found.text), isOther):
		s.ErrorAt(t.at, `%s has no rule: it may derive nothing, be a terminal, or be the empty word; `+
			`--format textbook, quotes, or --empty %[1]s say which`, found.text)
	default:
		s.ruleless[t.text] = true
		s.Warnf(s.File.PosAt(t.at), "the variable %s has no rule, so it derives nothing", t.text)
	}
}
