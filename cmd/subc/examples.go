package main

import (
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/source"
)

type examplesCommand struct {
	Name string `arg:"" optional:"" predictor:"example" help:"The example to print."`
}

func (*examplesCommand) Help() string { return example("subc examples", "subc examples palindromes") }

func (cmd *examplesCommand) Run(c *console) error {
	listing := &render.Matrix{Columns: []string{"name", "what it does"}}
	for _, embedded := range machine.Examples() {
		if strings.EqualFold(embedded.Name, cmd.Name) {
			return c.print(embedded.Text)
		}
		listing.Add(render.Texts(embedded.Name, embedded.Summary)...)
	}
	if cmd.Name != "" {
		return fmt.Errorf("there is no example %q%s", cmd.Name, source.Suggest(cmd.Name, exampleNames()))
	}
	return c.print(listing.Text(c.stdout))
}

func exampleNames() []string {
	var names []string
	for _, embedded := range machine.Examples() {
		names = append(names, embedded.Name)
	}
	return names
}
