package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// adoptFinding lets a finding's folder stand for its case, style and spelling. It returns nil for any other source.
func adoptFinding(source *sourceArguments, style *styleFlag, spelling *spellingFlag) *fuzz.Finding {
	finding, err := fuzz.ReadFinding(source.Source)
	if err != nil {
		return nil
	}
	name := "case.sub"
	if finding.Table == "" {
		name = filepath.Base(finding.FileName)
	}
	source.Source = filepath.Join(source.Source, name)
	source.illFormed = finding.Expected == compare.Refused
	style.Style = keyword(finding.Style)
	spelling.Spelling = cmp.Or(spelling.Spelling, keyword(finding.Spelling))
	return finding
}

// suite finds the reference answers, or takes the table for one that must be refused.
func (f stepFlags) suite(ctx context.Context, in *pipeline.Problem, illFormed bool) (*compare.Suite, error) {
	if !illFormed {
		return f.solve(ctx, in)
	}
	suite, err := compare.IllFormed(in.Program)
	if err != nil {
		return nil, fmt.Errorf("--ill-formed: %s: %w", in.Name, err)
	}
	return suite, nil
}
