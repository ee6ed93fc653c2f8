package main

import (
	"context"
	"errors"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/cmd/internal/runview"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/solve"
)

type runCommand struct {
	sourceArguments
	Explain bool   `help:"Tell the run in the source's own terms: its states, its tape or stack, or its parse tree."`
	Trace   bool   `help:"Show each deduction that a type checker must make, beside the machine's state and tape if there is one."`
	JSON    bool   `help:"Print JSON."`
	HTML    string `placeholder:"FILE" predictor:"file" help:"Write a page that steps through the run."`
	encodingFlags
	stepFlags
}

func (*runCommand) Help() string {
	return "It needs no type checker. It exits with 0 for accept, with 1 for reject, and with 3 if there is no answer.\n\n" +
		example("subc run palindromes abba --explain", "subc run palindromes abba --html run.html")
}

// An answer is the JSON of one query.
type answer struct {
	Verdict    solve.Verdict `json:"verdict"`
	Steps      int64         `json:"steps"`
	Depth      int64         `json:"depth"`
	Deductions int64         `json:"deductions"`
	Tape       string        `json:"tape"`
	Tapes      []string      `json:"tapes,omitempty"`
	TapeCut    bool          `json:"tape_cut,omitempty"`
	Partial    bool          `json:"partial,omitempty"`
	Limit      string        `json:"limit,omitempty"`
	Reason     string        `json:"reason,omitempty"`
	Query      string        `json:"query,omitempty"`
	Line       int           `json:"line,omitempty"`
	// Rule is the address of the section of Python's typing specification that decides a query of a Python file.
	Rule string `json:"rule,omitempty"`
	// Counterexample is a program that makes a rejected assignment of a Python file, and then raises.
	Counterexample string `json:"counterexample,omitempty"`
}

// runReport sums up the queries, of which only a bare class table has several.
type runReport struct {
	answer
	Pack          int      `json:"pack,omitempty"`
	Rules         int      `json:"rules"`
	Contravariant bool     `json:"contravariant"`
	Expansive     bool     `json:"expansive"`
	Construction  string   `json:"construction,omitempty"`
	Conflict      string   `json:"conflict,omitempty"`
	Queries       []answer `json:"queries,omitempty"`
	// Explanation is set by --explain.
	Explanation *explain.Run `json:"explanation,omitempty"`
}

func (cmd *runCommand) Run(ctx context.Context, c *console) error {
	if len(cmd.Word) > 1 {
		return errors.New(`run takes one word; quote a word with spaces, or use "subc check" for several`)
	}
	if err := refuseOverwrite(cmd.Source, cmd.HTML); err != nil {
		return err
	}
	in, err := c.load(ctx, cmd.sourceArguments, cmd.encodingFlags)
	if err != nil {
		return err
	}
	run, err := runview.Solve(ctx, in, cmd.bounds())
	if err != nil {
		return err
	}
	if cmd.Trace {
		out := c.stdout
		if cmd.JSON {
			out = c.stderr
		}
		if err := run.Trace(ctx, out); err != nil {
			return err
		}
	}
	report := newRunReport(run)
	if cmd.JSON && in.Python != nil {
		if err := report.addCounterexamples(ctx, in.Python.Program); err != nil {
			return err
		}
	}
	text := run.Summary
	if cmd.Explain && in.Table != nil {
		if report.Explanation, err = run.Explanation(ctx); err != nil {
			return err
		}
		text = func() string { return run.Explained(report.Explanation) }
	} else if cmd.Explain {
		c.say("note: --explain is for machines, automata and grammars; --trace shows each step of these queries")
	}
	if err := c.present(cmd.JSON, report, text, document{cmd.HTML, func() (string, error) { return run.Page(ctx) }}); err != nil {
		return err
	}
	switch report.Verdict {
	case solve.Accept:
		return nil
	case solve.Reject:
		return exitNegative
	case solve.Loop, solve.Unknown:
	}
	return exitInconclusive
}

func newRunReport(in runview.Run) runReport {
	report := runReport{
		Construction:  in.Construction,
		Conflict:      in.Conflict,
		Pack:          in.Pack(),
		Rules:         in.Program.Rules(),
		Contravariant: in.Program.Contravariant(),
		Expansive:     in.Program.Expansive(),
	}
	decisive := in.Decisive()
	report.Verdict = decisive.Verdict
	report.Limit = decisive.Limit
	report.Reason = decisive.Reason
	for _, solved := range in.Answers {
		report.Steps = solved.Steps
		report.Depth = max(report.Depth, solved.Depth)
		report.Deductions += solved.Deductions
		report.Partial = report.Partial || solved.Partial
		report.TapeCut = solved.TapeCut
		if in.Table == nil {
			report.Queries = append(report.Queries, answer{
				Verdict:    solved.Verdict,
				Depth:      solved.Depth,
				Deductions: solved.Deductions,
				Partial:    solved.Partial,
				Limit:      solved.Limit,
				Reason:     solved.Reason,
				Query:      solved.Input,
				Line:       solved.Line,
				Rule:       solved.Section.URL,
			})
			continue
		}
		report.Tape = solved.Tapes[0]
		if len(solved.Tapes) > 1 {
			report.Tapes = solved.Tapes
		}
	}
	return report
}

func (r *runReport) addCounterexamples(ctx context.Context, program *ir.Program) error {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range r.Queries {
		if r.Queries[i].Verdict == solve.Reject {
			group.Go(func() (err error) {
				r.Queries[i].Counterexample, err = python.Counterexample(ctx, program, program.Queries[i])
				return err
			})
		}
	}
	return group.Wait()
}
