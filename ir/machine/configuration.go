package machine

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Configuration is a moment of a run. The cells outside Tape are blank.
type Configuration struct {
	State State
	Tape  []Symbol
	Head  int
}

// Tapes spells the cells as one string for each tape of the source machine,
// without the blanks at either end.
func (m *Machine) Tapes(cells []Symbol) []string {
	layout := Layout{Tapes: 1}
	if m.Layout != nil {
		layout = *m.Layout
	}
	first := 0
	if at := slices.IndexFunc(cells, func(cell Symbol) bool { return layout.Marks[cell].Head > 0 }); at >= 0 {
		first = at - (layout.Marks[cells[at]].Head - 1) + layout.Tapes
	}
	tapes := make([]string, layout.Tapes)
	for t := range tapes {
		var track Word
		length := 0
		for at := (first + t) % layout.Tapes; at < len(cells); at += layout.Tapes {
			cell := cells[at]
			if mark, marked := layout.Marks[cell]; marked {
				cell = mark.Symbol
			}
			if cell != Blank || length > 0 {
				track = append(track, cell)
			}
			if cell != Blank {
				length = len(track)
			}
		}
		tapes[t] = m.SpellWord(track[:length])
	}
	return tapes
}

// SpellWord joins symbols' names, with spaces between them if one is longer than a character.
func (m *Machine) SpellWord(word Word) string {
	names, separator := make([]string, len(word)), ""
	for i, symbol := range word {
		names[i] = m.Symbols[symbol]
		if utf8.RuneCountInString(names[i]) > 1 {
			separator = " "
		}
	}
	return strings.Join(names, separator)
}
