package known

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
)

// The known causes describe the pinned releases. Another build may have a new fault with the same trigger, which
// an experiment cannot tell from the old one. So a cause excuses a build only if the pinned release fails alike.

// A Confirmation is what the pinned release says about a build's failure. It is empty if the build is that release.
type Confirmation string

// The confirmations.
const (
	// Confirmed means that the pinned release fails the same case in the same way.
	Confirmed Confirmation = "confirmed"
	// Changed means that it does not, so that no known cause applies.
	Changed Confirmation = "changed"
	// Unconfirmed means that it could not be asked.
	Unconfirmed Confirmation = "unconfirmed"
	// NoRelease is for a tool that subc cannot install. Its causes rest on the experiment alone.
	NoRelease Confirmation = "no-release"
)

// Remark says for a report what a confirmation means. It is empty where there is nothing to add.
func (c Confirmation) Remark(tool, pinnedVersion string) string {
	switch c {
	case Changed:
		return fmt.Sprintf("%s %s does not fail in this way, so the build has changed", tool, pinnedVersion)
	case Unconfirmed:
		return fmt.Sprintf(`the cause is unconfirmed until %s %s fails this case too; run "subc install %[1]s", and try again`,
			tool, pinnedVersion)
	case NoRelease:
		return fmt.Sprintf("subc cannot install %s, so no pinned release confirms the cause", tool)
	case Confirmed:
	}
	return ""
}

// A Pin is the pinned release of a build's tool.
type Pin struct {
	Version string
	// Checker is nil if there is nothing to ask. Every cause then has the confirmation Otherwise.
	Checker   *checkers.Checker
	Otherwise Confirmation
	// Missing says why an install failed.
	Missing string
}

// PinOf finds the pinned release in the cache folder. It installs one that is not there only if it is told to.
func PinOf(ctx context.Context, build *checkers.Checker, install bool) (Pin, error) {
	// The build's own Tool may be pinned to the release that the user asked for.
	tool, err := checkers.ToolNamed(build.Tool.Name)
	if err != nil {
		return Pin{}, err
	}
	path := tool.Installed()
	switch {
	case tool.Pinned == "":
		return Pin{Otherwise: NoRelease}, nil
	case isSameFile(path, build.Path):
		return Pin{}, nil
	case path == "" && !install:
		return Pin{Version: tool.Pinned, Otherwise: Unconfirmed}, nil
	}
	pinned, err := checkers.Find(ctx, tool.Name+"@"+tool.Pinned)
	if err != nil {
		return Pin{}, err
	}
	if pinned.Path == "" {
		return Pin{Version: tool.Pinned, Otherwise: Unconfirmed, Missing: pinned.Missing}, nil
	}
	return Pin{Version: tool.Pinned, Checker: pinned}, nil
}

func isSameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

var (
	placeInNote = regexp.MustCompile(`^(exit status \d+: )?(line \d+: )?`)
	firstWords  = regexp.MustCompile(`^[\w.-]+(: \w+| [a-z]+\b)?`)
)

// Complaint returns the part of a refusal that does not depend on names and lines. It is empty for any other answer.
func Complaint(answer checkers.Answer) string {
	if answer.Verdict != checkers.Refused {
		return ""
	}
	return strings.TrimSpace(firstWords.FindString(placeInNote.ReplaceAllString(answer.Note, "")))
}

// Compare holds a build's wrong answer against the pinned release's answer to the same case.
func Compare(build, pinned checkers.Answer) Confirmation {
	switch {
	case pinned.Verdict == checkers.Skipped:
		return Unconfirmed
	case pinned.Verdict == build.Verdict && Complaint(pinned) == Complaint(build):
		return Confirmed
	default:
		return Changed
	}
}

// ExplainConfirmed is Explain for failures that each come with the confirmation of their case. A changed one
// gets no cause. An experiment may rewrite the others, and the pinned release must then fail the new form too.
func ExplainConfirmed(causes []Cause, failures []Failure, confirmations []Confirmation, ask, askPinned Ask) ([]Explanation, error) {
	explained := make([]Explanation, len(failures))
	var places []int
	var unchanged []Failure
	for i, f := range failures {
		explained[i].Failure = f
		if confirmations[i] != Changed {
			places = append(places, i)
			unchanged = append(unchanged, f)
		}
	}
	found, err := Explain(causes, unchanged, ask)
	if err != nil {
		return nil, err
	}
	for n, i := range places {
		explained[i] = found[n]
	}
	var rewritten []*Explanation
	for i := range explained {
		e := &explained[i]
		e.Confirmation = confirmations[i]
		if e.Confirmation == Confirmed && (e.Program != failures[i].Program || e.Spelling != failures[i].Spelling) {
			rewritten = append(rewritten, e)
		}
	}
	return explained, confirmAgain(rewritten, askPinned)
}

func confirmAgain(rewritten []*Explanation, askPinned Ask) error {
	if len(rewritten) == 0 {
		return nil
	}
	forms := make([]Failure, len(rewritten))
	for i, e := range rewritten {
		forms[i] = e.Failure
	}
	answers, err := askPinned(forms)
	if err != nil {
		return err
	}
	for i, e := range rewritten {
		e.Confirmation = Compare(e.Answer, answers[i])
		if e.Confirmation == Changed {
			e.Cause = Cause{}
			e.Shown = false
		}
	}
	return nil
}
