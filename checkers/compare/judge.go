package compare

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Status is what a checker's verdict is worth.
type Status string

// The statuses. A checker can agree or disagree only within its limit, and on a case whose
// answer is known. It disagrees by the wrong answer, by a crash, or by a hang.
const (
	Agrees       Status = "agrees"
	Disagrees    Status = "disagrees"
	Inconclusive Status = "inconclusive"
)

// A Result is one checker's verdict on one case.
type Result struct {
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Style    backends.Style    `json:"style"`
	Spelling backends.Spelling `json:"spelling"`
	Verdict  checkers.Verdict  `json:"verdict"`
	Status   Status            `json:"status"`
	// Seconds and PeakMemory, in bytes, are those of the whole process, which answered Batch cases.
	Seconds    float64 `json:"seconds"`
	PeakMemory int64   `json:"peak_memory"`
	Batch      int     `json:"batch"`
	Note       string  `json:"note"`
	// Source is the program that the checker was given, and Output all that it printed.
	Source string `json:"-"`
	Output string `json:"-"`
}

func contradicts(c *Case, verdict checkers.Verdict) bool {
	return c.Expected.Decided() && verdict.Decided() && string(verdict) != string(c.Expected)
}

func (s *session) judge(c *Case, answer batch.Outcome) (Status, string) {
	switch limit := s.limit; {
	case c.Expected == Refused:
		return s.judgeRefusal(c, answer)
	case c.Expected == solve.Loop:
		return Inconclusive, "the run never ends, so no verdict is right"
	case c.Expected == solve.Unknown && c.Reason != "":
		return Inconclusive, "the right verdict is not known: " + c.Reason + s.failure(c, answer)
	case c.Expected == solve.Unknown:
		return Inconclusive, "the right verdict is not known: the run " + cmp.Or(c.Limit, "met a limit")
	case answer.Run.Hindrance != "" && answer.Verdict == checkers.Refused:
		return Inconclusive, answer.Note
	case answer.Run.Hindrance != "":
		return Inconclusive, answer.Note + s.advice(c)
	case s.breaksDown(c, answer):
		return Disagrees, fmt.Sprintf("no answer at depth %d, within its limit: %s", c.Depth, answer.Note)
	case !answer.Verdict.Decided() && limit.Depth > 0 && !limit.Covers(c.Depth):
		return Inconclusive, answer.Note + "; " + s.pastLimit(c)
	case answer.Verdict == checkers.Timeout:
		return Inconclusive, answer.Note + s.likelyCause(c, answer) + s.advice(c, "a longer --timeout")
	case answer.Verdict == checkers.Overflow:
		return Inconclusive, answer.Note + s.likelyCause(c, answer) + s.advice(c)
	case !answer.Verdict.Decided():
		return Inconclusive, answer.Note + s.likelyCause(c, answer)
	case s.hindrance != "" && (limit.Depth == 0 || contradicts(c, answer.Verdict) && c.Depth > limit.Depth):
		return Inconclusive, "its depth limit could not be measured this far: " + s.hindrance
	case limit.Depth == 0:
		return Inconclusive, fmt.Sprintf("it %s on the simplest queries of subc probe, so no verdict of it counts", limit.Past)
	case !limit.Covers(c.Depth), contradicts(c, answer.Verdict) && (c.Depth > limit.Depth || c.Partial):
		return Inconclusive, s.pastLimit(c)
	case contradicts(c, answer.Verdict):
		return Disagrees, fmt.Sprintf("wrong at depth %d, within its limit", c.Depth)
	default:
		return Agrees, ""
	}
}

// breaksDown reports whether a run crashed or hung through the checker's own fault.
func (s *session) breaksDown(c *Case, answer batch.Outcome) bool {
	if s.limit.Depth == 0 || c.Depth > s.limit.Depth || c.Partial {
		return false
	}
	if answer.Verdict == checkers.Overflow {
		// Otherwise the stack that subc or the user chose may just be too small.
		const usualStack = 8 << 20
		return answer.IsSmall() && answer.Limits.Stack >= usualStack
	}
	return answer.Verdict == checkers.Crash || answer.Hangs
}

// failure tells of a run that ended without a verdict, which is worth a report whatever the answer.
func (s *session) failure(c *Case, answer batch.Outcome) string {
	if answer.Verdict.Decided() {
		return ""
	}
	return "; " + answer.Note + s.likelyCause(c, answer)
}

func (s *session) pastLimit(c *Case) string {
	return fmt.Sprintf("past its depth limit (%s)", s.limit) + s.advice(c)
}

// advice lists what could give a deep case an answer, after the given remedies.
func (s *session) advice(c *Case, remedies ...string) string {
	if s.canStep(c) && s.style != backends.Stepped && s.options.Style != Auto {
		remedies = append(remedies, "--style auto")
	}
	if s.suite.Packable {
		remedies = append(remedies, "--pack auto")
	}
	if len(remedies) == 0 {
		return ""
	}
	return "; try " + strings.Join(remedies, " or ")
}
