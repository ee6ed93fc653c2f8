// Package pipeline is the way from a file to solved queries, for every kind of
// source: Read detects the format and reads it, Lower makes the class table, and
// Solve finds each right answer twice.
package pipeline

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// Options adjust reading. The zero value takes everything from the file.
type Options struct {
	formats.Options
}

// A Source is a file that was read: a machine with its words, or else a bare class table.
type Source struct {
	// Name is the file's, without its folder and extension.
	Name     string
	Format   formats.Format
	Warnings []*source.Diagnostic
	// Machine is nil for a bare class table.
	Machine *machine.Machine
	Inputs  []formats.Input

	program *ir.Program
}

// Read reads a source of any kind. The error holds every fault of the file.
func Read(file *source.File, options Options) (*Source, error) {
	if options.Format == "" {
		var err error
		if options.Format, err = formats.Detect(file); err != nil {
			return nil, err
		}
	}
	read := readMachine
	if options.Format == formats.ClassTable {
		read = readClassTable
	}
	s, err := read(file, options)
	if err != nil {
		return nil, err
	}
	s.Name, s.Format = strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)), options.Format
	return s, nil
}

func readMachine(file *source.File, options Options) (*Source, error) {
	loaded, err := formats.Read(file, options.Options)
	if err != nil {
		return nil, err
	}
	return &Source{Machine: loaded.Machine, Inputs: loaded.Inputs, Warnings: loaded.Warnings}, nil
}

func readClassTable(file *source.File, options Options) (*Source, error) {
	if len(options.Words) > 0 || options.Start != "" || options.Blank != "" || len(options.Accept) > 0 {
		return nil, fmt.Errorf("%s is a class table, which holds its own queries: it takes no word, --start, --accept or --blank", file.Name)
	}
	program, warnings, err := ir.Parse(file)
	return &Source{program: program, Warnings: warnings}, err
}
