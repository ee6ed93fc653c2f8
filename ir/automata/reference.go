package automata

import (
	"context"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/telling"
	"github.com/subtyping-machines/subc/ir/machine"
)

// A procedure runs a source as what it is.
type procedure struct {
	// accepts asks spend before each piece of work, and gives up if that says no.
	accepts func(word []int, spend func() bool) bool
	explain func(telling.Question) *explain.Run
	// diagram is nil for a grammar or a regular expression.
	diagram *explain.Diagram
}

// A reference counts the letters of a word as its steps, and holds its search to the limit on steps.
type reference struct {
	procedure
	words *machine.Machine
}

func (r reference) Answer(ctx context.Context, word machine.Word, limits machine.Limits) (machine.Report, error) {
	report := machine.Report{Outcome: machine.Reject, Steps: int64(len(word)), Tapes: []string{r.words.SpellWord(word)}}
	if r.accepts(lettersOf(word), spending(ctx, &report.Moves, limits.Steps)) {
		report.Outcome = machine.Accept
	} else if report.Moves > limits.Steps {
		report.Outcome = machine.Unknown
		report.Limit = limits.OfSteps("steps of search")
	}
	return report, ctx.Err()
}

func (r reference) Explain(
	ctx context.Context, word machine.Word, ran machine.Report, limits machine.Limits, window explain.Window,
) (*explain.Run, error) {
	// A search that has just kept to the limit must be able to trace its way back as well.
	const forTracing = 1 << 20
	spent := int64(-forTracing)
	run := r.explain(telling.Question{
		Word:       lettersOf(word),
		Letters:    r.words.Symbols[1:],
		Window:     window,
		IsRejected: ran.Outcome == machine.Reject,
		Spend:      spending(ctx, &spent, limits.Steps),
	})
	if ran.Outcome == machine.Unknown {
		// What a search has found before it gave up is no run.
		run = &explain.Run{Kind: run.Kind, Word: run.Word}
	}
	return run, ctx.Err()
}

func (r reference) Diagram() *explain.Diagram { return r.diagram }

func lettersOf(word machine.Word) []int {
	letters := make([]int, len(word))
	for i, symbol := range word {
		letters[i] = int(symbol) - 1
	}
	return letters
}

// spending returns a function that counts a piece of work, and says whether the search may go on.
func spending(ctx context.Context, spent *int64, most int64) func() bool {
	const pollInterval = 1 << 12
	return func() bool {
		*spent++
		return *spent <= most && (*spent%pollInterval != 0 || ctx.Err() == nil)
	}
}
