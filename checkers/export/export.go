// Package export writes cases as tests that need no subc: for each language a
// source file with the lines that must fail marked, and for each tool a script for testscript.
package export

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Test is a suite under a name that suits a file in every language.
type Test struct {
	Name     string
	Suite    *compare.Suite
	Style    backends.Style
	Spelling backends.Spelling
	// Culprit, if set, is a tool that gets its script even past its depth limit.
	Culprit string
}

// A File is a name and its text.
type File struct{ Name, Text string }

// Files returns a test's source files, and the scripts of the given tools. The notes say what was left out, and why.
func (t Test) Files(wanted []*checkers.Tool) (files []File, notes []string, err error) {
	for _, language := range targets.All() {
		own := slices.DeleteFunc(slices.Clone(wanted), func(tool *checkers.Tool) bool { return tool.Language != language.Name })
		if len(own) == 0 {
			continue
		}
		program, err := t.emit(language)
		if errors.Is(err, backends.ErrUnspellable) || errors.Is(err, errAllowed) {
			notes = append(notes, err.Error())
			continue
		} else if err != nil {
			return nil, nil, err
		}
		source := t.marked(program, language)
		files = append(files, File{program.FileName, source})
		for _, tool := range own {
			if t.isPastLimit(tool, program.Style) && tool.Name != t.Culprit {
				notes = append(notes, "it is past the depth limit of "+tool.Name)
				continue
			}
			files = append(files, File{t.Name + "-" + tool.Name + ".txtar", t.script(tool, program, source)})
		}
	}
	return files, notes, nil
}

var errAllowed = errors.New("allows the table")

func (t Test) illFormed() bool { return t.Suite.Cases[0].Expected == compare.Refused }

// emit falls back on the declared spelling in a language that lacks the test's.
func (t Test) emit(language backends.Language) (*backends.Program, error) {
	options := backends.Options{Name: t.Name, About: slices.Clone(t.Suite.About), IllFormed: t.illFormed(), Terse: true}
	if language.Spells(t.Spelling) {
		options.Spelling = t.Spelling
	}
	if t.illFormed() {
		if !slices.ContainsFunc(t.Suite.Program.Faults(), func(fault ir.Fault) bool { return slices.Contains(language.Forbids, fault) }) {
			return nil, fmt.Errorf("%s %w", language.Name, errAllowed)
		}
		options.About = append(options.About, "A declaration must be refused, for "+t.Suite.Cases[0].Input+".")
	}
	for i := 0; i < len(t.Suite.Cases) && t.Style == backends.Stepped && language.Has(t.Style); i++ {
		options.Style, options.Fuel = t.Style, append(options.Fuel, language.Fuel(t.Suite.Cases[i].WorkingDepth()))
	}
	return language.Emit(t.Suite.Program, options)
}

// marked marks the line of each query that must fail, as the language's own tests do. Where several lines could, or no answer is known, it marks those that may.
func (t Test) marked(program *backends.Program, language backends.Language) string {
	lines := strings.Split(program.Source, "\n")
	for i, span := range program.Queries {
		expected, last := t.Suite.Cases[i].Expected, max(span.Last, span.Finish)
		if expected == solve.Accept || expected == compare.Refused {
			continue
		}
		sure := expected == solve.Reject && span.First == last
		for line := span.First - 1; line < last; line++ {
			switch {
			case language.Name == "python":
				lines[line] += map[bool]string{true: "  # E", false: "  # E?"}[sure]
			case sure && language.Name == "typescript":
				// It applies to the next line. Only tsc reads it, so the lines that it shifts do not matter.
				lines[line] = "    // @ts-expect-error\n" + lines[line]
			case sure:
				lines[line] += " // error"
			}
		}
	}
	return strings.Join(lines, "\n")
}

func (t Test) isPastLimit(tool *checkers.Tool, style backends.Style) bool {
	surveyed, known := tool.Surveyed(style, probe.Gauge(t.Suite.Program, t.Spelling))
	if !known {
		surveyed, _ = tool.Surveyed(style, backends.Declared)
	}
	limit := probe.Limit{Depth: surveyed.Depth, Past: probe.Failure(surveyed.Past)}
	return slices.ContainsFunc(t.Suite.Cases, func(c compare.Case) bool { return c.Expected.Decided() && !limit.Covers(c.Depth) })
}
