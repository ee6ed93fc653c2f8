package automata

import (
	"errors"
	"regexp/syntax"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/internal/telling"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// The formats that this package adds.
const (
	// CFG is a context-free grammar as text.
	CFG formats.Format = "cfg"
	// GoRegex is a regular expression in Go's syntax. It is never detected.
	GoRegex formats.Format = "regex"
)

// Regex is the kind whose whole text is a regular expression in Go's syntax.
func Regex() kind.Kind {
	return kind.Kind{Format: GoRegex, Recognises: func(*source.File) bool { return false }, Read: reader(func(r *reading) {
		r.refuseEmpty("Go")
		r.regex(strings.TrimSuffix(r.File.Verbatim(), "\n"), source.Start(), true)
	})}
}

func (r *reading) regex(expression string, at source.Pos, open bool) {
	r.refuseFlagsOfAutomata()
	if r.options.Start != "" {
		r.Errorf(source.Pos{}, "a regular expression has no states, so --start does not apply")
	}
	compiled, err := finite.NewRegex(expression)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && open {
		at = r.File.PosAt(strings.Index(r.File.Text, fault.Expr))
	}
	if err != nil {
		r.Errorf(at, "%v", err)
		return
	}
	for _, letter := range compiled.Letters() {
		r.letters.Add(letter)
	}
	r.readWords(!open && !r.letters.Has(" "), open)
	matches := func(word []int, _ func() bool) bool {
		return compiled.Matches(strings.Join(telling.Names(word, r.letters.List), ""))
	}
	determinise := func() (*finite.DFA, error) { return compiled.DFA(r.letters.List) }
	r.finite(determinise, procedure{accepts: matches, explain: compiled.Explain})
}
