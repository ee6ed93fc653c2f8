// Package formats reads Turing machines as their own tools do, and writes them
// as native .tm files and Graphviz diagrams.
package formats

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/jflap"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/morphett"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/yaml"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Format is a kind of file.
type Format string

// The formats.
const (
	Native      Format = "tm"
	YAML        Format = "yaml"
	JFLAP       Format = "jflap"
	Morphett    Format = "morphett"
	Ugarte      Format = "ugarte"
	BBChallenge Format = "bbchallenge"
	// Metamath and Parsimony are the formats of the ZF, Goldbach and Riemann machines.
	Metamath  Format = "metamath"
	Parsimony Format = "parsimony"
	// ClassTable is IR text. Detect knows it, but it is ir.Parse that reads it.
	ClassTable Format = "sub"
)

type reader struct {
	format     Format
	recognises func(*source.File) bool
	read       func(*draft.Draft)
}

// readers lists the formats of machines, the more distinctive ones first.
func readers() []reader {
	return []reader{
		{JFLAP, jflap.Recognises, jflap.Read},
		{Parsimony, isParsimony, readParsimony},
		{YAML, yaml.Recognises, yaml.Read},
		{Native, isNative, readNative},
		{Metamath, isMetamath, readMetamath},
		{Ugarte, isUgarte, readUgarte},
		{Morphett, morphett.Recognises, morphett.Read},
		{BBChallenge, isBBChallenge, readBBChallenge},
	}
}

// Options adjust reading. The zero value takes everything from the file.
type Options struct {
	// Format is detected if it is empty.
	Format Format
	// Start, Blank and Accept override what the file says.
	Start  string
	Blank  string
	Accept []string
	// NoInput declares that the machine runs on a blank tape only.
	NoInput bool
	// Branching admits a nondeterministic machine, which is otherwise an error.
	Branching bool
	// Words are the inputs to be run. Their letters can widen the alphabet, so
	// they are read with the machine. Without any, the file's own input is
	// used, or else the empty word.
	Words []string
}

// Loaded is a machine with its inputs.
type Loaded struct {
	Machine *machine.Machine
	// Search is set if Machine is nondeterministic, and is a deterministic one that tries its branches.
	Search    *machine.Editor
	Explainer machine.Explainer
	Format    Format
	Inputs    []Input
	// Warnings also say which states were taken as accepting, where the format does not.
	Warnings []*source.Diagnostic
}

// An Input is a word as the user wrote it and as the machine takes it.
type Input struct {
	Text string
	Word machine.Word
}

// Read reads a machine. The error holds every fault, each a *source.Diagnostic.
func Read(file *source.File, options Options) (*Loaded, error) {
	if options.Format == "" {
		var err error
		if options.Format, err = Detect(file); err != nil {
			return nil, err
		}
	}
	at := slices.IndexFunc(readers(), func(r reader) bool { return r.format == options.Format })
	if at < 0 {
		return nil, fmt.Errorf("%s: %q is not a format of machines", file.Name, options.Format)
	}
	report := &scan.Report{File: file}
	if options.Format != JFLAP && options.Format != YAML {
		checkLineLengths(report)
	}
	if report.Failed() {
		return nil, report.Err()
	}
	d := draft.New(report, draft.Options{
		Start:     options.Start,
		Blank:     options.Blank,
		Accept:    options.Accept,
		Words:     options.Words,
		NoInput:   options.NoInput,
		Branching: options.Branching,
	})
	readers()[at].read(d)
	if d.Failed() {
		return nil, d.Err()
	}
	built, inputs := d.Build()
	if d.Failed() {
		return nil, d.Err()
	}
	loaded := &Loaded{Machine: built, Search: d.Search, Explainer: d.Explainer, Format: options.Format}
	loaded.Warnings = append(d.Warnings(), d.Notes...)
	for _, input := range inputs {
		loaded.Inputs = append(loaded.Inputs, Input(input))
	}
	return loaded, nil
}

// checkLineLengths keeps a reader from cutting a line into more fields than memory holds.
func checkLineLengths(report *scan.Report) {
	const mostFields = 1_000_000
	for number, line := range report.File.Lines() {
		if len(line) > mostFields && scan.CountAny(line, " \t,;") > mostFields {
			report.Errorf(source.Pos{Line: number, Column: 1}, "this line passes the limit of %d fields", mostFields)
		}
	}
}
