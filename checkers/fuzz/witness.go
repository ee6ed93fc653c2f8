package fuzz

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

const witnessesFolder = "witnesses"

// A Witness is what another checker says of a finding's case: in the
// finding's spelling if its language has that, and else in the declared one.
type Witness struct {
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Spelling backends.Spelling `json:"spelling"`
	Verdict  checkers.Verdict  `json:"verdict"`
	// PastLimit says that the case is too deep for this checker, so that it was not asked.
	PastLimit bool `json:"past_limit,omitempty"`
}

// witnesses holds them by the finding's ID.
type witnesses map[string][]Witness

func includes(list []Witness, checker string) bool {
	return slices.ContainsFunc(list, func(w Witness) bool { return w.Checker == checker })
}

func readWitnesses(dir string) (witnesses, error) {
	paths, err := jsonFiles(filepath.Join(dir, witnessesFolder))
	if err != nil {
		return nil, err
	}
	all := witnesses{}
	for _, path := range paths {
		var stored witnesses
		if err := readJSON(path, &stored); err != nil {
			return nil, err
		}
		for id, list := range stored {
			fresh := slices.DeleteFunc(list, func(w Witness) bool { return includes(all[id], w.Checker) })
			all[id] = append(all[id], fresh...)
			slices.SortFunc(all[id], func(a, b Witness) int { return cmp.Compare(a.Checker, b.Checker) })
		}
	}
	return all, nil
}

// callWitnesses puts each reported finding to the campaign's other checkers, unless the folder has their word already.
func (c Campaign) callWitnesses(ctx context.Context) error {
	summary, err := Summarize(c.Dir)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(c.Jobs)
	for _, column := range checkers.Columns(c.Checkers, backends.Spellings()) {
		wanted := slices.DeleteFunc(slices.Clone(summary.Findings), func(found Found) bool { return !c.wantsWitness(found, column) })
		if len(wanted) > 0 {
			group.Go(func() error { return c.testify(ctx, column, wanted) })
		}
	}
	return group.Wait()
}

// wantsWitness reports whether a column is another checker that has not yet been asked about a finding, in the right spelling.
func (c Campaign) wantsWitness(found Found, column checkers.Column) bool {
	spelling := found.Spelling
	if !column.Language.Spells(spelling) {
		spelling = backends.Declared
	}
	return spelling == column.Spelling &&
		found.Style == cmp.Or(c.Style, backends.Subtyping) &&
		found.Checker != column.Checker.Name &&
		!includes(found.Others, column.Checker.Name)
}

// testify stores what the checker of a column says of some findings.
func (c Campaign) testify(ctx context.Context, column checkers.Column, findings []Found) error {
	c.Spelling = column.Spelling
	c.IgnoreLimit = true
	s, err := c.measuredShrinker(ctx, column.Checker)
	if err != nil {
		return err
	}
	version, err := column.Checker.Version(ctx)
	if err != nil {
		return err
	}
	said := witnesses{}
	var cases []engine.Case
	var asked []string
	for _, found := range findings {
		stored, err := finding.CaseOf(ctx, found.Finding)
		if err != nil {
			return err
		}
		// Whether a table is ill-formed is the language's own matter.
		if stored.IsIllFormed() && path.Ext(found.FileName) != column.Language.Extension || !s.CanSpell(stored) {
			continue
		}
		covered := s.LimitOf(stored).Covers(stored.Depth)
		said[found.ID] = []Witness{{column.Checker.Name, version, column.Spelling, checkers.Skipped, !covered}}
		if covered {
			cases = append(cases, stored)
			asked = append(asked, found.ID)
		}
	}
	outcomes, err := s.AskLast(ctx, cases)
	if err != nil || len(said) == 0 {
		return err
	}
	for i, outcome := range outcomes {
		said[asked[i]][0].Verdict = outcome.Trusted().Verdict
	}
	return writeByContent(filepath.Join(c.Dir, witnessesFolder), said)
}
