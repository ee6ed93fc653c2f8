package render

import (
	"context"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
)

// runData is what the page needs to replay a run. It holds no frames, so its
// size does not grow with the length of the run.
type runData struct {
	Classes []runClass `json:"classes"`
	Queries []runQuery `json:"queries"`
	States  []string   `json:"states"`
	Symbols []string   `json:"symbols"`
	About   string     `json:"about"`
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

// Page returns a page that steps through the run.
func (r Run) Page(ctx context.Context) (string, error) {
	program := r.Suite.Program
	if program.Version() > 1 {
		return r.proofPage(ctx)
	}
	hierarchy, err := program.Hierarchy()
	if err != nil {
		return "", err
	}
	data := runData{About: "The class table has " + Features(program) + "."}
	for c, class := range program.Classes {
		shown := runClass{Name: class.Name}
		if !class.Nullary {
			shown.Variance = class.Variance.String()
		}
		for _, base := range hierarchy.Ancestors[c] {
			shown.Rules = append(shown.Rules, runRule{Base: base})
		}
		if r.Table != nil {
			role := r.Table.Roles[c]
			shown.Kind, shown.Cells, shown.State, shown.Facing = role.Kind, role.Cells, role.State, role.Facing
			for i, rule := range shown.Rules {
				shown.Rules[i].Name = r.Table.RuleName(ir.Symbol(c), rule.Base[0])
			}
		}
		data.Classes = append(data.Classes, shown)
	}
	for i, c := range r.Suite.Cases {
		counts := "depth " + lowerBound(c, c.Depth)
		if r.Table != nil {
			data.States, data.Symbols = r.Table.Machine.States, r.Table.Machine.Symbols
			counts = thousands(c.Steps) + " steps, " + string(r.Table.Encoding) + " encoding, k = " + thousands(r.Table.Pack) + ", " + counts
		}
		query := program.Queries[i]
		data.Queries = append(data.Queries, runQuery{shownInput(c.Input), query.Sub, query.Super, c.Deductions, c.Partial, string(c.Expected), c.Expected.Reason(), counts})
	}
	return page("run", "subc run: "+r.Title, data)
}
