package families

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// A pythonType is written as Python. The solver reads the same text as the checkers do.
type pythonType interface {
	smallType
	// spell writes the type. If it needs a declaration, that gets the given name.
	spell(name string) spelling
}

// A spelling is a type in Python.
type spelling struct {
	// declaration holds the lines, if any, that the annotation needs.
	declaration []string
	annotation  string
}

// A function is a type that, as a source, is written as a definition and used by its name.
type function interface {
	define(name string) string
}

// pythonTypes is the medium of the families that only Python can say.
type pythonTypes struct {
	types []pythonType
	// program has a query for each type. Its Sub is the type as a source, and its Super the type as a target.
	program *ir.Program
	solver  *solve.Solver
}

// readPython has each type read once, so that the many pairs need no reading.
func readPython(types []smallType) (*pythonTypes, error) {
	m := &pythonTypes{}
	var withItself []pair
	for place, t := range types {
		m.types = append(m.types, as[pythonType](t))
		withItself = append(withItself, pair{sides: sides{place, place}})
	}
	module, err := readModule(m.write(withItself))
	if err != nil {
		return nil, err
	}
	// A declaration may hold a query of its own, such as a default value.
	m.program = &ir.Program{Classes: module.Program.Classes}
	for _, query := range assignments(module) {
		m.program.Queries = append(m.program.Queries, module.Program.Queries[query])
	}
	if len(m.program.Queries) != len(types) {
		return nil, fmt.Errorf("only %d of %d types were read", len(m.program.Queries), len(types))
	}
	solver, err := solve.New(m.program)
	if err != nil {
		return nil, err
	}
	m.solver = solver.In(unspelt{})
	return m, nil
}

// unspelt is a notation that saves the solver from spelling types for reasons which nobody reads.
type unspelt struct{}

func (unspelt) FormatUnder([]ir.Variable, ir.Type) string { return "" }
func (unspelt) NameOf(ir.Symbol) string                   { return "" }

func readModule(program *backends.Program) (*python.Module, error) {
	file, err := source.Read(program.FileName, strings.NewReader(program.Source))
	if err != nil {
		return nil, err
	}
	return python.Read(file)
}

// assignments lists those queries of a written program that are its pairs.
func assignments(module *python.Module) (queries []int) {
	lines := strings.Split(module.Text, "\n")
	for i, query := range module.Queries {
		if strings.HasPrefix(lines[query.Line-1], indent+variable) {
			queries = append(queries, i)
		}
	}
	return queries
}

func (m *pythonTypes) query(p pair) ir.Query {
	return ir.Query{Sub: m.program.Queries[p.source].Sub, Super: m.program.Queries[p.target].Super}
}

func (m *pythonTypes) solve(ctx context.Context, p pair) (solve.Result, error) {
	return m.solver.Solve(ctx, m.query(p), mostSubgoals)
}

func (m *pythonTypes) cases(pairs []pair) ([]engine.Case, error) {
	program := &ir.Program{Classes: m.program.Classes, Queries: make([]ir.Query, len(pairs))}
	results := make([]solve.Result, len(pairs))
	for i, p := range pairs {
		program.Queries[i] = m.query(p)
		results[i] = p.Result
	}
	write := func(numbers []int) *backends.Program {
		chosen := make([]pair, len(numbers))
		for i, number := range numbers {
			chosen[i] = pairs[number]
		}
		return m.write(chosen)
	}
	return engine.NewListing(program, results, write).Cases, nil
}

// mostSubgoals is far more than a pair of small types has.
const mostSubgoals = 1000

// nameOf numbers a name, unless the program has only one pair.
func nameOf(word string, number int, pairs []pair) string {
	if len(pairs) == 1 {
		return word
	}
	return word + strconv.Itoa(number)
}
