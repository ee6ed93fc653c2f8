package finding

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	backend "github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// Grounds say what a query asks and why its answer is right, in the terms of the program's own language. Any may be empty.
type Grounds struct {
	// ValueType is the type of the value that is assigned where DeclaredType is expected.
	ValueType    string `json:"value_type,omitempty"`
	DeclaredType string `json:"declared_type,omitempty"`
	Reason       string `json:"reason,omitempty"`
	// Rule names the part of the language's specification that decides the query.
	Rule    string `json:"rule,omitempty"`
	RuleURL string `json:"rule_url,omitempty"`
	// Counterexample is a Python program that makes a rejected assignment, and then raises.
	Counterexample string `json:"counterexample,omitempty"`
}

// GroundsOf returns those for the last query of a case, as a program spells it.
func GroundsOf(ctx context.Context, c engine.Case, language string, program *backends.Program) (Grounds, error) {
	if c.IsIllFormed() {
		return groundsOfFault(c.Program, language), nil
	}
	span := program.Queries[len(program.Queries)-1]
	grounds := Grounds{ValueType: span.Sub, DeclaredType: span.Super}
	if !c.Verdict.Decided() || program.Style == backends.Stepped {
		return grounds, nil
	}
	grounds.Rule, grounds.RuleURL = ruleOfSubtyping(language)
	if language != "python" {
		return grounds, nil
	}
	// A deep case may be past the reader's limits. The general rule must then do.
	module, err := readModule(program.FileName, program.Source)
	if err != nil {
		return grounds, nil //nolint:nilerr // See above.
	}
	query := slices.IndexFunc(module.Queries, func(q python.Query) bool { return q.Line == span.First })
	if query < 0 {
		return grounds, nil
	}
	read, err := readQuery(ctx, module, query)
	if err != nil || read.Verdict != c.Verdict {
		return grounds, err
	}
	return read.Grounds, nil
}

func readModule(fileName, text string) (*python.Module, error) {
	file, err := source.Read(fileName, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return python.Read(file)
}

// A reading is all that subc can say of one query of a Python file.
type reading struct {
	python.Answer
	Grounds    Grounds
	derivation string
}

func readQuery(ctx context.Context, module *python.Module, query int) (r reading, err error) {
	solver, err := solve.New(module.Program)
	if err != nil {
		return r, err
	}
	var steps []string
	r.Answer, err = module.Solve(ctx, solver, query, shape.MostSubgoals<<4, func(step solve.Step) { steps = append(steps, step.String()) })
	if err != nil {
		return r, err
	}
	r.derivation = fmt.Sprintf("%s\n%s: %s\n", strings.Join(steps, "\n"), r.Verdict, r.Reason)
	asked := module.Program.Queries[query]
	r.Grounds.ValueType = module.FormatUnder(asked.Variables, asked.Sub)
	r.Grounds.DeclaredType = module.FormatUnder(asked.Variables, asked.Super)
	if !r.Verdict.Decided() {
		return r, nil
	}
	r.Grounds.Reason = strings.TrimSuffix(r.Reason, " ("+r.Section.String()+")")
	r.Grounds.Rule = "Python's " + r.Section.String()
	r.Grounds.RuleURL = r.Section.URL
	if r.Verdict == solve.Reject {
		r.Grounds.Counterexample, err = backend.Counterexample(ctx, module.Program, asked)
	}
	return r, err
}

func groundsOfFault(table *ir.Program, language string) Grounds {
	var faults []string
	for _, fault := range table.Faults() {
		faults = append(faults, string(fault))
	}
	grounds := Grounds{Reason: "the program has " + strings.Join(faults, " and ")}
	if language == "java" || slices.Contains(table.Faults(), ir.AgainstVariance) {
		grounds.Rule, grounds.RuleURL = ruleOfDeclarations(language)
	}
	return grounds
}
