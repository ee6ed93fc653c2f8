package engine

import (
	"errors"

	"github.com/hashicorp/go-multierror"

	"github.com/subtyping-machines/subc/ir/source"
)

// A Problem is an error or a warning. Its line is 0 if it has none.
type Problem struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	// OfWord says that the source is sound, and the word is at fault.
	OfWord bool `json:"ofWord,omitempty"`
}

type wordError struct{ error }

func problemsOf(err error) (problems []Problem) {
	if word, is := errors.AsType[wordError](err); is {
		problems = problemsOf(word.error)
		for i := range problems {
			problems[i].OfWord = true
		}
	} else if all, is := errors.AsType[*multierror.Error](err); is {
		for _, one := range all.Errors {
			problems = append(problems, problemsOf(one)...)
		}
	} else if placed, is := errors.AsType[*source.Diagnostic](err); is {
		return problemsAt(placed)
	} else if err != nil {
		return []Problem{{Message: shown(err.Error())}}
	}
	return problems
}

func problemsAt(d *source.Diagnostic) (problems []Problem) {
	for ; d != nil; d = d.Related {
		problems = append(problems, Problem{Line: d.Pos.Line, Column: d.Pos.Column, Message: shown(d.Message)})
	}
	return problems
}
