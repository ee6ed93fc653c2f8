package engine

import (
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/python"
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
	// written is set for a Python file, which the checker gets as it is.
	written *backends.Program
	// write is set for a listing. It spells the queries with the given numbers.
	write func(numbers []int) *backends.Program
}

// A given is what a File adds to a case.
type given struct {
	file *File
	// number is the place of the case in the file.
	number int
	label  string
	// partial says that the solver stopped at its limit, so that the depth is a lower bound.
	partial bool
	remarks python.Remarks
}

// NewFile pairs each query of a program with its right answer. The Input of an answer, if any, labels its query.
func NewFile(program *ir.Program, answers []pipeline.Answer) *File {
	file := &File{program: program, gauge: probe.Gauge(program, "")}
	for number, answer := range answers {
		c := NewCase(program, program.Queries[number], solve.Result{Verdict: answer.Verdict, Depth: answer.Depth})
		c.given = &given{file: file, number: number, label: answer.Input, partial: answer.Partial, remarks: answer.Remarks}
		file.Cases = append(file.Cases, c)
	}
	return file
}

// NewModule is NewFile for a Python file.
func NewModule(module *python.Module, answers []pipeline.Answer) *File {
	file := NewFile(module.Program, answers)
	file.written = Written(module)
	if !slices.ContainsFunc(answers, func(answer pipeline.Answer) bool { return answer.ComparesMembers }) {
		file.gauge = ""
	}
	return file
}

// mostSplitsOfListing is enough to find the first few queries that crash a checker. A broken build may crash on thousands.
const mostSplitsOfListing = 16

// NewListing is NewFile for queries whose Python the caller writes. Any choice of them can be put to a checker.
func NewListing(program *ir.Program, results []solve.Result, write func(numbers []int) *backends.Program) *File {
	file := &File{program: program, write: write, Cases: make([]Case, len(results))}
	for number, result := range results {
		file.Cases[number] = NewCase(program, program.Queries[number], result)
		file.Cases[number].given = &given{file: file, number: number}
	}
	return file
}

// Written returns a Python file as the program that a checker is given.
func Written(module *python.Module) *backends.Program {
	program := &backends.Program{FileName: module.FileName, Source: module.Source, Style: backends.Subtyping, Reaching: module.Reaching()}
	for _, query := range module.Queries {
		program.Queries = append(program.Queries, backends.Span{First: query.FirstLine, Last: query.LastLine})
	}
	return program
}

// IsWritten reports whether a case is a query of a Python file or a listing, which no backend spells.
func (c Case) IsWritten() bool {
	return c.given != nil && (c.given.file.written != nil || c.given.file.write != nil)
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
