// Package runview shows the reference solver's work on a problem: as a summary, a trace or a page.
package runview

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Run is a problem with its answers.
type Run struct {
	*pipeline.Problem
	Answers []pipeline.Answer
	// Limits are those under which it was solved.
	Limits machine.Limits
}

// NeedQuery refuses a class table that asks nothing.
func NeedQuery(problem *pipeline.Problem) error {
	switch {
	case len(problem.Program.Queries) > 0:
		return nil
	case problem.Python != nil:
		return fmt.Errorf(noPythonQuery, problem.Python.FileName)
	default:
		return fmt.Errorf(`%s has no query; add a line "query S <: T"`, problem.Name)
	}
}

const noPythonQuery = `%s has no query. To ask whether a list[bool] may be assigned to a list[int], add a function like this:

    def query(x: list[bool]) -> list[int]:
        return x

"v: list[int] = x" asks the same. The value must be an annotated parameter, the name of a function, or C() for a class of the file`

// Solve answers the queries of a problem, which must have some.
func Solve(ctx context.Context, problem *pipeline.Problem, limits machine.Limits) (Run, error) {
	if err := NeedQuery(problem); err != nil {
		return Run{}, err
	}
	answers, err := problem.Solve(ctx, limits)
	if err != nil {
		return Run{}, err
	}
	run := Run{problem, answers, limits}
	return run, run.addReasons(ctx)
}

// Decisive returns the answer that stands for them all. One rejected query decides, as it does for the emitted program.
func (r Run) Decisive() pipeline.Answer {
	precedence := []solve.Verdict{solve.Accept, solve.Unknown, solve.Loop, solve.Reject}
	return slices.MaxFunc(r.Answers, func(a, b pipeline.Answer) int {
		return slices.Index(precedence, a.Verdict) - slices.Index(precedence, b.Verdict)
	})
}

// A Fact is a line of the summary.
type Fact struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Summary gives each verdict with its counts.
func (r Run) Summary() string {
	if r.Python != nil {
		return r.byLine()
	}
	var facts []Fact
	for _, c := range r.Answers {
		if r.Table == nil {
			facts = append(facts, Fact{"query", phrase.Clip(c.Input, 200)})
		}
		facts = append(facts, verdictOf(c)...)
		facts = append(facts, r.Counts(c)...)
	}
	return list(slices.Concat(facts, r.Construct(), []Fact{{"table", "has " + phrase.Features(r.Program)}}))
}

// verdictOf gives an answer's verdict and its reason.
func verdictOf(c pipeline.Answer) []Fact {
	gloss := map[solve.Verdict]string{
		solve.Loop:    " (proved not to end)",
		solve.Unknown: " (" + cmp.Or(c.Limit, c.Reason) + ")",
	}[c.Verdict]
	facts := []Fact{{"verdict", string(c.Verdict) + gloss}}
	if c.Reason != "" && c.Verdict != solve.Unknown {
		facts = append(facts, Fact{"because", c.Reason})
	}
	return facts
}

func list(facts []Fact) string {
	var text strings.Builder
	for _, fact := range facts {
		fmt.Fprintf(&text, "%-11s %s\n", fact.Name, source.Printable(fact.Value))
	}
	return text.String()
}

// byLine gives each query of a Python file with its line and its verdict, and under it the reason.
func (r Run) byLine() string {
	const longest = 200
	width := len(strconv.Itoa(r.Answers[len(r.Answers)-1].Line))
	var text strings.Builder
	for _, c := range r.Answers {
		head := fmt.Sprintf("line %*d  %-7s  ", width, c.Line, c.Verdict)
		fmt.Fprintln(&text, head+source.Printable(phrase.Clip(c.Input, longest)))
		fmt.Fprintln(&text, strings.Repeat(" ", len(head))+source.Printable(cmp.Or(c.Limit, c.Reason)))
	}
	return text.String()
}

// Counts says how long an answer took, and what it left on the tapes.
func (r Run) Counts(c pipeline.Answer) []Fact {
	facts := []Fact{{"depth", phrase.Count(c.Depth, c.Partial)}, {"deductions", phrase.Count(c.Deductions, c.Partial)}}
	if r.Table != nil {
		facts[0].Value += fmt.Sprintf(" (%s encoding, pack %d)", r.Table.Encoding, r.Table.Pack)
		facts = slices.Insert(facts, 0, Fact{"steps", phrase.Thousands(c.Steps)})
	}
	for t, tape := range c.Tapes {
		name := "tape"
		if len(c.Tapes) > 1 {
			name = fmt.Sprint("tape ", t+1)
		}
		if tape == "" {
			tape = "(blank)"
		} else if c.TapeCut && strings.Contains(tape, "…") {
			tape += " (cut)"
		}
		facts = append(facts, Fact{name, tape})
	}
	return facts
}

// Construct says how a source that is no deterministic Turing machine became one.
func (r Run) Construct() (facts []Fact) {
	if r.Construction != "" {
		facts = append(facts, Fact{"runs as", r.Construction})
	}
	if r.Conflict != "" {
		facts = append(facts, Fact{"not LR(1)", "a conflict: " + r.Conflict})
	}
	return facts
}
