package probe

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// A Report is all that is measured of one checker.
type Report struct {
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Style    backends.Style    `json:"style"`
	Spelling backends.Spelling `json:"spelling"`
	Limit
	// Note names a limit of the host that ended the search, if one did.
	Note string `json:"note,omitempty"`
	// Within and Beyond show a run on each side of the limit, where there was one.
	Within *Evidence `json:"-"`
	Beyond *Evidence `json:"-"`
	// Cyclic is the answer to a query that leads back to itself, and Expanding to one that grows for ever.
	Cyclic    Evidence `json:"cyclic"`
	Expanding Evidence `json:"expanding"`
}

// Evidence is a verdict with the program and the output that it came from.
type Evidence struct {
	Verdict checkers.Verdict `json:"verdict"`
	Note    string           `json:"note"`
	Source  string           `json:"-"`
	Output  string           `json:"-"`
}

func evidenceOf(outcome batch.Outcome) *Evidence {
	if outcome.Run == nil {
		return nil
	}
	return &Evidence{outcome.Verdict, outcome.Note, outcome.Program.Source, outcome.Run.Output}
}

// Survey measures a checker afresh, and caches its limit.
func Survey(ctx context.Context, checker *checkers.Checker, options Options) (*Report, error) {
	s, err := measure(ctx, checker, options)
	if err != nil {
		return nil, err
	}
	report := &Report{
		Checker: checker.Name, Version: versionOf(checker), Style: cmp.Or(options.Style, backends.Subtyping),
		Spelling: cmp.Or(options.Spelling, backends.Declared), Note: s.hindrance,
		Limit: s.Limit, Within: evidenceOf(s.lastRight.outcome), Beyond: evidenceOf(s.firstWrong.outcome),
	}
	s.store()
	const patience = 10 * time.Second
	runner := batch.Runner{
		Checker:  checker,
		Style:    options.Style,
		Spelling: options.Spelling,
		Limits:   checkers.Limits{Timeout: options.Timeout, Memory: options.Memory},
		Patience: func([]batch.Job) time.Duration { return patience },
	}
	alone := func(job batch.Job, into *Evidence) {
		if err != nil {
			return
		}
		if unfit := runner.Fits(job); errors.Is(unfit, backends.ErrUnspellable) {
			*into = Evidence{Verdict: checkers.Skipped, Note: unfit.Error()}
			return
		}
		var outcomes []batch.Outcome
		outcomes, err = runner.Once(ctx, []batch.Job{job})
		if err == nil {
			*into = *evidenceOf(outcomes[0])
		}
	}
	alone(cyclic(), &report.Cyclic)
	alone(expanding(), &report.Expanding)
	// One query makes a plainer exhibit than the batch in which the limit was found.
	if s.Past.Silent() {
		alone(s.firstWrong.job, report.Beyond)
	}
	return report, err
}
