package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/source"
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

func (w witnesses) has(id, checker string) bool {
	return slices.ContainsFunc(w[id], func(other Witness) bool { return other.Checker == checker })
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
			all[id] = append(all[id], slices.DeleteFunc(list, func(w Witness) bool { return all.has(id, w.Checker) })...)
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
		wanted := slices.DeleteFunc(slices.Clone(summary.Findings), func(found Found) bool {
			spelling := found.Spelling
			if !column.Language.Spells(spelling) {
				spelling = backends.Declared
			}
			return spelling != column.Spelling || found.Checker == column.Checker.Name || found.Style != cmp.Or(c.Style, backends.Subtyping) ||
				witnesses{"": found.Others}.has("", column.Checker.Name)
		})
		if len(wanted) > 0 {
			group.Go(func() error { return c.testify(ctx, column, wanted) })
		}
	}
	return group.Wait()
}

func (c Campaign) testify(ctx context.Context, column checkers.Column, findings []Found) error {
	c.Spelling, c.IgnoreLimit = column.Spelling, true
	s, err := c.shrinkerOf(ctx, column.Checker)
	if err != nil {
		return err
	}
	said := witnesses{}
	var cases []Case
	var asked []string
	for _, found := range findings {
		of, err := found.reread(ctx)
		if err != nil {
			return err
		}
		// Whether a table is ill-formed is the language's own matter.
		if of.Verdict == mustBeRefused && path.Ext(found.FileName) != column.Language.Extension || !s.canSpell(of) {
			continue
		}
		said[found.ID] = []Witness{{column.Checker.Name, s.version, column.Spelling, checkers.Skipped, !s.limitOf(of).Covers(of.Depth)}}
		if s.limitOf(of).Covers(of.Depth) {
			cases, asked = append(cases, of), append(asked, found.ID)
		}
	}
	answers, err := s.answerLast(ctx, cases)
	if err != nil || len(said) == 0 {
		return err
	}
	for i, answer := range answers {
		said[asked[i]][0].Verdict = answer.Verdict
	}
	return writeByContent(filepath.Join(c.Dir, witnessesFolder), said)
}

// reread makes a case of a stored finding.
func (f *Finding) reread(ctx context.Context) (Case, error) {
	file, err := source.Read(f.ID, strings.NewReader(f.Table))
	if err != nil {
		return Case{}, err
	}
	parse := ir.Parse
	if f.Expected == mustBeRefused {
		parse = ir.ParseIllFormed
	}
	program, _, err := parse(file)
	switch {
	case err != nil:
		return Case{}, err
	case len(program.Queries) == 0:
		return Case{}, fmt.Errorf("the finding %s has no query", f.ID)
	case f.Expected == mustBeRefused:
		return illFormed(program), nil
	}
	return solved(ctx, program, 2*f.Depth+shape.MostSubgoals)
}
