package checkers

import (
	"cmp"
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

// A SurveyedLimit is a depth to which a tool is right, and what it does past
// that, in the words of package probe. Past is empty if no limit was found.
type SurveyedLimit struct {
	Depth int64
	Past  string
}

// Surveyed returns the known limit of the tool's pinned or usual versions.
func (t *Tool) Surveyed(style backends.Style, spelling backends.Spelling) (SurveyedLimit, bool) {
	const steppedDepth = 32
	if style == backends.Stepped {
		return SurveyedLimit{Depth: steppedDepth}, t.spec.Surveyed.Limits != nil
	}
	limit, known := t.spec.Surveyed.Limits[cmp.Or(spelling, backends.Declared)]
	return SurveyedLimit(limit), known
}

// IsSurveyed reports whether the tool's known limits are this checker's. A file
// that the user named may be a branch that only reports a release's version.
func (c *Checker) IsSurveyed() bool {
	matched, _ := regexp.MatchString("^(?:"+cmp.Or(c.Tool.spec.Surveyed.Versions, regexp.QuoteMeta(c.Tool.spec.Pinned))+")$", c.version)
	return matched && c.version != "" && !c.chosen
}

// PrefersStepped reports whether loading a table's widest class would cost the
// tool much more than making so many calls in the stepped style.
func (t *Tool) PrefersStepped(width int, calls int64) bool {
	const aSecondOfCalls = 10_000
	return t.spec.WideCost*float64(width)*float64(width) > float64(aSecondOfCalls+calls)
}
