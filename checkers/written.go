package checkers

import (
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// answersInWritten maps diagnostics to the queries of a user's file, which may have errors of all kinds.
// An error on a query's own lines is its verdict. One in a declaration that it reaches refuses it. Any other is passed over.
func (t *Tool) answersInWritten(diagnostics []tool.Diagnostic, program *backends.Program) ([]Answer, Answer) {
	byLine := map[int][]tool.Diagnostic{}
	for _, d := range diagnostics {
		if d.Line == 0 {
			return nil, Answer{Refused, describe(d)}
		}
		byLine[d.Line] = append(byLine[d.Line], d)
	}
	answers := make([]Answer, len(program.Queries))
	mismatches := slices.Concat(t.spec.Rejections, t.spec.Mismatches)
	for query, span := range program.Queries {
		var own []tool.Diagnostic
		for line := span.First; line <= span.Last; line++ {
			own = append(own, byLine[line]...)
		}
		answers[query] = Answer{Verdict: Accept}
		if len(own) > 0 {
			answers[query] = mismatchOnly(own, mismatches)
		}
	}
	asked := map[int]bool{}
	for _, d := range diagnostics {
		// A mismatch or a missing return on the line of a declaration is in a body, and leaves its types as they are.
		if asked[d.Line] || slices.Contains(mismatches, d.Code) || slices.Contains(t.spec.OfBodies, d.Code) {
			continue
		}
		asked[d.Line] = true
		for _, query := range program.Reaching(d.Line) {
			if answers[query].Verdict != Refused {
				answers[query] = Answer{Refused, describe(d)}
			}
		}
	}
	return answers, Answer{}
}
