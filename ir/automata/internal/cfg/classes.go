package cfg

import (
	"slices"
	"strings"
)

// Square brackets hold a class of characters in W3C's notation, and an optional part in the others.

// findClasses settles the likes of [eE] and [+-], which without a range might be optional symbols.
func (s *grammarFile) findClasses() {
	pairs, _ := s.pairs("[")
	candidates, hasOptions := map[int]pair{}, false
	for _, p := range pairs {
		if p.holdsBareText() {
			candidates[p.opener().at] = p
		} else {
			hasOptions = true
		}
	}
	hasClasses := s.any(func(r *rule, i int) bool {
		t := r.tokens[i]
		isClass := t.role == atom && (strings.HasPrefix(t.text, "[") || strings.HasPrefix(t.text, "#x"))
		return isClass || !hasOptions && t.is("?") && !t.spaced
	})
	words := s.wordsOutsideBrackets()
	s.rewrite(func(r *rule, i int) (int, []token) {
		p, found := candidates[r.tokens[i].at]
		if !found {
			return 0, nil
		}
		t, inside := p.opener(), s.textInside(p)
		switch isWord := len(p.inside()) == 1 && len(inside) > 2; {
		case !isWord && (hasClasses && !hasOptions || p.hasSuffix()),
			!isWord && len(inside) == 2 && (len(p.inside()) == 2 || strings.EqualFold(inside[:1], inside[1:])),
			hasClasses && !hasOptions && s.forced == EBNF, p.hasSuffix():
			return p.close - p.open + 1, []token{t.settled(class(t.at, inside))}
		case !hasClasses && (hasOptions || isWord || s.terminated) && !mayBeClass(inside, words), s.forced == EBNF:
			return 0, nil
		default:
			return p.close - p.open + 1, []token{refusal(t.at, classOrOption, inside)}
		}
	})
}

const classOrOption = `this may be a class of characters, or an optional %[1]s; write the characters as choices, or "%[1]s"?`

// doubtClasses is for a grammar in W3C's layout that has no quotes, perhaps because it has only classes.
func (s *grammarFile) doubtClasses(brackets []pair) {
	if s.forced != "" || s.arrow != "::=" || s.isBNF() {
		return
	}
	words := s.wordsOutsideBrackets()
	for _, p := range brackets {
		if p.opener().is("[") && p.holdsBareText() && mayBeClass(s.textInside(p), words) {
			s.ErrorAt(p.opener().at, classOrOption, s.textInside(p))
		}
	}
}

// holdsBareText reports whether a pair holds something, but no space, variable or quoted terminal.
func (p pair) holdsBareText() bool {
	isSettled := func(t token) bool { return t.spaced || t.role > mark }
	return len(p.inside()) > 0 && !p.tokens[p.close].spaced && !slices.ContainsFunc(p.inside(), isSettled)
}

func (s *grammarFile) textInside(p pair) string {
	return string(s.text[p.opener().end():p.tokens[p.close].at])
}

// wordsOutsideBrackets holds the names that are surely terminals.
func (s *grammarFile) wordsOutsideBrackets() map[string]bool {
	words := map[string]bool{}
	for r, i := range s.all() {
		if r.tokens[i].role == word && !r.token(i-1).is("[") {
			words[r.tokens[i].text] = true
		}
	}
	return words
}

// mayBeClass passes [aeiou]. It does not pass [identifier], since no class lists a character twice, or a name that is used elsewhere.
func mayBeClass(inside string, words map[string]bool) bool {
	characters := []rune(inside)
	distinct := slices.Compact(slices.Sorted(slices.Values(characters)))
	return len(characters) > 1 && len(distinct) == len(characters) && !words[inside]
}
