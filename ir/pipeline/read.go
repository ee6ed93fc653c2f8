// Package pipeline is the way from a file to solved queries, for every kind of
// source: Read detects the format and reads it, Lower makes the class table, and
// Solve finds each right answer twice.
package pipeline

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/source"
)

// kinds lists the kinds of source in the order in which they are tried.
func kinds() []kind.Kind {
	return append([]kind.Kind{
		automata.JFLAP(),
		{Recognises: isMachine, Read: readMachine},
		{Format: formats.ClassTable, Recognises: ir.Recognises, Read: readClassTable},
		automata.Grammar(),
		automata.Regex(),
	}, automata.Dialects()...)
}

// A Source is a file that was read.
type Source struct {
	// Name is the file's, without its folder and extension.
	Name string
	kind.Source
	// Python is set for a Python file, whose table is the Program.
	Python *python.Module
}

// Read reads a source of any kind. The error holds every fault of the file.
func Read(file *source.File, options kind.Options) (*Source, error) {
	if strings.EqualFold(options.Empty, "none") {
		options.Empty = "none"
	}
	name := strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))
	module, err := readPython(file, options)
	if err != nil {
		return nil, err
	}
	if module != nil {
		return &Source{Name: name, Source: kind.Source{Program: module.Program}, Python: module}, nil
	}
	read, err := readerOf(scan.Sample(file), options.Format)(file, options)
	if err != nil {
		return nil, err
	}
	return &Source{Name: name, Source: *read}, nil
}

// readerOf falls back on that of machines, which says why a file is of no format.
func readerOf(file *source.File, forced formats.Format) func(*source.File, kind.Options) (*kind.Source, error) {
	if grammar := automata.Grammar(); forced == "" && claimsToBeGrammar(file) && grammar.Recognises(file) {
		return grammar.Read
	}
	for _, k := range kinds() {
		// JFLAP's files hold machines too, so its name does not settle the kind.
		if forced == "" && k.Recognises(file) || forced != "" && forced == k.Format && (forced != formats.JFLAP || k.Recognises(file)) {
			return k.Read
		}
	}
	return readMachine
}

var antlrHeader = regexp.MustCompile(`(?m)^(?:lexer |parser )?grammar \w+ ?;`)

// claimsToBeGrammar goes by a file's name or header. A short grammar can look like a machine or a class table, as s = 3 * "a"; does.
func claimsToBeGrammar(file *source.File) bool {
	extensions := []string{".bnf", ".ebnf", ".pcfg", ".g4", ".y", ".yy"}
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(file.Name))) || antlrHeader.MatchString(file.Text)
}

func isMachine(file *source.File) bool {
	format, err := formats.Detect(file)
	return err == nil && format != formats.ClassTable
}

func readMachine(file *source.File, options kind.Options) (*kind.Source, error) {
	options.Branching = true
	loaded, err := formats.Read(file, options.Options)
	if err != nil {
		return nil, err
	}
	if options.Empty != "" {
		return nil, fmt.Errorf("%s is a Turing machine, and --empty is for grammars", file.Name)
	}
	if options.AcceptByStack {
		return nil, fmt.Errorf("%s is a Turing machine, and --accept-by is for pushdown automata", file.Name)
	}
	read := &kind.Source{Machine: loaded.Machine, Editor: loaded.Search, Inputs: loaded.Inputs, Warnings: loaded.Warnings}
	read.Explainer = loaded.Explainer
	if loaded.Search != nil {
		read.Construction = "a search over the branches, with a growing bound on steps"
	}
	return read, nil
}

// describesARun reports whether there are options for which a source with its own queries has no use.
func describesARun(options kind.Options) bool {
	return len(options.Words) > 0 || options.Start != "" || options.Blank != "" || len(options.Accept) > 0
}

func readClassTable(file *source.File, options kind.Options) (*kind.Source, error) {
	if describesARun(options) {
		return nil, fmt.Errorf("%s is a class table, which holds its own queries: it takes no word, --start, --accept or --blank",
			file.Name)
	}
	parse := ir.Parse
	if options.IllFormed {
		parse = ir.ParseIllFormed
	}
	program, warnings, err := parse(file)
	return &kind.Source{Program: program, Warnings: warnings}, err
}
