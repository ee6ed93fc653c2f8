package pipeline

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// Python is the format of a .py or .pyi file.
const Python formats.Format = "python"

var queryLine = regexp.MustCompile(`(?m)^query .*<:`)

// readPython returns nil and no error for a file that is to be read as something else.
// A file of another kind may hold some Python, or be named so, and counts as Python only if all of it is.
func readPython(file *source.File, options kind.Options) (*python.Module, error) {
	if options.Format != Python && (options.Format != "" || claimsToBeGrammar(file) || !python.Recognises(file)) {
		return nil, nil
	}
	module, err := python.Read(file)
	asksNothing := err != nil || len(module.Queries) == 0
	if options.Format != Python && asksNothing && (hasAnotherEnding(file) || isOfAnotherKind(scan.Sample(file))) {
		return nil, nil
	}
	switch {
	case err != nil:
		return nil, err
	case describesARun(options):
		return nil, fmt.Errorf("%s is a Python file, which holds its own queries: it takes no word, --start, --accept or --blank",
			file.Name)
	case options.IllFormed:
		return nil, fmt.Errorf("%s is a Python file, and --ill-formed is for a .sub file", file.Name)
	default:
		return module, nil
	}
}

// hasAnotherEnding reports whether a file's name says that it only quotes Python, as that of a README does.
func hasAnotherEnding(file *source.File) bool {
	return !slices.Contains([]string{"", ".py", ".pyi", ".txt"}, strings.ToLower(filepath.Ext(file.Name)))
}

// isOfAnotherKind takes a file for a class table only if it has a query, since "class A: B" would be one too.
func isOfAnotherKind(sample *source.File) bool {
	return scan.UsesAutomataLib(sample) || slices.ContainsFunc(kinds(), func(k kind.Kind) bool {
		return k.Recognises(sample) && (k.Format != formats.ClassTable || queryLine.MatchString(sample.Text))
	})
}

func (p *Problem) solvePython(ctx context.Context, solver *solve.Solver, limits machine.Limits) ([]Answer, error) {
	answers := make([]Answer, len(p.Python.Queries))
	for query := range answers {
		solved, err := p.Python.Solve(ctx, solver, query, limits.Steps, nil)
		if err != nil {
			return nil, err
		}
		answers[query] = withReason(newAnswer(p.Python.FormatQuery(query), solved.Result), solved.Result)
		answers[query].Remarks = solved.Remarks
	}
	return answers, nil
}

// Translate returns a Python file's problem as a bare class table, which the backends can spell if they have its features.
// It leaves out the queries without a known answer, and returns theirs. It fails if the table would give another answer.
func (p *Problem) Translate(ctx context.Context, answers []Answer) (translated *Problem, leftOut []Answer, err error) {
	var decided []int
	for query, answer := range answers {
		if answer.Verdict.Decided() {
			decided = append(decided, query)
		} else {
			leftOut = append(leftOut, answer)
		}
	}
	if len(decided) == 0 && len(leftOut) > 0 {
		return nil, nil, fmt.Errorf("no query has a known answer, so there is nothing to translate; %s", leftOut[0].Reason)
	}
	translated = &Problem{Name: p.Name, Program: p.Python.Plain(decided)}
	solver, err := solve.New(translated.Program)
	if err != nil {
		return nil, nil, fmt.Errorf("only Python lets these declarations pass: %w", err)
	}
	for i, query := range decided {
		translated.Inputs = append(translated.Inputs, formats.Input{Text: fmt.Sprint("Line ", answers[query].Line)})
		const ample = 100_000
		result, err := solver.Solve(ctx, translated.Program.Queries[i], ample+2*answers[query].Deductions)
		if err != nil {
			return nil, nil, err
		}
		if result.Verdict != answers[query].Verdict && translated.IsText() {
			return nil, nil, fmt.Errorf("line %d cannot be translated, since its answer turns on what only Python has: "+
				"the names of parameters, an overriding member, or the rules for tuples, functions and object", answers[query].Line)
		}
	}
	return translated, leftOut, nil
}

// IsText reports whether a .sub file can hold the problem's table.
func (p *Problem) IsText() bool { return p.Program.IsText() }
