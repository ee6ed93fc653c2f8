package known

import (
	"cmp"
	"context"
	"slices"
	"strings"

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

// A Symptom tells failures by what the checker said, and never by the program.
type Symptom func(Failure) bool

// gives is the symptom of a verdict on a well-formed table, in one of the spellings if any are named.
func gives(actual checkers.Verdict, spellings ...backends.Spelling) Symptom {
	return func(f Failure) bool {
		return !f.illFormed() && f.Verdict == actual && (len(spellings) == 0 || slices.Contains(spellings, f.Spelling))
	}
}

// says is that of a refusal or a crash whose note holds a text.
func says(text string) Symptom {
	return func(f Failure) bool { return !f.Verdict.Decided() && strings.Contains(f.Note, text) }
}

func misinfers(f Failure) bool {
	return !f.illFormed() && f.Verdict.Decided() && f.Spelling == backends.Inferred
}

func letsPass(f Failure) bool { return f.illFormed() && f.Verdict.Decided() }

func endless(f Failure) bool {
	return f.Expected == solve.Unknown && (f.Verdict == checkers.Overflow || f.Verdict == checkers.Timeout)
}

func either(symptoms ...Symptom) Symptom {
	return func(f Failure) bool {
		return slices.ContainsFunc(symptoms, func(shows Symptom) bool { return shows(f) })
	}
}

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

// without returns a failure's program with the cause's trigger taken away, or false if that cannot be done and keep the answer.
func (c Cause) without(original Failure) (Failure, bool) {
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
	return unshowable(causes, f)
}

func unshowable(causes []Cause, f Failure) Cause {
	if at := slices.IndexFunc(causes, func(c Cause) bool { return c.Rewrite == nil && c.Shows != nil && c.Shows(f) }); at >= 0 {
		return causes[at]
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

// Explain takes one trigger after another away from each failure. A failure
// is put down to a cause only if the checker is right once that one is gone.
func Explain(causes []Cause, failures []Failure, ask Ask) ([]Explanation, error) {
	explained := make([]Explanation, len(failures))
	tried, open := map[[2]int]bool{}, make([]int, len(failures))
	for i, f := range failures {
		explained[i].Failure, open[i] = f, i
	}
	for len(open) > 0 {
		var trials []Failure
		var about [][2]int
		for _, i := range open {
			explained[i].Cause = unshowable(causes, explained[i].Failure)
			for c, cause := range causes {
				if tried[[2]int{i, c}] {
					continue
				}
				if trial, triggered := cause.without(explained[i].Failure); triggered {
					tried[[2]int{i, c}], trials, about = true, append(trials, trial), append(about, [2]int{i, c})
					break
				}
			}
		}
		answers, err := ask(trials)
		if open = nil; err != nil {
			return nil, err
		}
		for t, trial := range trials {
			i := about[t][0]
			if trial.Answer = answers[t]; trial.IsRight() {
				explained[i].Cause, explained[i].Shown = causes[about[t][1]], true
				continue
			}
			if open = append(open, i); trial.Verdict != checkers.Skipped {
				explained[i].Failure = trial
			}
		}
	}
	return explained, nil
}

// IsRight reports whether the answer is no failure after all. To a query that grows for ever any answer will do that ends.
func (f Failure) IsRight() bool {
	return string(f.Verdict) == string(f.Expected) || f.Expected == solve.Unknown && f.Verdict.Decided()
}
