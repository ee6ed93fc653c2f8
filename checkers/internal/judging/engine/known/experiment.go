package known

import (
	"cmp"
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Failure is a program, in one spelling, on whose last query a checker went wrong.
type Failure struct {
	Program  *ir.Program
	Spelling backends.Spelling
	// Expected is "refused" for an ill-formed table.
	Expected solve.Verdict
	checkers.Answer
}

func (f Failure) illFormed() bool { return f.Expected == solve.Verdict(checkers.Refused) }

// Triggers reports whether a failure has the cause's symptom and its trigger.
func (c Cause) Triggers(f Failure) bool {
	return c.Rewrite != nil && c.Shows(f) && c.rewritten(f) != nil
}

func (c Cause) rewritten(f Failure) *ir.Program {
	if c.Structural != nil && f.Spelling == backends.Structural {
		return c.Structural(f.Program)
	}
	return c.Rewrite(f.Program)
}

// withoutTrigger returns a failure's program with the cause's trigger taken away, or false if that cannot be done and keep the answer.
func (c Cause) withoutTrigger(original Failure) (Failure, bool) {
	if c.Rewrite == nil || !c.Shows(original) {
		return original, false
	}
	f := Failure{Program: c.rewritten(original), Spelling: cmp.Or(c.Respell, original.Spelling), Expected: original.Expected}
	if f.Program == nil || f.Program == original.Program && f.Spelling == original.Spelling {
		return original, false
	}
	solver, err := solve.New(f.Program)
	if f.illFormed() || err != nil {
		return f, f.illFormed() && len(f.Program.Faults()) > 0
	}
	// Nothing cancels a run this short.
	const ample = 5000
	result, err := solver.Solve(context.Background(), f.Program.Queries[len(f.Program.Queries)-1], ample)
	return f, err == nil && (result.Verdict == f.Expected || f.Expected == solve.Unknown)
}

// Likely returns the first cause whose symptom and trigger a failure has, or the zero one. That is no proof.
func Likely(causes []Cause, f Failure) Cause {
	for _, cause := range causes {
		if cause.Triggers(f) {
			return cause
		}
	}
	return withoutExperiment(causes, f)
}

// withoutExperiment returns the first cause that has no rewriting, and is known by the failure's symptom or its shrunk case.
func withoutExperiment(causes []Cause, f Failure) Cause {
	for _, cause := range causes {
		if cause.Rewrite != nil || cause.Shows == nil || !cause.Shows(f) {
			continue
		}
		if len(cause.Shrunk) == 0 || slices.Contains(cause.Shrunk, f.Program.String()) {
			return cause
		}
	}
	return Cause{}
}

// An Explanation is what experiments made of a failure.
type Explanation struct {
	// Failure is in the last form that still failed.
	Failure
	// Cause is the zero one if none is known. Unless it is Shown, it is only likely.
	Cause Cause
	Shown bool
	// Confirmation is set by ExplainConfirmed.
	Confirmation Confirmation
}

// Ask puts programs to a checker, and returns its answer to the last query of each, or Skipped.
type Ask func([]Failure) ([]checkers.Answer, error)

// A trial is a failure with one cause's trigger taken away. It names both by their places.
type trial struct{ failure, cause int }

// Explain takes one trigger after another away from each failure. A failure
// is put down to a cause only if the checker is right once that one is gone.
func Explain(causes []Cause, failures []Failure, ask Ask) ([]Explanation, error) {
	explained := make([]Explanation, len(failures))
	open := make([]int, len(failures))
	for i, f := range failures {
		explained[i].Failure = f
		open[i] = i
	}
	tried := map[trial]bool{}
	for len(open) > 0 {
		var trials []trial
		var rewritten []Failure
		for _, i := range open {
			explained[i].Cause = withoutExperiment(causes, explained[i].Failure)
			for c, cause := range causes {
				if tried[trial{i, c}] {
					continue
				}
				if form, triggered := cause.withoutTrigger(explained[i].Failure); triggered {
					tried[trial{i, c}] = true
					trials = append(trials, trial{i, c})
					rewritten = append(rewritten, form)
					break
				}
			}
		}
		answers, err := ask(rewritten)
		if err != nil {
			return nil, err
		}
		open = nil
		for t, form := range rewritten {
			form.Answer = answers[t]
			explanation := &explained[trials[t].failure]
			if IsRight(form.Expected, form.Verdict) {
				explanation.Cause = causes[trials[t].cause]
				explanation.Shown = true
				continue
			}
			open = append(open, trials[t].failure)
			if form.Verdict != checkers.Skipped {
				explanation.Failure = form
			}
		}
	}
	return explained, nil
}

// IsRight reports whether a checker's verdict is the expected one. Where none is known, either answer will do.
func IsRight(expected solve.Verdict, actual checkers.Verdict) bool {
	if expected.Decided() || expected == solve.Verdict(checkers.Refused) {
		return string(actual) == string(expected)
	}
	return actual.Decided()
}
