// Package bisect finds the release of a checker at which its verdict on some cases changes.
//
// Say that releases 1 to 9 are in range. It tries 1, and then 9. If their verdicts differ, it tries 5, and goes on in the half whose
// ends differ, until two neighbours are left. If they agree, a fault may have come and gone, so it first tries a few releases between.
// A release that does not install, or that fails the simplest queries, is passed over.
package bisect

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// Options say which releases are tried, and how.
type Options struct {
	// From is the oldest release, and To the newest. If To is empty, it is the latest.
	From, To string
	Style    backends.Style
	Spelling backends.Spelling
	Limits   checkers.Limits
	// Progress, if set, is told of each release once it is tried.
	Progress func(Trial)
}

// A Trial is what one release said of each case.
type Trial struct {
	Version  string             `json:"version"`
	Verdicts []checkers.Verdict `json:"verdicts,omitempty"`
	// Note tells of a verdict that is no answer. If there are no verdicts, it says why the release was passed over.
	Note string `json:"note,omitempty"`
}

// A Result names the last release with the first one's verdicts, and the next with others. Both are empty if no release differed.
type Result struct {
	Checker string `json:"checker"`
	Before  string `json:"before"`
	After   string `json:"after"`
	// Trials runs from the oldest release to the newest.
	Trials []Trial `json:"trials"`
}

type search struct {
	Options
	Result
	cases []engine.Case
	// releases holds those that have not been passed over.
	releases []string
}

// Run installs and tries releases by halves. It assumes that the verdicts change only once between two that differ.
func Run(ctx context.Context, tool *checkers.Tool, suite *compare.Suite, options Options) (*Result, error) {
	s := &search{Options: options, Result: Result{Checker: tool.Name}, cases: casesOf(suite)}
	if err := s.list(ctx, tool); err != nil {
		return nil, err
	}
	first, err := s.oldest(ctx)
	if err != nil {
		return nil, err
	}
	before := first.Version
	after, err := s.differing(ctx, first, tool.Pinned)
	for after != "" && err == nil {
		low := slices.Index(s.releases, before)
		high := slices.Index(s.releases, after)
		if high == low+1 {
			s.Before, s.After = before, after
			break
		}
		var middle Trial
		middle, err = s.try(ctx, s.releases[(low+high)/2])
		if slices.Equal(middle.Verdicts, first.Verdicts) {
			before = middle.Version
		} else if middle.Verdicts != nil {
			after = middle.Version
		}
	}
	slices.SortFunc(s.Trials, func(a, b Trial) int { return shell.CompareVersions(a.Version, b.Version) })
	return &s.Result, err
}

func casesOf(suite *compare.Suite) []engine.Case {
	answers := make([]pipeline.Answer, len(suite.Cases))
	for i, c := range suite.Cases {
		answers[i] = pipeline.Answer{Verdict: c.Expected, Depth: c.Depth}
	}
	if suite.Python != nil {
		return engine.NewModule(suite.Python, answers).Cases
	}
	file := engine.NewFile(suite.Program, answers)
	file.Ordered = suite.Ordered
	return file.Cases
}

func (s *search) list(ctx context.Context, tool *checkers.Tool) (err error) {
	if s.releases, err = tool.Releases(ctx); err != nil {
		return err
	}
	from, to := slices.Index(s.releases, s.From), len(s.releases)-1
	if s.To != "" {
		to = slices.Index(s.releases, s.To)
	}
	unknown := func(version string) error {
		return fmt.Errorf("%s has no release %s; they run from %s to %s", tool.Name, version, s.releases[0], s.releases[len(s.releases)-1])
	}
	switch {
	case from < 0:
		return unknown(s.From)
	case to < 0:
		return unknown(s.To)
	case from >= to:
		return fmt.Errorf("%s is not older than %s", s.From, s.releases[to])
	}
	s.releases = s.releases[from : to+1]
	return nil
}

func (s *search) oldest(ctx context.Context) (Trial, error) {
	for len(s.releases) > 0 {
		if first, err := s.try(ctx, s.releases[0]); err != nil || first.Verdicts != nil {
			return first, err
		}
	}
	return Trial{}, fmt.Errorf("no release of %s from %s on can be run: %s", s.Checker, s.From, s.Trials[0].Note)
}

// differing returns a release with other verdicts than the first, or "".
// A fault may have come and gone, so after the newest it tries some between.
func (s *search) differing(ctx context.Context, first Trial, pinned string) (string, error) {
	for len(s.releases) > 1 {
		newest, err := s.try(ctx, s.releases[len(s.releases)-1])
		if err != nil || newest.Verdicts != nil && !slices.Equal(newest.Verdicts, first.Verdicts) {
			return newest.Version, err
		} else if newest.Verdicts != nil {
			break
		}
	}
	samples := []string{pinned}
	for _, eighths := range []int{4, 2, 6, 1, 3, 5, 7} {
		samples = append(samples, s.releases[len(s.releases)*eighths/8])
	}
	for _, version := range samples {
		if !slices.Contains(s.releases, version) {
			continue
		}
		if sample, err := s.try(ctx, version); err != nil || sample.Verdicts != nil && !slices.Equal(sample.Verdicts, first.Verdicts) {
			return version, err
		}
	}
	return "", nil
}

// try passes over a release that has no verdicts.
func (s *search) try(ctx context.Context, version string) (Trial, error) {
	if at := slices.IndexFunc(s.Trials, func(t Trial) bool { return t.Version == version }); at >= 0 {
		return s.Trials[at], nil
	}
	trial, err := s.ask(ctx, version)
	if err != nil {
		return trial, err
	}
	s.Trials = append(s.Trials, trial)
	if trial.Verdicts == nil {
		s.releases = slices.DeleteFunc(s.releases, func(other string) bool { return other == version })
	}
	if s.Progress != nil {
		s.Progress(trial)
	}
	return trial, nil
}

func (s *search) ask(ctx context.Context, version string) (Trial, error) {
	checker, err := checkers.Find(ctx, s.Checker+"@"+version)
	if err != nil {
		return Trial{}, err
	} else if checker.Path == "" {
		lines := strings.Split(checker.Missing, "\n")
		return Trial{Version: version, Note: "it does not install: " + lines[len(lines)-1]}, nil
	}
	subject := engine.NewSubject(checker, engine.Options{Style: s.Style, Spelling: s.Spelling, Limits: s.Limits})
	// A release that fails the simplest queries says nothing about these.
	passes, note, err := subject.PassesSimplest(ctx)
	if err != nil {
		return Trial{}, err
	}
	if !passes {
		return Trial{Version: version, Note: strings.TrimSuffix("it fails the simplest queries: "+note, ": ")}, nil
	}
	outcomes, err := subject.AskTogether(ctx, s.cases)
	if err != nil {
		return Trial{}, err
	}
	return s.trialOf(version, outcomes), nil
}

// trialOf has no verdicts if the host may be to blame for one of them.
func (s *search) trialOf(version string, outcomes []engine.Outcome) Trial {
	trial := Trial{Version: version}
	for i, outcome := range outcomes {
		if outcome.Hindrance() != "" {
			return Trial{Version: version, Note: outcome.Note}
		}
		if outcome.Verdict == checkers.Timeout && !outcome.Hangs && s.cases[i].Verdict.Decided() {
			return Trial{Version: version, Note: "it may only be slow: " + outcome.Note}
		}
		trial.Verdicts = append(trial.Verdicts, outcome.Verdict)
		trial.Note = max(trial.Note, outcome.Note)
	}
	return trial
}
