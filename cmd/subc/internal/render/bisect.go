package render

import (
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/checkers/bisect"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func verdictList[V ~string](verdicts []V) string {
	return phrase.Clip(strings.Trim(fmt.Sprint(verdicts), "[]"), 60)
}

// Said is a release's verdicts, or why it was passed over.
func Said(trial bisect.Trial) string {
	if trial.Verdicts == nil {
		return "passed over, as " + source.Printable(trial.Note)
	}
	return verdictList(trial.Verdicts)
}

// Bisection has a row for each release that was tried.
func Bisection(result *bisect.Result, suite *compare.Suite) *Matrix {
	m := &Matrix{Columns: []string{result.Checker, "says"}}
	var expected []solve.Verdict
	for _, c := range suite.Cases {
		expected = append(expected, c.Expected)
	}
	m.Notes = []string{"The solver says " + verdictList(expected) + ".", "No release that was tried differs from the first."}
	between := 0
	for i, trial := range result.Trials {
		m.Add(Texts(trial.Version, Said(trial))...)
		switch trial.Version {
		case result.Before:
			between = i
		case result.After:
			m.Notes[1] = fmt.Sprintf("The first release that differs is %s, after %s.", result.After, result.Before)
			between = i - between - 1
			if between > 0 {
				m.Notes[1] += fmt.Sprintf(" Between them %d could not be tried.", between)
			}
			if trial.Note != "" {
				m.Notes = append(m.Notes, result.After+": "+trial.Note)
			}
		}
	}
	return m
}
