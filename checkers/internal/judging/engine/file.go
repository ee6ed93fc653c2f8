package engine

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A File is a table and queries that the user has given. Unlike generated cases, they may be of any size.
type File struct {
	// Cases has one for each query.
	Cases []Case
	// About holds lines for the header of the emitted programs.
	About []string
	// Ordered says that the user wrote the queries, so that a checker answers for them in their order.
	// The queries of a machine's words are not ordered, since subc has put them together.
	Ordered bool

	program *ir.Program
	// gauge is the spelling whose depth limit applies in place of the subject's, if there is one.
	gauge backends.Spelling
}

// A given is what a File adds to a case.
type given struct {
	file *File
	// number is the place of the case in the file.
	number int
	label  string
	// partial says that the solver stopped at its limit, so that the depth is a lower bound.
	partial bool
}

// NewFile pairs each query of a program with its right answer. The Input of an answer, if any, labels its query.
func NewFile(program *ir.Program, answers []pipeline.Answer) *File {
	file := &File{program: program, gauge: probe.Gauge(program, "")}
	for number, answer := range answers {
		c := NewCase(program, program.Queries[number], solve.Result{Verdict: answer.Verdict, Depth: answer.Depth})
		c.given = &given{file: file, number: number, label: answer.Input, partial: answer.Partial}
		file.Cases = append(file.Cases, c)
	}
	return file
}

// Select returns the cases with the given numbers.
func (f *File) Select(numbers []int) []Case { return pick(f.Cases, numbers) }

func pick[T any](all []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = all[place]
	}
	return picked
}
