package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/subtyping-machines/subc/ir/source"
)

func description() string {
	return "subc finds bugs in type checkers, by asking them questions whose answers it knows. " +
		"It also compiles a Turing machine, an automaton or a grammar, with a word, " +
		"into a program that type-checks if and only if the word is accepted.\n\n" +
		example("subc check pets --checker mypy,ty", "subc census tuple --checker mypy", "subc run palindromes abba --explain")
}

// readers names the groups of commands by who needs them.
func readers() []kong.Group {
	return []kong.Group{
		{Key: "anyone", Title: "Commands for Python programmers, and for everyone else:"},
		{Key: "student", Title: "Commands for teachers and students:"},
		{Key: "maintainer", Title: "Commands for maintainers of a type checker:"},
		{Key: "designer", Title: "Commands for designers of an API:"},
		{Key: "setup", Title: "Commands for setting up:"},
	}
}

// example formats command lines for a help text.
func example(lines ...string) string {
	return "Example:\n\n    " + strings.Join(lines, "\n    ")
}

type helpCommand struct {
	Command string `arg:"" optional:"" predictor:"command" help:"The command to describe."`
}

func (*helpCommand) Help() string { return example("subc help check") }

// Run has the parser print the help, which also ends the process.
func (cmd *helpCommand) Run(parsed *kong.Context) error {
	args := []string{"--help"}
	if cmd.Command != "" {
		args = []string{cmd.Command, "--help"}
	}
	if names := commandNames(parsed.Kong); cmd.Command != "" && !slices.Contains(names, cmd.Command) {
		return fmt.Errorf("there is no command %q%s", cmd.Command, source.Suggest(cmd.Command, names))
	}
	_, err := parsed.Parse(args)
	return err
}

func commandNames(parser *kong.Kong) (names []string) {
	for _, command := range parser.Model.Children {
		names = append(names, command.Name)
	}
	return names
}
