package engine

import (
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Judgement says how a checker's verdict stands to the right one.
type Judgement int

// The judgements.
const (
	// Unjudged means that the checker was not asked, or that the host stopped it.
	Unjudged Judgement = iota
	// Right means the right answer, or either answer where none is known.
	Right
	// Wrong means the other answer, or a refusal, a crash or a timeout in place of an answer.
	Wrong
)

// Judge holds a checker's verdict against the solver's result.
func Judge(expected solve.Result, actual checkers.Verdict) Judgement {
	switch {
	case actual == checkers.Skipped:
		return Unjudged
	case known.IsRight(expected.Verdict, actual):
		return Right
	case expected.Verdict == solve.Unknown && expected.Limited && actual == checkers.Refused:
		// A checker may refuse what grows for ever.
		return Right
	default:
		return Wrong
	}
}

// IsWorseThan reports whether a checker is wrong on a query where a baseline is right.
func (j Judgement) IsWorseThan(baseline Judgement) bool { return j == Wrong && baseline == Right }

// An Outcome is a checker's own answer to a query, the process that gave it, and what it is worth.
// If the checker was not asked, the verdict is Skipped and there is no process.
type Outcome struct {
	batch.Outcome
	Judgement Judgement
	// Excused says that the answer is wrong, and that the baseline is wrong there too.
	Excused bool
}

// Fails reports whether the outcome counts against the checker.
func (o Outcome) Fails() bool { return o.Judgement == Wrong && !o.Excused }

// Hindrance names a limit of the host or the user that may have spoilt the run, or is empty.
func (o Outcome) Hindrance() string {
	if o.Run == nil {
		return ""
	}
	return o.Run.Hindrance
}

// Trusted returns the answer, or Skipped if the host may be to blame for it.
func (o Outcome) Trusted() checkers.Answer {
	if o.Hindrance() != "" {
		return checkers.Answer{Verdict: checkers.Skipped}
	}
	return o.Answer
}

// against returns the outcome as it counts beside a baseline's outcome for the same query.
func (o Outcome) against(baseline Outcome) Outcome {
	if baseline.Judgement == Unjudged {
		o.Judgement = Unjudged
	}
	o.Excused = o.Judgement == Wrong && !o.Judgement.IsWorseThan(baseline.Judgement)
	return o
}

// A Symptom is the way in which a checker fails. The zero value is no failure.
type Symptom struct {
	verdict checkers.Verdict
	// complaint is the part of a refusal that does not depend on names and lines.
	complaint string
}

func symptomOf(wrong checkers.Answer) Symptom { return Symptom{wrong.Verdict, known.Complaint(wrong)} }

// Symptom returns the zero one unless the outcome Fails.
func (o Outcome) Symptom() Symptom {
	if !o.Fails() {
		return Symptom{}
	}
	return symptomOf(o.Answer)
}
