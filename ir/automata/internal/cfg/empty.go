package cfg

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

var (
	// An epsilon is the empty word wherever it stands. The other spellings are so as a whole choice.
	isEpsilon   = regexp.MustCompile(`^[εϵɛ𝜀𝜖]$`).MatchString
	isEmptyWord = regexp.MustCompile(`^(?:[εϵɛ𝜀𝜖λΛ]|%empty|\\?(?i:eps|(?:var)?epsilon|lambda)|<(?i:empty|eps|epsilon|lambda)>)$`).MatchString
	// These are the empty word to some authors, and letters to others.
	isDoubtful = regexp.MustCompile(`^(?:[&$_#e@^~∈∊€єЄ∅Ø]|(?i:empty|null))$`).MatchString
)

// A run is bare tokens and variables with no space between.
type run struct {
	*rule
	first, length int
	text          string
}

// runAt has the length 0 where no run starts.
func (s *grammarFile) runAt(r *rule, i int) run {
	found := run{rule: r, first: i}
	if !r.tokens[i].spaced && r.token(i-1).role < atom {
		return found
	}
	for t := r.token(i); t.role < atom && (found.length == 0 || !t.spaced); t = r.token(i + found.length) {
		found.text = s.File.Text[r.tokens[i].at:t.end()]
		found.length++
	}
	return found
}

func (r run) isWholeChoice() bool { return r.isChoice(r.first, r.first+r.length-1) }

// findEmptyWords settles each symbol that stands for the empty word.
func (s *grammarFile) findEmptyWords() {
	// inside holds what stands in a longer choice, and so is a letter.
	inside := map[string]bool{}
	known := false
	inAll := strings.Builder{}
	for r, i := range s.all() {
		switch found := s.runAt(r, i); {
		case found.length == 0:
			known = known || r.tokens[i].role == atom && r.tokens[i].value.Op == notation.Sequence || r.tokens[i].value.Parameters != nil
		case found.isWholeChoice():
			known = known || isEmptyWord(found.text) && !s.variables.has(found.text)
			if !isCharacter(found.text) && !isEmptyWord(found.text) {
				inAll.WriteString(found.text)
			}
		default:
			inside[found.text] = true
			inAll.WriteString(found.text)
		}
	}
	for _, c := range inAll.String() {
		inside[string(c)] = inside[string(c)] || s.tight || !inName(c)
	}
	weighed := map[string]bool{}
	s.rewrite(func(r *rule, i int) (int, []token) {
		found, t := s.runAt(r, i), r.tokens[i]
		empty := []token{t.settled(notation.Expr{})}
		switch text := found.text; {
		case found.length == 0 || s.variables.has(plainName(text)) && text != s.empty:
		case isEpsilon(text), text == s.empty && s.empty != "none" && (!s.variables.has(text) || found.isWholeChoice()):
			return found.length, empty
		case s.empty != "" || weighed[text]:
		case found.isWholeChoice() && isEmptyWord(text) && !inside[text]:
			return found.length, empty
		case strings.Contains(text, "λ") && (s.tight || text == "λ"):
			s.doubtEmpty(t.at, "λ")
		case found.isWholeChoice():
			weighed[text] = true
			if isEmptyWord(text) || !known && !inside[text] && s.mayBeEmpty(r, text) {
				s.doubtEmpty(t.at, text)
			}
		}
		return 0, nil
	})
}

func (s *grammarFile) doubtEmpty(at int, text string) {
	s.ErrorAt(at, `%s may be the empty word, or a terminal; `+
		`--empty '%[1]s' says the first, and --empty none or quotes, "%[1]s", the second`, text)
}

// mayBeEmpty looks at a whole choice that stands nowhere else, in a grammar that has no other empty word.
func (s *grammarFile) mayBeEmpty(r *rule, text string) bool {
	// A choice of so many single symbols lists letters.
	const longList = 5
	switch listed := &s.header.terminals; {
	case listed.has(text):
		return false
	case len(listed.names) > 0 && (isCharacter(text) || isDoubtful(text)):
		return true
	case text == "0":
		// It is a number, unless it is the only digit and several variables have it.
		zeros := 0
		for r, i := range s.all() {
			if t := r.tokens[i]; t.role == word && t.text == "0" {
				zeros++
			} else if t.role != variable && strings.ContainsFunc(t.text, unicode.IsDigit) {
				return false
			}
		}
		return zeros > 1
	case !isDoubtful(text):
		return false
	case strings.EqualFold(text, "null") && (s.literals > 0 || slices.ContainsFunc(r.tokens, isTrue)):
		return false
	default:
		return len(r.tokens) < 2*longList-1 || slices.ContainsFunc(r.tokens, func(t token) bool {
			return t.role == variable || t.role == word && !isCharacter(t.text)
		})
	}
}

// isTrue finds the word beside which null is a terminal, as in JSON.
func isTrue(t token) bool { return strings.EqualFold(t.text, "true") }
