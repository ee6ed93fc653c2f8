package fuzz

import (
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// An unusableError says that a checker gives no answer to the simplest queries in a spelling.
type unusableError struct {
	checker  string
	spelling backends.Spelling
	failure  probe.Failure
	// changed says that its age is no excuse for that.
	changed bool
}

func (e *unusableError) Error() string {
	return fmt.Sprintf("%s cannot be tested in the %s spelling: %s", e.checker, e.spelling, e.reason())
}

func (e *unusableError) reason() string {
	does := string(e.failure) + " on"
	if e.failure == probe.Refuses {
		does = string(e.failure)
	}
	return fmt.Sprintf(`it %s even the simplest queries of "subc probe --spelling %s"`, does, e.spelling)
}

// isAsNewAsPinned reports whether the checker should manage every spelling, as the pinned release does.
func (s *subject) isAsNewAsPinned() bool {
	pinned := tools.Named(s.checker.Tool.Name).Pinned
	return pinned != "" && shell.CompareVersions(s.version, pinned) >= 0
}

// skip records that the worker's spelling cannot be tested.
func (w *worker) skip(unusable *unusableError) error {
	skipped := newRecord(w.setting)
	skipped.Unusable = unusable.reason()
	if w.gate == nil {
		skipped.Changed = unusable.changed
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
