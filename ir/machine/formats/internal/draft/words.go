package draft

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/source"
)

// An Input is a word as the user wrote it and as the machine takes it.
type Input struct {
	Text string
	Word machine.Word
}

// words are the inputs of one reading, and the alphabet that they settle.
type words struct {
	inputs   []Input
	alphabet []machine.Symbol
	// heads holds the place in each word at which the head starts.
	heads []int
}

func (w *words) replace(old, with machine.Symbol) {
	for _, input := range w.inputs {
		for i, letter := range input.Word {
			if letter == old {
				input.Word[i] = with
			}
		}
	}
}

func (d *Draft) readWords() *words {
	texts := []scan.Token{d.OwnWord}
	if len(d.Options.Words) > 0 {
		texts = nil
		for _, text := range d.Options.Words {
			texts = append(texts, scan.Token{Text: text})
		}
	}
	var letters names.Set
	if !d.InputDeclared {
		d.Input = d.Symbols.List[1:]
	}
	for _, letter := range d.Input {
		d.Mention(letter)
		letters.Add(letter)
	}
	long := slices.DeleteFunc(slices.Clone(letters.List), IsCharacter)
	slices.SortStableFunc(long, func(a, b string) int { return len(b) - len(a) })

	w := &words{}
	refused := map[string]bool{}
	for _, text := range texts {
		spelt, head := d.unmark(text.Text)
		input := Input{Text: text.Text}
		for _, letter := range splitWord(spelt, &letters, long) {
			if !letters.Has(letter) && !refused[letter] {
				refused[letter] = !d.admit(letter, text.Pos, &letters)
			}
			if letters.Has(letter) {
				input.Word = append(input.Word, d.symbol(letter))
			}
		}
		w.inputs = append(w.inputs, input)
		w.heads = append(w.heads, head)
	}
	for _, letter := range letters.List {
		w.alphabet = append(w.alphabet, d.symbol(letter))
	}
	return w
}

// unmark takes the head markers out of a word, and says where the first stood.
func (d *Draft) unmark(text string) (string, int) {
	if d.HeadMarker == "" {
		return text, 0
	}
	head := 0
	if before, _, found := strings.Cut(text, d.HeadMarker); found {
		head = utf8.RuneCountInString(before)
	}
	return strings.NewReplacer(d.HeadMarker, "", " ", d.Blank()).Replace(text), head
}

// admit deals with a letter from outside the input alphabet, and reports whether it joins.
func (d *Draft) admit(letter string, at source.Pos, letters *names.Set) bool {
	switch {
	case d.InputDeclared && len(d.Input) == 0:
		d.Errorf(at, "the word holds %q, but the machine takes no input", letter)
		return false
	case d.InputDeclared:
		d.Errorf(at, "the word holds %q, which is not in the input alphabet: %s", letter, quoteList(d.Input))
		return false
	case len(d.Symbols.List) > machine.MaxSymbols:
		return false
	case !d.Symbols.Has(letter):
		d.Warnf(at, "no rule mentions the letter %q; it joins the alphabet", letter)
	}
	letters.Add(letter)
	return true
}

// splitWord cuts a word into characters. Where some letters are longer, white
// space separates letters, and without it the longest letter that fits is taken.
func splitWord(text string, letters *names.Set, long []string) []string {
	characters := strings.Split(text, "")
	if len(long) == 0 || !slices.ContainsFunc(characters, func(c string) bool { return !letters.Has(c) }) {
		return characters
	}
	var split []string
	for text != "" {
		first, size := utf8.DecodeRuneInString(text)
		if i := slices.IndexFunc(long, func(letter string) bool { return strings.HasPrefix(text, letter) }); i >= 0 {
			size = len(long[i])
		}
		if letter := text[:size]; letters.Has(letter) || !unicode.IsSpace(first) {
			split = append(split, letter)
		}
		text = text[size:]
	}
	return split
}
