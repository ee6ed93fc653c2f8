package engine

import (
	"cmp"
	"context"

	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Row is the answer to one word of a list. It has no verdict if the word has an error, which is then its reason.
type Row struct {
	Verdict solve.Verdict `json:"verdict"`
	Reason  string        `json:"reason"`
}

// rows reads the source once for all words. If that fails, it halves the list, so that a bad word spoils only its own row.
func (r Request) rows(ctx context.Context, file *source.File, words []string) []Row {
	rows, err := r.rowsTogether(ctx, file, words)
	switch {
	case err == nil || len(words) == 0:
		return rows
	case len(words) == 1:
		return []Row{{Reason: problemsOf(err)[0].Message}}
	}
	half := len(words) / 2
	return append(r.rows(ctx, file, words[:half]), r.rows(ctx, file, words[half:])...)
}

func (r Request) rowsTogether(ctx context.Context, file *source.File, words []string) (rows []Row, err error) {
	read, err := r.readWith(file, words...)
	if err != nil {
		return nil, err
	}
	run, err := r.solve(ctx, read)
	if err != nil {
		return nil, err
	}
	for _, answer := range run.Answers {
		rows = append(rows, Row{answer.Verdict, shown(cmp.Or(answer.Limit, answer.Reason))})
	}
	return rows, nil
}
