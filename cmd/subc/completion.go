package main

import (
	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers/census"
)

type completionCommand struct {
	Shell keyword `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (*completionCommand) Help() string {
	return example(`eval "$(subc completion bash)"`, "subc completion fish | source")
}

// Run prints a script that has the shell ask subc itself, through COMP_LINE.
func (cmd *completionCommand) Run(c *console) error {
	const bash = "complete -C subc subc\n"
	return c.print(map[keyword]string{
		"bash": bash,
		"zsh":  "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bash,
		"fish": "complete -c subc -f -a '(env COMP_LINE=(commandline -cp) subc)'\n",
	}[cmd.Shell])
}

// offerCompletions answers the shell and exits, if it is the shell that asks.
func offerCompletions(parser *kong.Kong) {
	languages := []string{irTarget}
	for _, language := range targets.All() {
		languages = append(languages, language.Name)
	}
	files := complete.PredictFiles("*")
	examples := complete.PredictSet(exampleNames()...)
	kongplete.Complete(parser, kongplete.WithPredictors(map[string]complete.Predictor{
		"file": files, "example": examples, "source": complete.PredictOr(examples, files),
		"checker": complete.PredictSet(toolNames()...), "target": complete.PredictSet(languages...),
		"command": complete.PredictSet(commandNames(parser)...),
		"family":  complete.PredictSet(census.FamilyNames()...),
	}))
}
