package finding

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

// Title says in a line what goes wrong.
func (f *Finding) Title() string {
	does := map[checkers.Verdict]string{
		checkers.Accept: "accepts a subtyping that does not hold", checkers.Reject: "rejects a subtyping that holds",
		checkers.Refused: "refuses a well-formed program", checkers.Overflow: "overflows on a query that ends",
		checkers.Timeout: "hangs on a query that ends", checkers.Crash: "crashes",
	}[f.Actual]
	if f.Expected == engine.MustBeRefused && f.Actual.Decided() {
		does = "lets an ill-formed declaration pass"
	} else if f.Expected == solve.Unknown {
		does = strings.Replace(does, "ends", "grows", 1)
	}
	return fmt.Sprintf("%s %s %s", f.Tool(), f.Version, does)
}

// Tool is the name of the checker's tool, without the path or the version by which it was asked for.
func (f *Finding) Tool() string {
	name, _, _ := strings.Cut(f.ID, "-")
	return cmp.Or(name, f.Checker)
}

// Cause words the known one, or is empty.
func (f *Finding) Cause() string {
	if f.Explanation == "" || f.Shown {
		return f.Explanation
	}
	return "likely: " + f.Explanation
}

// IsOpen reports whether the finding's cause is a point that the specification leaves open.
func (f *Finding) IsOpen() bool { return f.Kind == string(known.Open) }

// IsExcused reports whether the finding has a known cause that needs no further confirmation.
func (f *Finding) IsExcused() bool {
	return f.Explanation != "" && f.Confirmation != string(known.Unconfirmed)
}

// Remark says that the build has changed, or why the pinned release has not confirmed the cause. Otherwise it is empty.
func (f *Finding) Remark() string {
	if f.Explanation == "" && f.Confirmation != string(known.Changed) {
		return ""
	}
	return known.Confirmation(f.Confirmation).Remark(f.Tool(), f.Pinned)
}

// CauseKey is the same for the failures of one known cause. It keeps those for which the cause is unconfirmed apart.
func CauseKey(title string, confirmation known.Confirmation) string {
	if confirmation == known.Unconfirmed {
		return title + ", unconfirmed"
	}
	return title
}

// CauseKeyOf returns the CauseKey of a finding.
func CauseKeyOf(f *Finding) string {
	return CauseKey(f.Explanation, known.Confirmation(f.Confirmation))
}
