package runview

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// addReasons gives each rejected word its reason. The queries of a class table have theirs already.
func (r Run) addReasons(ctx context.Context) error {
	for i, answer := range r.Answers {
		if r.Table == nil || answer.Verdict != solve.Reject {
			continue
		}
		told, err := r.Explain(ctx, i, answer, r.Limits, explain.Window{})
		if err != nil {
			return err
		}
		r.Answers[i].Reason = told.Reason
	}
	return nil
}

// Explanation tells the run on the first word, as far as it suits a terminal.
func (r Run) Explanation(ctx context.Context) (*explain.Run, error) {
	return r.Explain(ctx, 0, r.Answers[0], r.Limits, explain.Window{First: 150, Last: 50})
}

// Explained is an explanation as text, followed by the verdict.
func (r Run) Explained(told *explain.Run) string {
	var text string
	switch told.Kind {
	case explain.Grammar:
		text = treeText(told.Tree)
	case explain.Turing, explain.Finite, explain.Pushdown, explain.Regex:
		text = stepsText(told)
	}
	if told.Branches && r.Answers[0].Verdict == solve.Accept {
		text = "There are several branches, and this one accepts.\n\n" + text
	} else if told.Branches {
		text = "There are several branches, and this one gets furthest.\n\n" + text
	}
	if text != "" {
		text += "\n"
	}
	return text + list(verdictOf(r.Answers[0]))
}

// A column is one of the table of steps.
type column struct {
	heading string
	cell    func(explain.Step) string
}

func columnsOf(told *explain.Run) []column {
	first := told.Steps[0]
	columns := []column{{"step", func(s explain.Step) string { return phrase.Thousands(s.Number) }}}
	if first.States != nil {
		columns = append(columns, column{"states", func(s explain.Step) string { return "{" + strings.Join(s.States, ", ") + "}" }})
	} else if told.Kind != explain.Regex {
		columns = append(columns, column{"rule", func(s explain.Step) string { return s.Rule }})
		columns = append(columns, column{"state", func(s explain.Step) string { return s.State }})
	}
	for t := range first.Tapes {
		heading := "tape"
		if len(first.Tapes) > 1 {
			heading = fmt.Sprint("tape ", t+1)
		}
		columns = append(columns, column{heading, func(s explain.Step) string { return tapeText(s.Tapes[t]) }})
	}
	if told.Kind != explain.Turing {
		columns = append(columns, column{"rest of the word", func(s explain.Step) string { return cmp.Or(s.Rest, "(none)") }})
	}
	if told.Kind == explain.Pushdown {
		columns = append(columns, column{"stack, top first", stackText})
	}
	return columns
}

func stepsText(told *explain.Run) string {
	if len(told.Steps) == 0 {
		return ""
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	columns := columnsOf(told)
	addRow := func(cellOf func(column) string) {
		cells := make([]string, len(columns))
		for i, c := range columns {
			cells[i] = source.Printable(cellOf(c))
		}
		_, _ = fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	addRow(func(c column) string { return c.heading })
	for i, step := range told.Steps {
		if i > 0 && step.Number > told.Steps[i-1].Number+1 {
			addRow(func(column) string { return "…" })
		}
		addRow(func(c column) string { return c.cell(step) })
	}
	// Nothing can go wrong in writing to memory.
	_ = table.Flush()
	return text.String()
}

// separatorOf is a space if one of some symbols is longer than a character.
func separatorOf(symbols []string) string {
	if slices.ContainsFunc(symbols, func(symbol string) bool { return utf8.RuneCountInString(symbol) > 1 }) {
		return " "
	}
	return ""
}

// tapeText puts the cell under the head in brackets.
func tapeText(tape explain.Tape) string {
	separator := separatorOf(tape.Cells)
	cells := slices.Clone(tape.Cells)
	cells[tape.Head] = "[" + cells[tape.Head] + "]"
	text := strings.Join(cells, separator)
	if tape.CutLeft {
		text = "…" + text
	}
	if tape.CutRight {
		text += "…"
	}
	return text
}

func stackText(step explain.Step) string {
	text := cmp.Or(strings.Join(step.Stack, separatorOf(step.Stack)), "(empty)")
	if step.Deeper > 0 {
		text += "…"
	}
	return text
}

// treeText draws a parse tree as a file manager draws folders. Letters are in quotes.
func treeText(nodes []explain.Node) string {
	const deepest = 40
	var text strings.Builder
	for i, node := range nodes {
		if i > 0 && node.Number > nodes[i-1].Number+1 {
			text.WriteString("…\n")
		}
		if node.Depth > deepest {
			fmt.Fprintf(&text, "(at depth %d) ", node.Depth)
		} else {
			text.WriteString(guidesOf(nodes[i:]))
		}
		name := source.Printable(node.Symbol)
		isLeaf := i+1 == len(nodes) || nodes[i+1].Number == node.Number+1 && nodes[i+1].Depth <= node.Depth
		if node.IsLetter {
			name = strconv.Quote(node.Symbol)
		} else if isLeaf {
			name += " → ε"
		}
		text.WriteString(name + "\n")
	}
	return text.String()
}

// guidesOf returns the lines that lead to the first of some nodes.
func guidesOf(nodes []explain.Node) string {
	var guides strings.Builder
	for depth := 1; depth <= nodes[0].Depth; depth++ {
		next := slices.IndexFunc(nodes[1:], func(later explain.Node) bool { return later.Depth <= depth })
		goesOn := next >= 0 && nodes[1+next].Depth == depth
		switch {
		case depth < nodes[0].Depth && goesOn:
			guides.WriteString("│  ")
		case depth < nodes[0].Depth:
			guides.WriteString("   ")
		case goesOn:
			guides.WriteString("├─ ")
		default:
			guides.WriteString("└─ ")
		}
	}
	return guides.String()
}
