package engine

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
	"github.com/subtyping-machines/subc/cmd/internal/layout"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/cmd/internal/runview"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// An Outcome is what came of a source that could be read.
type Outcome struct {
	Verdict solve.Verdict  `json:"verdict"`
	Reason  string         `json:"reason"`
	Facts   []runview.Fact `json:"facts"`
	// Word is nil for a class table, which takes none.
	Word *string `json:"word"`
	// At most one of Replay and Proofs is set. Omitted says what they leave out.
	Replay  *runview.Replay `json:"replay"`
	Proofs  string          `json:"proofs"`
	Omitted string          `json:"omitted"`
	Program Program         `json:"program"`
	// RejectedLines is for a Python file.
	RejectedLines []int `json:"rejectedLines,omitempty"`
}

// A Program has no source if the language cannot say it. Its one remark then says why.
type Program struct {
	FileName string   `json:"fileName"`
	Source   string   `json:"source"`
	Command  string   `json:"command"`
	Remarks  []string `json:"remarks"`
}

func shown(text string) string { return source.Printable(phrase.Clip(text, 600)) }

func (e *Engine) outcome(ctx context.Context, request Request, run runview.Run) (*Outcome, error) {
	decisive := run.Decisive()
	o := &Outcome{Verdict: decisive.Verdict, Reason: shown(cmp.Or(decisive.Limit, decisive.Reason))}
	if len(run.Answers) == 1 {
		o.Facts = append(run.Counts(decisive), run.Construct()...)
	} else {
		o.Facts = tally(run.Answers)
	}
	for i, fact := range o.Facts {
		o.Facts[i].Value = source.Printable(phrase.Clip(fact.Value, 120))
	}
	if run.Python != nil {
		o.Reason = fmt.Sprintf("Line %d: %s", decisive.Line, o.Reason)
		o.RejectedLines = rejectedLines(run.Answers)
	}
	if run.Table != nil {
		o.Word = &decisive.Input
	}
	o.Program = e.program(ctx, request, run)
	return o, o.show(ctx, run, &e.drawer)
}

func rejectedLines(answers []pipeline.Answer) (lines []int) {
	for _, answer := range answers {
		if answer.Verdict == solve.Reject {
			lines = append(lines, answer.Line)
		}
	}
	return lines
}

func tally(answers []pipeline.Answer) (facts []runview.Fact) {
	counts := map[solve.Verdict]int{}
	for _, answer := range answers {
		counts[answer.Verdict]++
	}
	facts = append(facts, runview.Fact{Name: "queries", Value: phrase.Thousands(len(answers))})
	for _, verdict := range []solve.Verdict{solve.Accept, solve.Reject, solve.Loop, solve.Unknown} {
		if counts[verdict] > 0 {
			facts = append(facts, runview.Fact{Name: string(verdict), Value: phrase.Thousands(counts[verdict])})
		}
	}
	return facts
}

// show leaves out what would take the page's own thread more than a moment.
func (o *Outcome) show(ctx context.Context, run runview.Run, drawer *layout.Drawer) (err error) {
	const mostSymbols, longestProofs = 100_000, 400_000
	mostQueries := 30
	if run.Python != nil {
		// Their steps are folded away.
		mostQueries = 200
	}
	const tooLarge = `This run is too large to show here; "subc run --html" writes a page for it.`
	if len(run.Answers) > mostQueries {
		run.Answers = run.Answers[:mostQueries]
		o.Omitted = "Only the first " + phrase.Thousands(mostQueries) + " queries are shown."
	}
	size := run.Program.Rules()
	for _, query := range run.Program.Queries[:len(run.Answers)] {
		size += len(query.Sub) + len(query.Super)
	}
	switch {
	case size > mostSymbols:
		o.Omitted = tooLarge
	case !run.HasProofs():
		o.Replay, err = run.Replay(ctx, drawer)
	default:
		o.Proofs, err = run.Proofs(ctx)
		if len(o.Proofs) > longestProofs {
			o.Proofs, o.Omitted = "", tooLarge
		}
	}
	return err
}

// commandInHeader finds what a program itself says of how to check it.
var commandInHeader = regexp.MustCompile(`(?m)^\S+ Check it with\n\S+\n\S+ +(.+)$`)

func (e *Engine) program(ctx context.Context, request Request, run runview.Run) Program {
	language, err := targets.Named(cmp.Or(request.Target, "python"))
	if err != nil {
		return Program{Remarks: []string{shown(err.Error())}}
	}
	program, remarks, err := compile.Job{
		Problem:  run.Problem,
		Cutoffs:  e.Cutoffs,
		Answers:  func() ([]pipeline.Answer, error) { return run.Answers, nil },
		Style:    cmp.Or(backends.Style(request.Style), backends.Subtyping),
		Spelling: cmp.Or(backends.Spelling(request.Spelling), backends.Declared),
	}.Emit(ctx, language)
	if err != nil {
		return Program{Remarks: []string{shown(err.Error())}}
	}
	// The command's user has "subc check" to size the stack.
	const deep = 500
	depth := slices.MaxFunc(run.Answers, func(a, b pipeline.Answer) int { return cmp.Compare(a.Depth, b.Depth) }).Depth
	if depth > deep && program.Style == backends.Subtyping {
		const warning = "note: at depth %s a checker may run out of stack, which is no verdict; see the top of the file"
		remarks = append(remarks, fmt.Sprintf(warning, phrase.Thousands(depth)))
	}
	emitted := Program{FileName: program.FileName, Source: program.Source, Remarks: remarks}
	if match := commandInHeader.FindStringSubmatch(program.Source); match != nil {
		emitted.Command = match[1]
	}
	return emitted
}
