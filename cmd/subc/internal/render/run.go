package render

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Run is the reference solver's work on a suite.
type Run struct {
	Title string
	Suite *compare.Suite
	// Table is nil for a bare class table.
	Table *lower.Table
	// Limits are those under which the suite was solved.
	Limits machine.Limits
	// Construction and Conflict are empty for a deterministic Turing machine.
	Construction, Conflict string
}

// Features describes a class table, with the two features that together make subtyping undecidable.
func Features(program *ir.Program) string {
	is := map[bool]string{true: "is", false: "is not"}
	rules := thousands(program.Rules()) + " rules"
	if program.Rules() == 1 {
		rules = "1 rule"
	}
	return fmt.Sprintf("%s, %s contravariant and %s expansive", rules, is[program.Contravariant()], is[program.Expansive()])
}

// Summary gives each verdict with its counts.
func (r Run) Summary() string {
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-11s %s\n", name, source.Printable(value)) }
	for _, c := range r.Suite.Cases {
		if r.Table == nil {
			line("query", clip(c.Input, 200))
		}
		line("verdict", string(c.Expected)+map[solve.Verdict]string{solve.Loop: " (proved not to end)", solve.Unknown: " (" + cmp.Or(c.Limit, c.Reason) + ")"}[c.Expected])
		if c.Reason != "" && c.Expected != solve.Unknown {
			line("because", c.Reason)
		}
		if r.Table != nil {
			line("steps", thousands(c.Steps))
			line("depth", fmt.Sprintf("%s (%s, k = %d)", lowerBound(c, c.Depth), r.Table.Encoding, r.Table.Pack))
		} else {
			line("depth", lowerBound(c, c.Depth))
		}
		line("deductions", lowerBound(c, c.Deductions))
		for t, tape := range c.Tapes {
			name := "tape"
			if len(c.Tapes) > 1 {
				name = fmt.Sprint("tape ", t+1)
			}
			if tape == "" {
				tape = "(blank)"
			} else if c.TapeCut && strings.Contains(tape, "…") {
				tape += " (cut)"
			}
			line(name, tape)
		}
	}
	if r.Construction != "" {
		line("runs as", r.Construction)
	}
	if r.Conflict != "" {
		line("not LR(1)", "a conflict: "+r.Conflict)
	}
	line("table", "has "+Features(r.Suite.Program))
	return text.String()
}

// Trace prints every deduction. Where the query stands for a configuration,
// the state and the tape, read out of the query, stand beside it.
func (r Run) Trace(ctx context.Context, to io.Writer) error {
	solver, err := solve.New(r.Suite.Program)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(to)
	for i, c := range r.Suite.Cases {
		t := r.newTracer(out, i)
		if solver.Proves(r.Suite.Program.Queries[i]) {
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
		result, err := solver.Trace(ctx, r.Suite.Program.Queries[i], limit, t.deduction)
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
	c := r.Suite.Cases[query]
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
	program, query := t.Suite.Program, d.Query()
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
			state, tape = t.Table.Machine.States[now.State], tapeAround(t.Table.Machine, now)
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
		return t.Suite.Program.FormatType(of[:longest]) + " …"
	}
	return t.Suite.Program.FormatType(of)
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
	left, right := m.SpellWord(now.Tape[max(from, now.Head-tapeReach):now.Head]), m.SpellWord(now.Tape[now.Head+1:min(to, now.Head+1+tapeReach)])
	if from < now.Head-tapeReach {
		left = "…" + left
	}
	if to > now.Head+1+tapeReach {
		right += "…"
	}
	return left + "[" + m.Symbols[now.Tape[now.Head]] + "]" + right
}
