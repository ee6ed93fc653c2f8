package fuzz

import (
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
)

// skip records that the worker's spelling cannot be tested.
func (w *worker) skip(unusable *engine.UnusableError) error {
	skipped := newRecord(w.setting)
	skipped.Unusable = unusable.Reason()
	if w.gate == nil {
		skipped.Changed = unusable.Changed
		return skipped.write(w.Dir)
	}
	skipped.Unusable = "the baseline cannot be tested there: " + skipped.Unusable
	w.gate.add(w.gate.worse, skipped)
	return nil
}

// untested returns the reason for a checker that was skipped in all its spellings, since its report would look clean.
func untested(columns []checkers.Column, unusable []error) error {
	tested := map[*checkers.Checker]bool{}
	for place, column := range columns {
		if unusable[place] == nil {
			tested[column.Checker] = true
		}
	}
	for place, column := range columns {
		if !tested[column.Checker] {
			return unusable[place]
		}
	}
	return nil
}
