package cfg

import "regexp"

// NLTK's grammars are in subc's own form, but for "% start", which is a header, the weights of a probabilistic one,
// and the names of slashed and annotated categories, such as VP/NP and NP^<S>.

var compoundName = regexp.MustCompile(`^[\pL_][\pL\pN_-]{0,99}[/^<][\pL\pN_/^<>-]{0,99}[\pL\pN_>]`)

// isCompound reports whether a left side is such a name. Without quotes in the grammar, it is more likely several symbols.
func (s *grammarFile) isCompound(left string) bool {
	return s.arrow == "->" && s.literals > 0 && compoundName.FindString(left) == left
}

var weight = regexp.MustCompile(`^\[\s*(?:[01]?\.\d+|[01]\.?|\d(?:\.\d+)?[eE]-\d+)\s*\]`)

// weightAt returns the number of tokens of the weight that ends a choice from an index on, or 0.
func (s *grammarFile) weightAt(r *rule, i int) (tokens int) {
	if !r.tokens[i].is("[") {
		return 0
	}
	end := r.tokens[i].at + len(weight.Find(s.text[r.tokens[i].at:r.to]))
	for r.token(i+tokens).at < end {
		tokens++
	}
	if !r.token(i + tokens).is("|") {
		return 0
	}
	return tokens
}

// dropWeights keeps the language, since a weight only ranks parses. Without a decimal point, "a[1]" is no evidence.
func (s *grammarFile) dropWeights() {
	choices := len(s.rules)
	weights := 0
	decimal := false
	for r, i := range s.all() {
		if r.tokens[i].is("|") {
			choices++
		} else if tokens := s.weightAt(r, i); tokens > 0 {
			weights, decimal = weights+1, decimal || tokens > 3
		}
	}
	if decimal && 2*weights >= choices {
		s.rewrite(func(r *rule, i int) (int, []token) { return s.weightAt(r, i), nil })
	}
}
