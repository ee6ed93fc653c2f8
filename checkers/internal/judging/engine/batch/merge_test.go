package batch

import (
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

func TestAnErrorAboutTheWholeFileBlamesNoQuery(t *testing.T) {
	jobs := []Job{{Table: &ir.Program{}}, {Table: &ir.Program{}}}
	program := &backends.Program{Source: "first\nsecond\n", Queries: []backends.Span{{First: 1, Last: 1}, {First: 2, Last: 2}}}
	placed := []checkers.Objection{{Line: 2, Answer: checkers.Answer{Verdict: checkers.Refused}}}
	if blamed, all := blameByLine(jobs, Outcome{Program: program, Run: &checkers.Run{Objections: placed}}); len(blamed) != 1 || !all {
		t.Error("a placed error blames", blamed, all)
	}
	if blamed, all := blameByLine(jobs, Outcome{Program: program, Run: &checkers.Run{Objections: append(placed, checkers.Objection{})}}); len(blamed) != 0 || all {
		t.Error("an error without a line leaves the blame on", blamed, all)
	}
}
