package cfg

import (
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

var famousRange = regexp.MustCompile(`^(?:[01](?:-|\.\.\.?)9|a(?:-|\.\.\.?)z|A(?:-|\.\.\.?)Z)$`)

func between(low, high rune) notation.Expr {
	return notation.Expr{Op: notation.Class, Ranges: [][2]rune{{low, high}}}
}

// findRanges reads "0".."9", the same with a hyphen, and "a" | "b" | ... | "z". Without quotes, only the likes of 0-9 are ranges.
func (s *grammarFile) findRanges() {
	s.rewrite(func(r *rule, i int) (int, []token) {
		for _, find := range []func(*rule, int) (int, notation.Expr){s.quotedRangeAt, s.bareRangeAt, (*rule).ellipsisAt} {
			if taken, value := find(r, i); taken > 0 {
				return taken, []token{r.tokens[i].settled(value)}
			}
		}
		return 0, nil
	})
}

// dotsAt returns the number of tokens of the dots at an index, or 0.
func (r *rule) dotsAt(i int) (dots int) {
	if r.token(i).role == mark && r.token(i).text == "…" {
		return 1
	}
	for dots < 4 && r.token(i+dots).isBare(".") && (dots == 0 || !r.token(i+dots).spaced) {
		dots++
	}
	if dots == 1 {
		return 0
	}
	return dots
}

// character returns the one character that a token stands for, or 0.
func (t token) character() rune {
	text := t.text
	if t.isLiteral() {
		text = t.value.Text
	}
	if c, size := utf8.DecodeRuneInString(text); size == len(text) && (t.isLiteral() || t.role == word) {
		return c
	}
	return 0
}

func (s *grammarFile) quotedRangeAt(r *rule, i int) (int, notation.Expr) {
	link := r.dotsAt(i + 1)
	if hyphen := r.token(i + 1); link == 0 && hyphen.isBare("-") && (s.arrow != "->" || !hyphen.spaced) {
		link = 1
	}
	low, high := r.token(i), r.token(i+1+link)
	if link == 0 || !low.isLiteral() || !high.isLiteral() || low.character() == 0 || high.character() == 0 {
		return 0, notation.Expr{}
	}
	if r.token(i+1).isBare("-") && s.mayBeException(r.token(i+1), low, high) {
		const doubt = "this - may make a range, or take the one terminal from the other; write %s..%s for a range"
		return link + 2, notation.Refusal(0, doubt, low.text, high.text)
	}
	if low.character() > high.character() {
		return link + 2, notation.Refusal(0, "this range runs backwards")
	}
	return link + 2, between(low.character(), high.character())
}

// mayBeException looks at a hyphen between two characters, which in ISO's and W3C's notation is no range.
func (s *grammarFile) mayBeException(hyphen, low, high token) bool {
	ends := string(low.character()) + string(high.character())
	if slices.Contains([]string{"az", "AZ", "af", "AF", "09", "19", "07", "01"}, ends) {
		return false
	}
	return hyphen.spaced || low.character() == high.character() || s.arrow == "=" && s.terminated
}

func (s *grammarFile) bareRangeAt(r *rule, i int) (int, notation.Expr) {
	const longest = 5
	if found := s.runAt(r, i); len(found.text) <= longest && famousRange.MatchString(found.text) && !s.isDifference("["+found.text+"]") {
		return found.length, between(rune(found.text[0]), rune(found.text[len(found.text)-1]))
	}
	return 0, notation.Expr{}
}

func (r *rule) ellipsisAt(i int) (int, notation.Expr) {
	dots := r.dotsAt(i)
	if dots == 0 || !r.token(i-1).is("|") || i == 0 {
		return 0, notation.Expr{}
	}
	after := i + dots
	if !r.token(after).is("|") {
		return 0, notation.Expr{}
	}
	low := r.token(i - 2).character()
	high := r.token(after + 1).character()
	if low > 0 && low < high && r.token(i-3).is("|(") && r.token(after+2).is("|)") {
		return dots, between(low, high)
	}
	return dots, notation.Refusal(0, `these dots may stand for more choices, or be a terminal; list the choices, or write "..." in quotes`)
}
