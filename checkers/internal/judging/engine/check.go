package engine

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/ir/python"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Doubt is a reason why an outcome says nothing for or against a checker.
type Doubt int

// The doubts.
const (
	// NoDoubt means that the outcome's judgement stands.
	NoDoubt Doubt = iota
	// NoRightAnswer means that the run never ends, or that the solver does not know the answer.
	NoRightAnswer
	// Hindered means that a limit of the host or the user may have spoilt the run.
	Hindered
	// NoAnswer means a refusal, or a timeout or an overflow that a slow host or a small stack could explain.
	NoAnswer
	// PastLimit means that the case is deeper than the checker was seen to be right.
	PastLimit
	// LimitUnmeasured means that the host did not let the checker's limit be measured that far.
	LimitUnmeasured
	// FailsSimplest means that the checker is wrong even on the simplest queries of the probe.
	FailsSimplest
	// FaultInUnion means that the fault of an ill-formed table lies within a union, where another item may absorb it.
	FaultInUnion
	// LeftOpen means that the answer turns on a point which the specification leaves open.
	LeftOpen
	// NotTheQuery means that what the checker says on a line of a Python file may be about something else than the query.
	NotTheQuery
)

// A Ruling is the last word on one query of a File.
type Ruling struct {
	Outcome
	Doubt Doubt
	// BesideOthers is set if the checker is right alone, and said this beside other cases that subc had chosen.
	BesideOthers checkers.Verdict
	// Needs lists the other queries of the file without which the checker is right.
	Needs []int
	// Attribution is set for a failure.
	Attribution
}

// Blames reports whether the ruling holds the outcome against the checker.
func (r Ruling) Blames() bool { return r.Doubt == NoDoubt && r.Fails() }

// Check puts some queries of a File to the checker, and rules on each.
func (s *Subject) Check(ctx context.Context, cases []Case) ([]Ruling, error) {
	if err := s.MeasureFor(ctx, cases); err != nil {
		return nil, err
	}
	each, err := s.askCounting(ctx, cases, func(answered int) { s.Progress(s.Checker.Name, answered) })
	if err != nil {
		return nil, err
	}
	outcomes := lastOfEach(each)
	if err := s.measureToWrongAnswers(ctx, cases, outcomes); err != nil {
		return nil, err
	}
	rulings := make([]Ruling, len(cases))
	for i, c := range cases {
		rulings[i] = s.rule(c, outcomes[i])
		// A hang beside other queries is that of the table alone, as the runner has shown.
		if rulings[i].Blames() && len(outcomes[i].Jobs) > 1 && !outcomes[i].Hangs && !c.IsWritten() {
			rulings[i], err = s.ruleAlone(ctx, c, outcomes[i])
			if err != nil {
				return nil, err
			}
		}
	}
	return rulings, s.attribute(ctx, cases, rulings)
}

// measureToWrongAnswers goes on where MeasureFor stopped, since a deeper wrong answer may come from a cut-off that it missed.
func (s *Subject) measureToWrongAnswers(ctx context.Context, cases []Case, outcomes []Outcome) error {
	var deepest Case
	for i, c := range cases {
		if contradicts(c, outcomes[i]) && !c.given.partial && c.Depth > deepest.Depth {
			deepest = c
		}
	}
	if deepest.Depth == 0 {
		return nil
	}
	return s.measure(ctx, s.gaugeOf(deepest), deepest.Depth)
}

// contradicts reports whether the checker accepts what the solver rejects, or the other way round.
func contradicts(c Case, outcome Outcome) bool {
	return outcome.Fails() && c.Verdict.Decided() && outcome.Verdict.Decided()
}

func (s *Subject) rule(c Case, outcome Outcome) Ruling {
	return Ruling{Outcome: outcome, Doubt: s.doubt(c, outcome)}
}

func (s *Subject) doubt(c Case, outcome Outcome) Doubt {
	limit := s.LimitOf(c)
	wrongPastMeasure := contradicts(c, outcome) && c.Depth > limit.Depth
	switch {
	case !c.Verdict.Decided() && !c.IsIllFormed():
		return NoRightAnswer
	case outcome.Hindrance() != "":
		return Hindered
	case c.IsIllFormed():
		return s.doubtOfIllFormed(c, outcome)
	case s.breaksDown(c, outcome):
		return NoDoubt
	case !outcome.Verdict.Decided() && s.isBeyondMeasure(c):
		return PastLimit
	case !outcome.Verdict.Decided():
		return NoAnswer
	case s.LimitHindrance(c) != "" && (limit.Depth == 0 || wrongPastMeasure):
		return LimitUnmeasured
	case limit.Depth == 0:
		return FailsSimplest
	case !limit.Covers(c.Depth), wrongPastMeasure, contradicts(c, outcome) && c.given.partial:
		return PastLimit
	case contradicts(c, outcome) && Excuse(c.given.remarks, outcome.Verdict) != "":
		return NotTheQuery
	default:
		return NoDoubt
	}
}

// Excuse says why a checker need not be wrong to give a verdict on a line of a Python file, whatever the right answer is, or is "".
func Excuse(remarks python.Remarks, verdict checkers.Verdict) string {
	if verdict == checkers.Accept {
		return remarks.MayAccept
	}
	return remarks.MayReject
}

// LimitHindrance names a limit of the host that cut short the measuring of the depth limit for a case, or is empty.
func (s *Subject) LimitHindrance(c Case) string { return s.measurementIn(s.gaugeOf(c)).hindrance }

func (s *Subject) doubtOfIllFormed(c Case, outcome Outcome) Doubt {
	switch {
	case outcome.Judgement == Right:
		return NoDoubt
	case !outcome.Verdict.Decided():
		return NoAnswer
	case !Forbids(s.Language, edit.WithoutUnions(c.Program)) && !slices.Contains(c.Program.Faults(), ir.OnlyItself):
		return FaultInUnion
	default:
		return NoDoubt
	}
}

// Forbids reports whether a language demands an error for some fault of a table.
func Forbids(language backends.Language, table *ir.Program) bool {
	return slices.ContainsFunc(table.Faults(), func(fault ir.Fault) bool { return slices.Contains(language.Forbids, fault) })
}

// breaksDown reports whether a run crashed or hung through the checker's own fault.
func (s *Subject) breaksDown(c Case, outcome Outcome) bool {
	limit := s.LimitOf(c)
	if limit.Depth == 0 || c.Depth > limit.Depth || c.given.partial {
		return false
	}
	if outcome.Verdict == checkers.Overflow {
		// Otherwise the stack that subc or the user chose may just be too small.
		const usualStack = 8 << 20
		return outcome.IsSmall() && outcome.Limits.Stack >= usualStack
	}
	return outcome.Verdict == checkers.Crash || outcome.Hangs
}

// attribute finds the cause of each ruling that blames the checker.
// It withdraws the blame if the specification allows that answer too.
func (s *Subject) attribute(ctx context.Context, cases []Case, rulings []Ruling) error {
	var blaming []*Ruling
	var failures []*Failure
	for i := range rulings {
		if rulings[i].Blames() {
			blaming = append(blaming, &rulings[i])
			failures = append(failures, failureOf(cases[i], &rulings[i]))
		}
	}
	explain := s.Explain
	if len(cases) > 0 && cases[0].IsWritten() {
		// An experiment would need the file in subc's spelling, in which the fault may be gone.
		explain = s.Confirm
	}
	if err := explain(ctx, failures); err != nil {
		return err
	}
	for i, ruling := range blaming {
		ruling.Attribution = failures[i].Attribution
		if ruling.Cause.Kind == known.Open {
			ruling.Doubt = LeftOpen
		}
	}
	return nil
}

// failureOf makes a case of a query and the earlier ones that it needs in order to go wrong.
func failureOf(c Case, ruling *Ruling) *Failure {
	file := c.given.file
	earlier := slices.DeleteFunc(slices.Clone(ruling.Needs), func(other int) bool { return other > c.given.number })
	var queries []ir.Query
	var results []solve.Result
	for _, member := range append(file.Select(earlier), c) {
		queries = append(queries, member.Query())
		results = append(results, member.Result)
	}
	sequence := c.withQueries(queries, results)
	if !c.IsIllFormed() && !c.IsWritten() && ruling.Verdict.Decided() {
		sequence = sequence.Reached()
	}
	return &Failure{Case: sequence, Answer: ruling.Answer, file: file, process: &ruling.Outcome}
}
