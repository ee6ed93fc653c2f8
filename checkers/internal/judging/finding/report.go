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

// Report is the finding as Markdown, ready to file: the program first, and last why the answer is what it is.
func (f *Finding) Report() string {
	const longestOutput, longestDerivation = 6, 16
	var out strings.Builder
	block := func(lead, text string) {
		fmt.Fprintf(&out, "\n%s\n\n    %s\n", lead, strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n    "))
	}
	fmt.Fprintf(&out, "# %s\n", f.Title())
	block("`"+f.FileName+"`:", withoutHeader(f.Source))
	block("Run:", f.Command)
	outcome := "Expected: " + f.expectation() + ". Actual:"
	switch {
	case f.Actual == checkers.Accept && len(f.Errors) == 0:
		out.WriteString("\n" + outcome + " no error.\n")
	case f.Actual.Decided() || f.Actual == checkers.Refused:
		block(outcome, firstLines(cmp.Or(strings.Join(f.Errors, "\n"), f.Output), longestOutput))
	default:
		block(outcome, f.Note)
	}
	if f.Since != "" {
		fmt.Fprintf(&out, "\nThe first bad release is %s.\n", f.Since)
	}
	if f.Explanation != "" {
		fmt.Fprintf(&out, "\nKnown cause%s: %s.\n", strings.TrimSuffix(" ("+f.Kind+")", " ()"), f.Cause())
	}
	if remark := f.Remark(); remark != "" {
		fmt.Fprintf(&out, "\nNote: %s.\n", remark)
	}
	if f.Table == "" {
		block("Why:", firstLines(f.Derivation, longestDerivation))
		return out.String()
	}
	block("Why, in the terms of `case.sub`:", firstLines(f.Derivation, longestDerivation))
	block("`case.sub`:", f.Table)
	return out.String()
}

func (f *Finding) expectation() string {
	place := "the last query"
	if f.Line > 0 {
		place = fmt.Sprint("line ", f.Line)
	}
	switch f.Expected {
	case solve.Accept:
		return "no error for " + place
	case solve.Reject:
		return "a type mismatch in " + place
	case engine.MustBeRefused:
		return "an error in a declaration"
	case solve.Loop, solve.Unknown:
	}
	return "any answer"
}

// withoutHeader drops the comments with which a program starts.
func withoutHeader(source string) string {
	for strings.HasPrefix(source, "# ") || strings.HasPrefix(source, "#\n") || strings.HasPrefix(source, "//") {
		_, source, _ = strings.Cut(source, "\n")
	}
	return source
}

// firstLines keeps the last line too, which sums up.
func firstLines(text string, most int) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	if len(lines) > most {
		lines = append(lines[:most-2], "...", lines[len(lines)-1])
	}
	return strings.Join(lines, "\n")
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
