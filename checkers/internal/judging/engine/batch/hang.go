package batch

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// shortTimeout is the hindrance of a run that was killed sooner than subc would have chosen.
const shortTimeout = "--timeout allows no more"

// IsSmall reports whether the process was given so little that no checker needs much time or stack for it.
func (o Outcome) IsSmall() bool {
	const mostSymbols, mostBytes, deepest = 1000, 10_000, 32
	for _, job := range o.Jobs {
		if job.Depth > deepest {
			return false
		}
	}
	if o.Program.Reaching != nil {
		// An import can bring in any amount of code.
		return len(o.Program.Source) <= mostBytes && !importsOthers(o.Program.Source)
	}
	symbols := 0
	program := merge(o.Jobs)
	for _, t := range edit.AllTypes(program) {
		symbols += len(t)
	}
	return len(program.Classes)+symbols <= mostSymbols
}

var imported = regexp.MustCompile(`(?m)^\s*(?:from|import)\s+([\w.]+)`)

// importsOthers reports whether a Python file imports a module that is not about types.
func importsOthers(source string) bool {
	light := []string{"__future__", "typing", "typing_extensions", "collections.abc", "abc", "enum", "dataclasses"}
	return slices.ContainsFunc(imported.FindAllStringSubmatch(source, -1), func(match []string) bool {
		return !slices.Contains(light, match[1])
	})
}

// MarkHangs tells hangs from a slow host. A timeout is a hang only if the case is small, and the same
// tool answers the simplest query in a tenth of the time. A short --timeout is then no hindrance.
func (r Runner) MarkHangs(ctx context.Context, outcomes []Outcome) error {
	quick := map[time.Duration]bool{}
	for i := range outcomes {
		o := &outcomes[i]
		if o.Verdict != checkers.Timeout || !o.IsSmall() || o.Run.Hindrance != "" && o.Run.Hindrance != shortTimeout {
			continue
		}
		timeout := o.Limits.Timeout
		if _, measured := quick[timeout]; !measured {
			var err error
			if quick[timeout], err = r.answersWithin(ctx, timeout/10); err != nil {
				return err
			}
		}
		if quick[timeout] {
			o.Hangs = true
			o.Run.Hindrance = ""
			o.Note = strings.TrimSuffix(o.Note, "; "+shortTimeout)
		}
	}
	return nil
}

// answersWithin has a few tries, since another process may hold up any one of them.
func (r Runner) answersWithin(ctx context.Context, allowed time.Duration) (bool, error) {
	const tries = 3
	table := &ir.Program{Classes: []ir.Class{{Name: "A", Nullary: true}}}
	simplest := Job{Table: table, Query: ir.Query{Sub: ir.Type{0}, Super: ir.Type{ir.Top}}}
	plain := Runner{Checker: r.Checker, Limits: checkers.Limits{Timeout: allowed, Memory: r.Limits.Memory}}
	for range tries {
		outcomes, err := plain.Once(ctx, []Job{simplest})
		if err != nil {
			return false, err
		}
		if outcomes[0].Verdict == checkers.Accept && outcomes[0].Run.Elapsed <= allowed {
			return true, nil
		}
	}
	return false, nil
}
