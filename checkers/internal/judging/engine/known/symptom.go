package known

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Symptom tells failures by what the checker said, and never by the program.
type Symptom func(Failure) bool

// withSymptom returns the symptom that is either an earlier one, if there is any, or the one that a line of a header describes.
func withSymptom(earlier Symptom, text string) (Symptom, error) {
	next, err := parseSymptom(text)
	if err != nil || earlier == nil {
		return next, err
	}
	return func(f Failure) bool { return earlier(f) || next(f) }, nil
}

func parseSymptom(text string) (Symptom, error) {
	switch text {
	case "lets an ill-formed table pass":
		return letsPass, nil
	case "no end on a query that grows":
		return hasNoEnd, nil
	}
	if message, found := strings.CutPrefix(text, "says "); found {
		return says(message), nil
	}
	name, list, limited := strings.Cut(text, " in ")
	verdict, err := verdictNamed(name)
	if err != nil || !limited {
		return gives(verdict), err
	}
	var spellings []backends.Spelling
	for name := range strings.SplitSeq(list, ", ") {
		spelling, err := oneOf(name, backends.Spellings()...)
		if err != nil {
			return nil, err
		}
		spellings = append(spellings, spelling)
	}
	return gives(verdict, spellings...), nil
}

// gives is the symptom of a verdict on a well-formed table, in one of the spellings if any are named.
func gives(actual checkers.Verdict, spellings ...backends.Spelling) Symptom {
	return func(f Failure) bool {
		return !f.illFormed() && f.Verdict == actual && (len(spellings) == 0 || slices.Contains(spellings, f.Spelling))
	}
}

// says is the symptom of a refusal or a crash whose note holds a text.
func says(text string) Symptom {
	return func(f Failure) bool { return !f.Verdict.Decided() && strings.Contains(f.Note, text) }
}

func letsPass(f Failure) bool { return f.illFormed() && f.Verdict.Decided() }

func hasNoEnd(f Failure) bool {
	return f.Expected == solve.Unknown && (f.Verdict == checkers.Overflow || f.Verdict == checkers.Timeout)
}

// coversAnyProgram reports whether a bare verdict has the symptom, with no message and on a query that ends.
func (s Symptom) coversAnyProgram() bool {
	verdicts := []checkers.Verdict{checkers.Accept, checkers.Reject, checkers.Refused, checkers.Overflow, checkers.Timeout, checkers.Crash}
	for _, spelling := range backends.Spellings() {
		for _, verdict := range verdicts {
			for _, expected := range []solve.Verdict{solve.Accept, solve.Verdict(checkers.Refused)} {
				if s(Failure{Spelling: spelling, Expected: expected, Answer: checkers.Answer{Verdict: verdict}}) {
					return true
				}
			}
		}
	}
	return false
}
