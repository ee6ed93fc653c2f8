// Package export writes cases as tests that need no subc: for each language a
// source file with the lines that must fail marked, and for each tool a script for testscript.
package export

import (
	"errors"
	"path/filepath"
	"slices"

	"github.com/subtyping-machines/subc/ir/solve"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/probe"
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
		if t.Suite.Python != nil && language.Name != "python" {
			notes = append(notes, language.Name+" is not the file's language")
			continue
		}
		program, source, err := t.marked(language, false)
		if errors.Is(err, backends.ErrUnspellable) || errors.Is(err, errAllowed) {
			notes = append(notes, err.Error())
			continue
		} else if err != nil {
			return nil, nil, err
		}
		files = append(files, File{program.FileName, source})
		for _, tool := range own {
			if t.isPastLimit(tool, program.Style) && tool.Name != t.Culprit {
				notes = append(notes, "it is past the depth limit of "+tool.Name)
				continue
			}
			script, err := t.script(tool, language)
			if err != nil {
				return nil, nil, err
			}
			files = append(files, File{t.Name + "-" + tool.Name + ".txtar", script})
		}
	}
	return files, notes, nil
}

var errAllowed = errors.New("allows the table")

func (t Test) illFormed() bool { return t.Suite.Cases[0].Expected == compare.Refused }

// expected is unknown for a line of a Python file on which a checker may say either.
func (t Test) expected(query int) solve.Verdict {
	c := t.Suite.Cases[query]
	if c.Expected == solve.Accept && c.Remarks.MayReject != "" || c.Expected == solve.Reject && c.Remarks.MayAccept != "" {
		return solve.Unknown
	}
	return c.Expected
}

// options falls back on the declared spelling in a language that lacks the test's.
func (t Test) options(language backends.Language, narrow bool) backends.Options {
	options := backends.Options{Name: t.Name, About: slices.Clone(t.Suite.About), IllFormed: t.illFormed(), Narrow: narrow, Terse: true}
	if language.Spells(t.Spelling) {
		options.Spelling = t.Spelling
	}
	if t.illFormed() {
		options.About = append(options.About, "A declaration must be refused, for "+t.Suite.Cases[0].Input+".")
	}
	if t.Style == backends.Stepped && language.Has(t.Style) {
		options.Style = t.Style
		for _, c := range t.Suite.Cases {
			options.Fuel = append(options.Fuel, language.Fuel(c.WorkingDepth()))
		}
	}
	return options
}

// marked emits the test, and also returns its source with the marks.
func (t Test) marked(language backends.Language, narrow bool) (*backends.Program, string, error) {
	if t.Suite.Python != nil {
		program := engine.Written(t.Suite.Python)
		program.FileName = t.Name + filepath.Ext(program.FileName)
		program.Source = t.Suite.Python.Text
		return program, withMarks(program, language, t.marksOfQueries(program)), nil
	}
	options := t.options(language, narrow)
	var marks []mark
	if t.illFormed() {
		var err error
		if marks, err = marksOfFaults(t.Suite.Program, language, options); err != nil {
			return nil, "", err
		}
	}
	program, err := language.Emit(t.Suite.Program, options)
	if err != nil {
		return nil, "", err
	}
	marks = append(marks, t.marksOfQueries(program)...)
	return program, withMarks(program, language, marks), nil
}

func (t Test) isPastLimit(tool *checkers.Tool, style backends.Style) bool {
	surveyed, known := tool.Surveyed(style, probe.Gauge(t.Suite.Program, t.Spelling))
	if !known {
		surveyed, _ = tool.Surveyed(style, backends.Declared)
	}
	limit := probe.Limit{Depth: surveyed.Depth, Past: probe.Failure(surveyed.Past)}
	return slices.ContainsFunc(t.Suite.Cases, func(c compare.Case) bool { return c.Expected.Decided() && !limit.Covers(c.Depth) })
}
