package runview

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/cmd/internal/layout"
	"github.com/subtyping-machines/subc/cmd/internal/pages"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
)

// Replay is what a page needs to redo a run of chains. It holds no frames, so its
// size does not grow with the length of the run.
type Replay struct {
	Classes []runClass `json:"classes"`
	Queries []runQuery `json:"queries"`
	States  []string   `json:"states"`
	Symbols []string   `json:"symbols"`
	About   string     `json:"about"`
	// Story is nil for a bare class table.
	Story *story `json:"story"`
}

type runClass struct {
	Name     string           `json:"name"`
	Variance string           `json:"variance,omitempty"`
	Rules    []runRule        `json:"rules,omitempty"`
	Kind     lower.Kind       `json:"kind,omitempty"`
	Cells    []machine.Symbol `json:"cells,omitempty"`
	State    machine.State    `json:"state,omitempty"`
	Facing   machine.Move     `json:"facing,omitempty"`
}

type runRule struct {
	Name string  `json:"name,omitempty"`
	Base ir.Type `json:"base"`
}

type runQuery struct {
	Input      string  `json:"input"`
	Sub        ir.Type `json:"sub"`
	Super      ir.Type `json:"super"`
	Deductions int64   `json:"deductions"`
	Partial    bool    `json:"partial"`
	Verdict    string  `json:"verdict"`
	Reason     string  `json:"reason"`
	Counts     string  `json:"counts"`
}

// Page returns a page that steps through the run, or that lists the steps of trees.
func (r Run) Page(ctx context.Context) (string, error) {
	title := "subc run: " + r.Name
	if r.HasProofs() {
		proofs, err := r.proofs(ctx)
		if err != nil {
			return "", err
		}
		data := map[string]any{"Heading": "The class table", "Proofs": proofs}
		if r.Python != nil {
			data["Heading"] = r.Python.FileName
			data["Table"] = numbered(r.Python.Text)
		} else {
			data["Table"] = (&ir.Program{Classes: r.Program.Classes}).String()
		}
		return pages.Page(title, data, "proof.html", "proof.css")
	}
	replay, err := r.Replay(ctx, &layout.Drawer{})
	if err != nil {
		return "", err
	}
	return pages.Page(title, replay, slices.Concat([]string{"run.html"}, pages.Player(), []string{"run.js"})...)
}

// Replay is for a run that has no proofs.
func (r Run) Replay(ctx context.Context, drawer *layout.Drawer) (*Replay, error) {
	program := r.Program
	hierarchy, err := program.Hierarchy()
	if err != nil {
		return nil, err
	}
	data := &Replay{About: "The class table has " + phrase.Features(program) + "."}
	wanted := possibleSupertypes(program)
	for c, class := range program.Classes {
		shown := runClass{Name: class.Name}
		if !class.Nullary {
			shown.Variance = class.Variance.String()
		}
		for _, base := range hierarchy.Ancestors[c] {
			if wanted[base[0]] {
				shown.Rules = append(shown.Rules, runRule{Base: base})
			}
		}
		if r.Table != nil {
			role := r.Table.Roles[c]
			shown.Kind = role.Kind
			shown.Cells = role.Cells
			shown.State = role.State
			shown.Facing = role.Facing
			for i, rule := range shown.Rules {
				shown.Rules[i].Name = r.Table.RuleName(ir.Symbol(c), rule.Base[0])
			}
		}
		data.Classes = append(data.Classes, shown)
	}
	for i, c := range r.Answers {
		counts := "depth " + phrase.Count(c.Depth, c.Partial)
		if r.Table != nil {
			data.States = r.Table.Machine.States
			data.Symbols = r.Table.Machine.Symbols
			counts = fmt.Sprintf("%s steps, %s encoding, pack %s, %s",
				phrase.Thousands(c.Steps), r.Table.Encoding, phrase.Thousands(r.Table.Pack), counts)
		}
		query := program.Queries[i]
		data.Queries = append(data.Queries, runQuery{
			phrase.Input(c.Input), query.Sub, query.Super, c.Deductions, c.Partial, string(c.Verdict), c.Verdict.Reason(), counts,
		})
	}
	if r.Table != nil {
		data.Story, err = r.story(ctx, drawer)
	}
	return data, err
}

// possibleSupertypes marks the classes that can come to head a query's supertype. No run asks
// for any other ancestor, and in a long chain of classes the number of all ancestors is quadratic.
func possibleSupertypes(program *ir.Program) []bool {
	possible := make([]bool, len(program.Classes))
	mark := func(t ir.Type) {
		for _, symbol := range t {
			if symbol >= 0 {
				possible[symbol] = true
			}
		}
	}
	for _, class := range program.Classes {
		for _, base := range class.Bases {
			mark(base[1:])
		}
	}
	for _, query := range program.Queries {
		mark(query.Sub[1:])
		mark(query.Super)
	}
	return possible
}

// numbered puts its number before each line of a text.
func numbered(text string) string {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for i, line := range lines {
		lines[i] = fmt.Sprintf("%4d  %s", i+1, line)
	}
	return strings.Join(lines, "\n")
}
