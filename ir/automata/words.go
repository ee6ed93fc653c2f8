package automata

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// readWords cuts the words into letters, between which white space may stand if they are separated. A letter that the
// source does not have joins the alphabet, with a warning unless the source is open, and may match what it does not name.
func (r *reading) readWords(separated, open bool) {
	texts := r.options.Words
	if len(texts) == 0 {
		texts = []string{""}
	}
	known := slices.Clone(r.letters.List)
	slices.SortStableFunc(known, func(a, b string) int { return len(b) - len(a) })
	for _, text := range texts {
		input := formats.Input{Text: text}
		for _, letter := range split(text, known, separated) {
			if !r.letters.Has(letter) && !open {
				r.Warnf(source.Pos{}, "the word holds %q, which is not in the alphabet, so it is rejected%s",
					letter, r.Suggest(letter, known))
			}
			input.Word = append(input.Word, machine.Symbol(r.letters.Add(letter)+1))
		}
		r.source.Inputs = append(r.source.Inputs, input)
	}
}

// split takes the longest letter that fits each time. Where letters are words, a field that they do not make up is one unknown letter.
func split(text string, longestFirst []string, separated bool) (letters []string) {
	wordy := len(longestFirst) > 0 && utf8.RuneCountInString(longestFirst[0]) > 1
	field, fieldLetters := 0, 0
	for at := 0; at < len(text); {
		c, size := utf8.DecodeRuneInString(text[at:])
		fits := slices.IndexFunc(longestFirst, func(letter string) bool { return strings.HasPrefix(text[at:], letter) })
		switch {
		case separated && unicode.IsSpace(c) && (fits < 0 || longestFirst[fits] == " "):
			at += size
			field = at
			fieldLetters = len(letters)
			continue
		case fits >= 0:
			size = len(longestFirst[fits])
		case wordy:
			size = strings.IndexFunc(text[at:], unicode.IsSpace)
			if size <= 0 || !separated {
				size = len(text) - at
			}
			letters = letters[:fieldLetters]
			size = at + size - field
			at = field
		}
		letters = append(letters, text[at:at+size])
		at += size
	}
	return letters
}

// usesSpace reports whether some word of a grammar holds the letter " ".
func usesSpace(g *grammar.Grammar) bool {
	space := slices.Index(g.Letters, " ")
	return space >= 0 && slices.ContainsFunc(g.Trimmed().Rules, func(rule grammar.Rule) bool { return slices.Contains(rule.Right, ^space) })
}

// checkCuts refuses a word that is rejected only because its longest letters were taken, as "10" "1" for "1" "01".
func (r *reading) checkCuts(g *grammar.Grammar, separated bool) {
	const mostWork = 1 << 22
	if !slices.ContainsFunc(g.Letters, func(letter string) bool { return utf8.RuneCountInString(letter) > 1 }) {
		return
	}
	var characters names.Set
	var spelt *grammar.Grammar
	derives := func(g *grammar.Grammar, word []int) bool {
		work := 0
		return g.Derives(word, func() bool { work++; return work < mostWork })
	}
	for _, input := range r.source.Inputs {
		text := input.Text
		cut := make([]string, len(input.Word))
		letters := make([]int, len(input.Word))
		for i, symbol := range input.Word {
			letters[i] = int(symbol) - 1
			cut[i] = r.letters.List[symbol-1]
		}
		if separated {
			text = strings.Join(strings.Fields(text), " ")
		}
		isForeign := func(letter int) bool { return letter >= len(g.Letters) }
		if slices.Equal(cut, strings.Fields(text)) && !slices.ContainsFunc(letters, isForeign) {
			continue
		}
		if spelt == nil {
			spelt = spellOut(g, &characters, separated)
		}
		var word []int
		for _, c := range text {
			word = append(word, characters.Add(string(c)))
		}
		if derives(spelt, word) && !derives(g, letters) {
			r.Errorf(source.Pos{}, "the word %q is rejected as the letters %q, but another way to cut it is accepted; "+
				"put spaces between the letters that are meant", input.Text, cut)
		}
	}
}

// spellOut returns the grammar of the same words as characters, with a space or none after each letter if they are separated.
func spellOut(g *grammar.Grammar, characters *names.Set, separated bool) *grammar.Grammar {
	spelt := &grammar.Grammar{}
	for _, rule := range g.Rules {
		right := slices.Clone(rule.Right)
		for i, symbol := range right {
			if symbol < 0 {
				right[i] = len(g.Variables) + ^symbol
			}
		}
		spelt.Rules = append(spelt.Rules, grammar.Rule{Left: rule.Left, Right: right})
	}
	for i, letter := range g.Letters {
		rule := grammar.Rule{Left: len(g.Variables) + i}
		for _, c := range letter {
			rule.Right = append(rule.Right, ^characters.Add(string(c)))
		}
		spelt.Rules = append(spelt.Rules, rule)
		if separated {
			spelt.Rules = append(spelt.Rules, grammar.Rule{Left: rule.Left, Right: append(slices.Clip(rule.Right), ^characters.Add(" "))})
		}
	}
	return spelt
}
