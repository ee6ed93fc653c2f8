package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

type convertCommand struct {
	sourceArguments
	To     keyword `enum:"auto,tm,dot,cfg" default:"auto" help:"tm, dot, or cfg to see how a grammar was read (default: dot for a .dot or .gv file, else tm)."`
	Output string  `short:"o" default:"-" placeholder:"FILE" predictor:"file" help:"The file to write (default: standard output)."`
}

func (*convertCommand) Help() string {
	return "WORD becomes the file's own input, and its letters join the alphabet.\n\n" +
		example("subc convert 1RB1LB_1LA1RZ -o beaver.tm", "subc convert anbn --to dot", "subc convert sums --to cfg")
}

func (cmd *convertCommand) Run(c *console) error {
	if len(cmd.Word) > 1 {
		return errors.New("convert takes one word")
	}
	if err := refuseOverwrite(cmd.Source, cmd.Output); err != nil {
		return err
	}
	in, err := c.loadMachine(cmd.Source, cmd.readingFlags, cmd.Word)
	if err != nil {
		return err
	}
	if cmd.To == "cfg" {
		if in.Language == nil {
			return fmt.Errorf("%s is a Turing machine, which has no grammar", cmd.Source)
		}
		return c.write(cmd.Output, in.Language.Text())
	}
	if in.Editor != nil && len(in.Machine.Rules) == 0 {
		return fmt.Errorf("%s becomes a machine that inserts and deletes cells, which a .tm file or a diagram cannot hold; "+
			"--to cfg writes its grammar, and --target ir its class table", cmd.Source)
	}
	if cmd.To == "dot" || cmd.To == "auto" && slices.Contains([]string{".dot", ".gv"}, filepath.Ext(cmd.Output)) {
		return c.write(cmd.Output, formats.DotText(in.Machine))
	}
	return c.write(cmd.Output, formats.NativeText(in.Machine, in.Inputs[0].Word))
}

// loadMachine reads a SOURCE that must not be a class table.
func (c *console) loadMachine(name string, flags readingFlags, words []string) (*pipeline.Source, error) {
	file, err := c.open(name, flags)
	if err != nil {
		return nil, err
	}
	in, err := c.parse(file, flags, words)
	if err == nil && in.Machine == nil {
		return nil, fmt.Errorf("%s is a class table, not a machine", name)
	}
	return in, err
}
