package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

// An annotator puts one ruling of the engine into words.
type annotator struct {
	column  *column
	subject *engine.Subject
	// shown is the case as the suite has it, and asked is the same as the engine has it.
	shown  *Case
	asked  engine.Case
	ruling engine.Ruling
}

func (a annotator) note() string {
	switch a.ruling.Doubt {
	case engine.NoRightAnswer:
		return a.noRightAnswer()
	case engine.Hindered:
		if a.asked.IsIllFormed() || a.ruling.Verdict == checkers.Refused {
			return a.ruling.Note
		}
		return a.ruling.Note + a.advice()
	case engine.NoAnswer:
		return a.noAnswer()
	case engine.PastLimit:
		pastLimit := fmt.Sprintf("past its depth limit (%s)", a.subject.LimitOf(a.asked)) + a.advice()
		if a.ruling.Verdict.Decided() {
			return pastLimit
		}
		return a.ruling.Note + "; " + pastLimit
	case engine.LimitUnmeasured:
		return "its depth limit could not be measured this far: " + a.subject.LimitHindrance(a.asked)
	case engine.FailsSimplest:
		return fmt.Sprintf("it %s on the simplest queries of subc probe, so no verdict of it counts", a.subject.LimitOf(a.asked).Past)
	case engine.FaultInUnion:
		return "the fault lies within a union, where another item may absorb it"
	case engine.LeftOpen:
		return "the specification leaves a point open on which this turns: " + a.ruling.Cause.Title + a.confirmation()
	case engine.NotTheQuery:
		return "this verdict is not held against it: " + engine.Excuse(a.shown.Remarks, a.ruling.Verdict)
	case engine.NoDoubt:
	}
	if a.ruling.Blames() {
		return a.disagreement()
	}
	return a.agreement()
}

func (a annotator) agreement() string {
	switch {
	case a.ruling.BesideOthers != "":
		return fmt.Sprintf("right alone, but said %s beside the other cases", a.ruling.BesideOthers)
	case a.asked.IsIllFormed():
		return a.ruling.Note
	default:
		return ""
	}
}

func (a annotator) disagreement() string {
	note := a.fault() + mention(a.ruling.Attribution) + a.confirmation()
	if a.asked.IsIllFormed() {
		return note
	}
	return note + "; subc shrink finds the smallest such case"
}

// fault says what the checker did wrong.
func (a annotator) fault() string {
	switch {
	case len(a.ruling.Needs) > 0:
		return "right alone, but wrong " + a.neededQueries()
	case a.asked.IsIllFormed():
		return "it lets the table pass, though " + a.shown.Reason
	case a.ruling.Verdict.Decided() && a.shown.Line > 0:
		return fmt.Sprintf("line %d should be %sed, since %s", a.shown.Line, a.shown.Expected, a.shown.Reason)
	case a.ruling.Verdict.Decided():
		return fmt.Sprintf("wrong at depth %d, within its limit", a.shown.Depth)
	default:
		return fmt.Sprintf("no answer at depth %d, within its limit: %s", a.shown.Depth, a.ruling.Note)
	}
}

// neededQueries names the first few of those without which the checker is right.
func (a annotator) neededQueries() string {
	const most = 3
	var named []string
	for _, other := range a.ruling.Needs {
		named = append(named, fmt.Sprintf("query %d (%s)", other+1, a.column.suite.Cases[other].Input))
	}
	if len(named) > most {
		named = append(named[:most], fmt.Sprint(len(named)-most, " more"))
	}
	if slices.Max(a.ruling.Needs) > a.ruling.Jobs[a.ruling.Place].Number {
		return "beside " + strings.Join(named, " and ")
	}
	return "after " + strings.Join(named, " and ")
}

// confirmation says what the pinned release makes of a failure, where that needs saying.
func (a annotator) confirmation() string {
	remark := a.ruling.Confirmation.Remark(a.subject.Checker.Tool.Name, a.subject.Pin().Version)
	if remark == "" || !a.ruling.HasCause() && a.ruling.Confirmation != known.Changed {
		return ""
	}
	return "; " + remark
}

func (a annotator) noRightAnswer() string {
	const unknown = "the right verdict is not known: "
	switch {
	case a.shown.Expected == solve.Loop:
		return "the run never ends, so no verdict is right"
	case a.shown.Reason == "":
		return unknown + "the run " + cmp.Or(a.shown.Limit, "met a limit")
	case a.ruling.Verdict.Decided():
		return unknown + a.shown.Reason
	default:
		// A run that ends without a verdict is worth a report whatever the answer.
		return unknown + a.shown.Reason + "; " + a.ruling.Note + a.likelyCause()
	}
}

func (a annotator) noAnswer() string {
	switch {
	case a.asked.IsIllFormed():
		return a.ruling.Note
	case a.ruling.Verdict == checkers.Timeout:
		return a.ruling.Note + a.likelyCause() + a.advice("a longer --timeout")
	case a.ruling.Verdict == checkers.Overflow:
		return a.ruling.Note + a.likelyCause() + a.advice()
	default:
		return a.ruling.Note + a.likelyCause()
	}
}

func (a annotator) likelyCause() string {
	return mention(a.subject.LikelyCause(a.asked, a.ruling.Answer))
}

func mention(found engine.Attribution) string {
	switch {
	case !found.HasCause():
		return ""
	case found.Shown:
		return fmt.Sprintf("; a known cause (%s): %s", found.Cause.Kind, found.Cause.Title)
	default:
		return fmt.Sprintf("; likely a known cause (%s): %s", found.Cause.Kind, found.Cause.Title)
	}
}

// advice lists what could give a deep case an answer, after the given remedies.
func (a annotator) advice(remedies ...string) string {
	if a.column.canStep(a.shown) && a.subject.Style != backends.Stepped && a.column.options.Style != Auto {
		remedies = append(remedies, "--style auto")
	}
	if a.column.suite.Packable {
		remedies = append(remedies, "--pack auto")
	}
	if len(remedies) == 0 {
		return ""
	}
	return "; try " + strings.Join(remedies, " or ")
}
