package automata

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// readWords cuts the words into letters. One that the source does not have joins the alphabet,
// with a warning unless the source may match what it does not name.
func (r *reading) readWords(open bool) {
	texts := r.options.Words
	if len(texts) == 0 {
		texts = []string{""}
	}
	known := slices.Clone(r.letters.List)
	slices.SortStableFunc(known, func(a, b string) int { return len(b) - len(a) })
	// White space separates letters, unless it can be one itself.
	separated := !open && !r.letters.Has(" ")
	for _, text := range texts {
		input, fields := formats.Input{Text: text}, []string{text}
		if separated {
			fields = strings.Fields(text)
		}
		for _, letter := range split(fields, known) {
			if !r.letters.Has(letter) && !open {
				r.Warnf(source.Pos{}, "the word holds %q, which is not in the alphabet, so it is rejected%s", letter, r.Suggest(letter, known))
			}
			input.Word = append(input.Word, machine.Symbol(r.letters.Add(letter)+1))
		}
		r.source.Inputs = append(r.source.Inputs, input)
	}
}

// split takes the longest letter that fits each time. Where letters are words, a field that they do not make up is one unknown letter.
func split(fields, longestFirst []string) (letters []string) {
	wordy := len(longestFirst) > 0 && utf8.RuneCountInString(longestFirst[0]) > 1
	for _, field := range fields {
		start := len(letters)
		for rest := field; rest != ""; {
			_, size := utf8.DecodeRuneInString(rest)
			if at := slices.IndexFunc(longestFirst, func(letter string) bool { return strings.HasPrefix(rest, letter) }); at >= 0 {
				size = len(longestFirst[at])
			} else if wordy {
				letters = append(letters[:start], field)
				break
			}
			letters, rest = append(letters, rest[:size]), rest[size:]
		}
	}
	return letters
}

// characters numbers each character of a text as a letter.
func (r *reading) characters(text string) (letters []int) {
	for _, c := range text {
		letters = append(letters, r.letters.Add(string(c)))
	}
	return letters
}
