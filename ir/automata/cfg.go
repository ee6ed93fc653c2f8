package automata

import (
	"github.com/subtyping-machines/subc/ir/automata/internal/cfg"
	"github.com/subtyping-machines/subc/ir/kind"
)

// Grammar is the kind of context-free grammars as text, in textbook form or EBNF.
func Grammar() kind.Kind {
	return kind.Kind{Format: CFG, Recognises: cfg.Recognises, Read: reader(func(r *reading) {
		r.refuseFlagsOfAutomata()
		g, letters := cfg.Read(r.Report, r.options.Start)
		if r.Failed() {
			return
		}
		for _, letter := range letters {
			r.letters.Add(letter.Name)
		}
		r.readWords(false)
		if r.contextFree(g, g.Derives); !r.Failed() {
			copy(r.source.Language.Letters, letters)
		}
	})}
}
