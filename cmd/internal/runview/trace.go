package runview

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// Trace prints every deduction. Where the query stands for a configuration,
// the state and the tape, read out of the query, stand beside it.
func (r Run) Trace(ctx context.Context, to io.Writer) error {
	solver, err := solve.New(r.Program)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(to)
	for i, c := range r.Answers {
		t := r.newTracer(out, i)
		if solver.Proves(r.Program.Queries[i]) {
			conclusion, err := r.steps(ctx, solver, i, func(step solve.Step) { t.line("", "", source.Printable(step.String())) })
			if err != nil {
				return err
			}
			t.line("", "", source.Printable(conclusion)+"\n")
			continue
		}
		// One more deduction than the case took lets the solver see how it ends.
		limit := c.Deductions
		if !c.Partial {
			limit++
		}
		result, err := solver.Trace(ctx, r.Program.Queries[i], limit, t.deduction)
		if err != nil {
			return err
		}
		t.line("", "", result.Verdict.Reason()+"\n")
	}
	return out.Flush()
}

type tracer struct {
	Run
	out                   *bufio.Writer
	stateWidth, tapeWidth int
}

// tapeReach is the number of cells shown on each side of the head.
const tapeReach = 16

func (r Run) newTracer(out *bufio.Writer, query int) *tracer {
	t := &tracer{Run: r, out: out, stateWidth: len("state")}
	if r.Table == nil {
		return t
	}
	for _, state := range r.Table.Machine.States {
		t.stateWidth = max(t.stateWidth, min(len([]rune(state)), 20))
	}
	c := r.Answers[query]
	t.tapeWidth = min(max(len([]rune(c.Input)), len([]rune(c.Tapes[0]))), 2*tapeReach) + 6
	t.line("state", "tape", "deduction")
	return t
}

// line drops errors, which the buffer keeps for Flush.
func (t *tracer) line(state, tape, text string) {
	if t.Table != nil {
		_, _ = fmt.Fprintf(t.out, "%-*s  %-*s  ", t.stateWidth, source.Printable(state), t.tapeWidth, source.Printable(tape))
	}
	_, _ = t.out.WriteString(text + "\n")
}

func (t *tracer) deduction(d solve.Deduction) {
	program, query := t.Program, d.Query()
	label := string(d.Rule)
	if d.Rule == solve.Super {
		rule := program.FormatRule(d.Class, d.Base)
		if t.Table != nil {
			rule = "rule " + t.Table.RuleName(d.Class, d.Base[0]) + ", " + rule
		}
		t.line("", "", label+"  by "+rule)
		label = ""
	}
	state, tape := "", ""
	if t.Table != nil {
		if now, ok := t.Table.Decode(query); ok {
			state = t.Table.Machine.States[now.State]
			tape = tapeAround(t.Table.Machine, now)
		}
	}
	relation := " <: "
	if d.MustBeEqual {
		relation = " = "
	}
	t.line(state, tape, fmt.Sprintf("%-5s  %s", label, t.side(query.Sub)+relation+t.side(query.Super)))
}

func (t *tracer) side(of ir.Type) string {
	const longest = 24
	if len(of) > longest {
		return t.Program.FormatType(of[:longest]) + " …"
	}
	return t.Program.FormatType(of)
}

// tapeAround puts the head's cell in brackets, and leaves out the blanks at both ends.
func tapeAround(m *machine.Machine, now machine.Configuration) string {
	from, to := 0, len(now.Tape)
	for from < now.Head && now.Tape[from] == machine.Blank {
		from++
	}
	for to > now.Head+1 && now.Tape[to-1] == machine.Blank {
		to--
	}
	left := m.SpellWord(now.Tape[max(from, now.Head-tapeReach):now.Head])
	right := m.SpellWord(now.Tape[now.Head+1 : min(to, now.Head+1+tapeReach)])
	if from < now.Head-tapeReach {
		left = "…" + left
	}
	if to > now.Head+1+tapeReach {
		right += "…"
	}
	return left + "[" + m.Symbols[now.Tape[now.Head]] + "]" + right
}
