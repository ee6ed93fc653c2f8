package finding

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

// Report is the finding as Markdown, ready to file. It asks nothing of its reader but the checker itself.
func (f *Finding) Report() string {
	paragraphs := []string{
		"# " + f.headline(),
		"Save this program as " + code(f.FileName) + ":",
		fenced(f.language(), f.Source),
		fmt.Sprintf("Check it with %s %s:", f.Tool(), f.Version),
		fenced("sh", cmp.Or(f.BareCommand, f.Command)),
		"## What happens",
		f.whatHappens(),
		"## What should happen",
		f.whatShouldHappen(),
	}
	if f.RuleURL != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("The rule is in [%s](%s).", escaped(f.Rule), f.RuleURL))
	}
	if f.showsCounterexample() {
		paragraphs = append(paragraphs,
			"## Why it matters",
			f.aboutCounterexample(),
			fenced("python", f.Counterexample),
		)
	}
	if history := f.history(); history != "" {
		paragraphs = append(paragraphs, "## What is known", history)
	}
	return strings.Join(paragraphs, "\n\n") + "\n"
}

func (f *Finding) showsCounterexample() bool {
	return f.Counterexample != "" && f.Actual == checkers.Accept
}

func (f *Finding) aboutCounterexample() string {
	about := "This program makes the same assignment, and then does only what the declared type allows. " +
		"Saved as " + code(counterexampleName) + " and run with " + code("python3") + ", it raises an exception."
	if f.Spelling == backends.Inferred {
		about += " It writes out the variances that should be inferred."
	}
	return about
}

// headline states the fault: by its known cause if that is certain, and else by the two types if they are short.
func (f *Finding) headline() string {
	const longest = 120
	tool := f.Tool() + " " + f.Version
	hasTypes := f.ValueType != "" && len(f.ValueType+f.DeclaredType) <= longest
	switch {
	case f.Shown && f.Kind == string(known.Bug):
		return tool + ": " + escaped(f.Explanation)
	case hasTypes && f.Actual.Decided():
		return fmt.Sprintf("%s wrongly %ss %s where %s is declared", tool, f.Actual, code(f.ValueType), code(f.DeclaredType))
	case hasTypes && f.Actual != checkers.Refused:
		return fmt.Sprintf("%s: is %s assignable to %s?", f.Title(), code(f.ValueType), code(f.DeclaredType))
	default:
		return f.Title()
	}
}

func (f *Finding) language() string {
	language, _ := targets.Named(strings.TrimPrefix(filepath.Ext(f.FileName), "."))
	return language.Name
}

func (f *Finding) whatHappens() string {
	said := firstLines(cmp.Or(strings.Join(f.Errors, "\n"), f.Output))
	switch {
	case f.Actual == checkers.Accept && len(f.Errors) == 0:
		return f.Tool() + " reports no error."
	case f.Actual == checkers.Accept:
		return f.Tool() + " reports no error for " + f.place() + ". It reports only:\n\n" + fenced("text", said)
	case f.Actual == checkers.Reject, f.Actual == checkers.Refused:
		return f.Tool() + " reports:\n\n" + fenced("text", said)
	default:
		return f.Tool() + " gives no answer:\n\n" + fenced("text", f.Note)
	}
}

// place names the line of the query. A finding that an earlier release stored may not have it.
func (f *Finding) place() string {
	if f.Line == 0 {
		return "the last query"
	}
	return fmt.Sprint("line ", f.Line)
}

func (f *Finding) whatShouldHappen() string {
	var expected, relation string
	switch f.Expected {
	case solve.Accept:
		expected = "There should be no error for " + f.place() + "."
		relation = "is assignable to"
	case solve.Reject:
		expected = "There should be a type error for " + f.place() + "."
		relation = "is not assignable to"
	case engine.MustBeRefused:
		expected = "There should be an error in a declaration."
	case solve.Loop, solve.Unknown:
		return "The question on " + f.place() + " leads to ever more questions. Any answer would do, but there should be one."
	}
	if f.ValueType != "" {
		expected += fmt.Sprintf(" A value of type %s %s %s.", code(f.ValueType), relation, code(f.DeclaredType))
	}
	if f.Reason != "" {
		expected += " The reason is that " + escaped(withoutNotation(f.Reason)) + "."
	}
	return expected
}

var failedSubgoal = regexp.MustCompile("(^|; )([^;`]+) <: ([^;`]+) fails, as ")

// withoutNotation puts the subgoal that fails into words, since the reader of a report may not know the sign <:.
func withoutNotation(reason string) string {
	return failedSubgoal.ReplaceAllString(reason, "$1`$2` is not assignable to `$3`, as ")
}

// history says which releases have the fault, and its known cause.
func (f *Finding) history() string {
	var sentences []string
	if f.Since != "" {
		sentences = append(sentences, "The first bad release is "+f.Since+".")
	}
	if f.Confirmation == string(known.Changed) {
		sentences = append(sentences, f.Remark()+".")
	}
	if f.Explanation != "" && f.Kind != "" {
		sentences = append(sentences, fmt.Sprintf("Known cause (%s): %s.", f.Kind, escaped(f.Cause())))
	} else if f.Explanation != "" {
		sentences = append(sentences, fmt.Sprintf("Known cause: %s.", escaped(f.Cause())))
	}
	return strings.Join(sentences, "\n")
}

// firstLines keeps the last line too, which sums up.
func firstLines(text string) string {
	const most = 6
	lines := strings.Split(strings.TrimSpace(text), "\n")
	if len(lines) > most {
		lines = append(lines[:most-2], "...", lines[len(lines)-1])
	}
	return strings.Join(lines, "\n")
}
